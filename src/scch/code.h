/* The punctured convolutional codes of TS 25.212: constraint length 9, eight zero tail bits. */
#pragma once

#include "detect/kernels/kernel.h"

enum {
    CBW_PART1_CODED = 40,
    CBW_PART2_CODED = 80,
    CBW_PART1_REL6 = 8,
    CBW_PART2_REL6 = 29,
    CBW_IDENTITY_BITS = 16
};

/* `outputs` is 2 or 3, for rate 1/2 or 1/3. The bits sent are spread evenly over those of the
 * mother code, which are repeated if there are too few. */
CbwTrellis cbw_code_even(size_t bits, size_t outputs, size_t coded);

/* Drops the marked bits of the mother code. */
CbwTrellis cbw_code_punctured(size_t bits, size_t outputs, const bool *dropped);

/* With Rel-6's pattern where it fits these sizes, else even. */
CbwTrellis cbw_code_usual(size_t bits, size_t outputs, size_t coded);

/* Rate 1/2 where that fills the bits sent, else 1/3. */
size_t cbw_code_usual_outputs(size_t bits, size_t coded);

/* The code that turns the UE's identity into the mask of part I. */
CbwTrellis cbw_code_of_mask(void);

/* XORs the code's output into `coded`. Both hold a bit per byte, in rows `stride` apart, with a
 * frame in each of the first `frames` columns. */
void cbw_code_encode(const CbwTrellis *code, const uint8_t *bits, uint8_t *coded, size_t stride,
                     size_t frames);

/* The number of non-zero words of each weight, 0 to code->coded. The caller frees it. */
double *cbw_code_spectrum(const CbwTrellis *code);

/* The union bound on the chance of a wrong word in AWGN, from that spectrum. */
double cbw_code_bound(const CbwTrellis *code, const double *spectrum, double esn0_db);

CbwDecoding cbw_decoding_create(const CbwTrellis *code);
void cbw_decoding_clear(CbwDecoding *decoding);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CbwDecoding, cbw_decoding_clear)
