#include "scch/code.h"

#include "analysis/union_bound.h"
#include "base/decibel.h"

/* By outputs; the top bit is on the current input. */
static const uint16_t generators[4][3] = {[2] = {0561, 0753}, [3] = {0557, 0663, 0711}};

/* Counted from 1, ending with 0. From US 8009550, claims 1 and 3. */
static const uint8_t part1_punctured[] = {1, 2, 4, 8, 42, 45, 47, 48, 0};
static const uint8_t part2_punctured[] = {1,   2,   3,   4,   5,   6,   7,   8,   12,  14, 15,
                                          24,  42,  48,  54,  57,  60,  66,  69,  96,  99, 101,
                                          102, 104, 105, 106, 107, 108, 109, 110, 111, 0};

static uint32_t outputs_of(size_t outputs, size_t input_and_state) {
    uint32_t pattern = 0;
    for (size_t i = 0; i < outputs; i++)
        pattern |= (uint32_t)__builtin_parityll(input_and_state & generators[outputs][i]) << i;
    return pattern;
}

static CbwTrellis mother_code(size_t bits, size_t outputs) {
    CbwTrellis code = {.bits = bits, .outputs = outputs};
    for (size_t j = 0; j < CBW_STATES / 2; j++)
        code.branches[j] = (uint8_t)outputs_of(outputs, 2 * j);
    return code;
}

CbwTrellis cbw_code_even(size_t bits, size_t outputs, size_t coded) {
    CbwTrellis code = mother_code(bits, outputs);
    for (; code.coded < coded; code.coded++)
        code.sent[code.coded] =
            (uint16_t)((2 * code.coded + 1) * (bits + CBW_TAIL) * outputs / (2 * coded));
    return code;
}

CbwTrellis cbw_code_punctured(size_t bits, size_t outputs, const bool *dropped) {
    CbwTrellis code = mother_code(bits, outputs);
    for (size_t position = 0; position < (bits + CBW_TAIL) * outputs; position++)
        if (!dropped[position])
            code.sent[code.coded++] = (uint16_t)position;
    return code;
}

static CbwTrellis from_list(size_t bits, size_t outputs, const uint8_t *positions) {
    bool dropped[UINT8_MAX] = {false};
    for (; *positions; positions++)
        dropped[*positions - 1] = true;
    return cbw_code_punctured(bits, outputs, dropped);
}

CbwTrellis cbw_code_usual(size_t bits, size_t outputs, size_t coded) {
    if (outputs == 3 && bits == CBW_PART1_REL6 && coded == CBW_PART1_CODED)
        return from_list(bits, outputs, part1_punctured);
    if (outputs == 3 && bits == CBW_PART2_REL6 && coded == CBW_PART2_CODED)
        return from_list(bits, outputs, part2_punctured);
    return cbw_code_even(bits, outputs, coded);
}

size_t cbw_code_usual_outputs(size_t bits, size_t coded) {
    return 2 * (bits + CBW_TAIL) < coded ? 3 : 2;
}

CbwTrellis cbw_code_of_mask(void) {
    return from_list(CBW_IDENTITY_BITS, 2, part1_punctured);
}

void cbw_code_encode(const CbwTrellis *code, const uint8_t *bits, uint8_t *coded, size_t stride,
                     size_t frames) {
    for (size_t k = 0; k < code->coded; k++) {
        const size_t step = code->sent[k] / code->outputs,
                     taps = generators[code->outputs][code->sent[k] % code->outputs];
        for (size_t age = 0; age <= MIN(step, CBW_TAIL); age++) {
            if (step - age >= code->bits || !(taps >> (CBW_TAIL - age) & 1))
                continue;
#pragma omp simd
            for (size_t f = 0; f < frames; f++)
                coded[k * stride + f] ^= bits[(step - age) * stride + f];
        }
    }
}

double *cbw_code_spectrum(const CbwTrellis *code) {
    const size_t weights = code->coded + 1;
    size_t copies[CBW_MAX_CODED_BITS] = {0};
    for (size_t k = 0; k < code->coded; k++)
        copies[code->sent[k]]++;
    double *paths = g_new0(double, CBW_STATES *weights); /* [state][weight] */
    paths[0] = 1;
    for (size_t step = 0; step < code->bits + CBW_TAIL; step++) {
        g_autofree double *old = paths;
        paths = g_new0(double, CBW_STATES *weights);
        for (size_t branch = 0; branch < (step < code->bits ? 2 : 1) * (size_t)CBW_STATES;
             branch++) {
            size_t added = 0;
            for (size_t i = 0, pattern = outputs_of(code->outputs, branch); i < code->outputs; i++)
                added += (pattern >> i & 1) * copies[step * code->outputs + i];
            for (size_t weight = added; weight < weights; weight++)
                paths[branch / 2 * weights + weight] +=
                    old[branch % CBW_STATES * weights + weight - added];
        }
    }
    paths[0]--;
    return paths;
}

double cbw_code_bound(const CbwTrellis *code, const double *spectrum, double esn0_db) {
    double bound = 0;
    for (size_t weight = 0; weight <= code->coded; weight++)
        bound += spectrum[weight] * cbw_bound_pairwise(4 * (double)weight, cbw_from_db(esn0_db), 0);
    return bound;
}

CbwDecoding cbw_decoding_create(const CbwTrellis *code) {
    const size_t steps = code->bits + CBW_TAIL, rows = (code->coded + 1) * CBW_ROW * sizeof(float);
    const size_t scratch =
        ((size_t)2 * CBW_STATES + steps * code->outputs) * CBW_LANES * sizeof(float) +
        steps * CBW_STATES * sizeof(uint16_t);
    char *memory = g_aligned_alloc0(rows + scratch + code->bits * CBW_ROW, 1, 64);
    return (CbwDecoding){(float *)memory, (float *)memory + code->coded * CBW_ROW,
                         (uint8_t *)memory + rows + scratch, memory + rows};
}

void cbw_decoding_clear(CbwDecoding *decoding) {
    g_aligned_free(decoding->received);
}
