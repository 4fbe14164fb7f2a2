#include "scch/fields.h"

#include "scch/code.h"

#include <stdlib.h>

const char *const cbw_scch_modulation_names[] = {"qpsk", "16qam", "64qam", NULL};

enum { CODES = 15, MODULATIONS = 3, PARTLY_ASYMMETRIC = 16, FULLY_ASYMMETRIC = 20 };

/* One walk over the fields serves both directions. */
typedef struct {
    bool packing;
    uint64_t bits;
    size_t left; /* to unpack */
    GError *error;
} Walk;

static void field(Walk *walk, const char *name, size_t width, uint32_t *value) {
    if (!walk->packing) {
        walk->left -= width;
        *value = (uint32_t)(walk->bits >> walk->left) & ((1U << width) - 1);
    } else if (*value >> width) {
        cbw_fail(&walk->error, "the %s is %u; it must be from 0 to %u", name, *value,
                 (1U << width) - 1);
    } else {
        walk->bits = walk->bits << width | *value;
    }
}

static bool fits(uint32_t codes, uint32_t offset) {
    return codes >= 1 && offset >= 1 && codes <= CODES && offset <= CODES + 1 - codes;
}

static uint32_t code_set_of(uint32_t codes, uint32_t offset) {
    return MIN(codes - 1, CODES - codes) << 4 |
           (uint32_t)abs((int)offset - 1 - CODES * (int)(codes / 8));
}

static void code_set(Walk *walk, CbwScchStream *stream) {
    uint32_t set = walk->packing && fits(stream->codes, stream->offset)
                       ? code_set_of(stream->codes, stream->offset)
                       : 0;
    field(walk, "code set", 7, &set);
    for (uint32_t codes = 1; !walk->packing && codes <= CODES; codes++)
        for (uint32_t offset = 1; fits(codes, offset); offset++)
            if (code_set_of(codes, offset) == set)
                *stream = (CbwScchStream){.codes = codes, .offset = offset};
    if (!fits(stream->codes, stream->offset))
        cbw_fail(&walk->error, "%u codes from offset %u do not lie within codes 1 to %d",
                 stream->codes, stream->offset, CODES);
}

/* With 16 bits the second stream starts at the same code, and has up to seven codes fewer. */
static void second_code_set(Walk *walk, size_t part1_bits, const CbwScchStream *first,
                            CbwScchStream *second) {
    if (part1_bits == FULLY_ASYMMETRIC) {
        code_set(walk, second);
        return;
    }
    uint32_t fewer = walk->packing ? first->codes - second->codes : 0;
    const uint32_t most = part1_bits == PARTLY_ASYMMETRIC ? MIN(7, first->codes - 1) : 0;
    if (part1_bits == PARTLY_ASYMMETRIC && fewer <= most)
        field(walk, "difference in codes", 3, &fewer);
    if (!walk->packing)
        *second = (CbwScchStream){.codes = first->codes - fewer, .offset = first->offset};
    if (fewer > most || second->offset != first->offset)
        cbw_fail(&walk->error,
                 "in a part I of %zu bits, the second stream has the offset of the first and at "
                 "most %u codes fewer",
                 part1_bits, most);
}

/* One stream is 0 to 2, by its modulation; two are 3 + 3 x the first's + the second's. */
static void streams_and_modulations(Walk *walk, CbwScchFields *fields) {
    CbwScchStream *stream = fields->stream;
    uint32_t scheme = fields->streams == 2
                          ? MODULATIONS * (1 + stream[0].modulation) + stream[1].modulation
                          : stream[0].modulation;
    if (stream[0].modulation >= MODULATIONS || stream[1].modulation >= MODULATIONS)
        cbw_fail(&walk->error, "no such modulation");
    field(walk, "modulation", 4, &scheme);
    fields->streams = scheme < MODULATIONS ? 1 : 2;
    stream[0].modulation = scheme < MODULATIONS ? scheme : scheme / MODULATIONS - 1;
    stream[1].modulation = scheme % MODULATIONS;
    if (stream[0].modulation >= MODULATIONS)
        cbw_fail(&walk->error, "a reserved modulation");
}

static void part1(Walk *walk, CbwScchFormat format, CbwScchFields *fields) {
    code_set(walk, &fields->stream[0]);
    if (format.part1_bits != CBW_PART1_REL6) {
        second_code_set(walk, format.part1_bits, &fields->stream[0], &fields->stream[1]);
        streams_and_modulations(walk, fields);
        field(walk, "antenna weight", 2, &fields->antenna_weight);
    } else if (fields->streams != 1 || fields->antenna_weight || fields->stream[0].sub_process ||
               fields->stream[0].modulation > 1) {
        cbw_fail(
            &walk->error,
            "Rel-6 has one stream of QPSK or 16QAM, with no antenna weight and no sub-process");
    } else {
        field(walk, "modulation", 1, &fields->stream[0].modulation);
    }
}

static void part2(Walk *walk, CbwScchFormat format, CbwScchFields *fields) {
    CbwScchStream *stream = fields->stream;
    const bool paired = fields->streams == 2 && !format.free_processes;
    for (size_t s = 0; s < fields->streams; s++)
        field(walk, "block size", 6, &stream[s].block_size);
    for (size_t s = 0; s < (paired ? 1 : fields->streams); s++) {
        field(walk, "process", 3, &stream[s].process);
        if (!paired && format.part1_bits != CBW_PART1_REL6)
            field(walk, "sub-process", 1, &stream[s].sub_process);
    }
    if (paired && !walk->packing) {
        stream[1].process = stream[0].process;
        stream[1].sub_process = 1;
    }
    if (paired && (stream[1].process != stream[0].process || stream[0].sub_process != 0 ||
                   stream[1].sub_process != 1))
        cbw_fail(&walk->error,
                 "in a part II of 39 bits, the streams are sub-processes a and b of one process");
    if (fields->streams == 2 && stream[0].process == stream[1].process &&
        stream[0].sub_process == stream[1].sub_process)
        cbw_fail(&walk->error, "two streams cannot share a sub-process");
    for (size_t s = 0; s < fields->streams; s++)
        field(walk, "redundancy version", 3, &stream[s].redundancy);
    for (size_t s = 0; s < fields->streams; s++)
        field(walk, "new-data indicator", 1, &stream[s].new_data);
}

size_t cbw_scch_part2_bits(CbwScchFormat format, size_t streams) {
    return format.part1_bits == CBW_PART1_REL6 ? CBW_PART2_REL6
           : streams == 1                      ? 30
           : format.free_processes             ? 44
                                               : 39;
}

bool cbw_scch_pack(CbwScchFormat format, const CbwScchFields *fields, uint64_t *part1_bits,
                   uint64_t *part2_bits, GError **error) {
    CbwScchFields copy = *fields;
    if (copy.streams == 1)
        copy.stream[1] = copy.stream[0];
    Walk walk = {.packing = true};
    part1(&walk, format, &copy);
    *part1_bits = walk.bits;
    walk.bits = 0;
    part2(&walk, format, &copy);
    *part2_bits = walk.bits;
    if (walk.error)
        g_propagate_error(error, walk.error);
    return !walk.error;
}

bool cbw_scch_unpack_part1(CbwScchFormat format, uint64_t bits, CbwScchFields *fields) {
    Walk walk = {.bits = bits, .left = format.part1_bits};
    *fields = (CbwScchFields){.streams = 1};
    part1(&walk, format, fields);
    g_autoptr(GError) error = walk.error;
    return !error;
}

bool cbw_scch_unpack_part2(CbwScchFormat format, uint64_t bits, CbwScchFields *fields) {
    Walk walk = {.bits = bits, .left = cbw_scch_part2_bits(format, fields->streams) - CBW_CRC_BITS};
    part2(&walk, format, fields);
    g_autoptr(GError) error = walk.error;
    return !error;
}
