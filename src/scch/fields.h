/* The fields of the HS-SCCH, and their bits. A part's bits are an integer, the first one on top. */
#pragma once

#include "base/error.h"

#include <stdint.h>

/* NULL-terminated; a stream's modulation is an index into it. */
extern const char *const cbw_scch_modulation_names[];

typedef struct {
    size_t part1_bits;   /* 8 is Rel-6; 13, 16 and 20 are MIMO */
    bool free_processes; /* two streams each name their process: 44 bits, not 39 */
} CbwScchFormat;

typedef struct {
    uint32_t codes, offset, modulation;
    uint32_t block_size, process, sub_process, redundancy, new_data;
} CbwScchStream;

typedef struct {
    size_t streams;
    uint32_t antenna_weight;
    CbwScchStream stream[2];
} CbwScchFields;

enum { CBW_CRC_BITS = 16, CBW_HARQ_PROCESSES = 8 };

/* With the CRC. */
size_t cbw_scch_part2_bits(CbwScchFormat format, size_t streams);

/* Fails on a value out of range, or one that the format cannot carry. Part II is without CRC. */
bool cbw_scch_pack(CbwScchFormat format, const CbwScchFields *fields, uint64_t *part1_bits,
                   uint64_t *part2_bits, GError **error);

/* False for bits that no valid fields give. Part II needs the number of streams from part I. */
bool cbw_scch_unpack_part1(CbwScchFormat format, uint64_t bits, CbwScchFields *fields);
bool cbw_scch_unpack_part2(CbwScchFormat format, uint64_t bits, CbwScchFields *fields);
