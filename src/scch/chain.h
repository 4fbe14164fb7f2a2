/* One TTI of the HS-SCCH, from fields to bits and from soft values back. */
#pragma once

#include "scch/code.h"
#include "scch/fields.h"

enum { CBW_SCCH_CODED = CBW_PART1_CODED + CBW_PART2_CODED, CBW_SCCH_CHANNELS = 4 };

typedef struct {
    uint64_t part1, part2; /* part II without its CRC */
    uint16_t masked_crc;
    uint8_t mask[CBW_PART1_CODED], coded[CBW_SCCH_CODED]; /* a bit per byte */
} CbwScchFrame;

bool cbw_scch_encode(CbwScchFormat format, uint16_t identity, const CbwScchFields *fields,
                     CbwScchFrame *frame, GError **error);

CbwTrellis cbw_scch_part1_code(CbwScchFormat format);

typedef enum {
    CBW_SCCH_NOT_FOUND,
    CBW_SCCH_INVALID,
    CBW_SCCH_BAD_CRC,
    CBW_SCCH_RECEIVED
} CbwScchStatus;

typedef struct {
    CbwScchStatus status;
    size_t channel;       /* the one whose part I fits best */
    double correlation;   /* its own, over the word's norm */
    CbwScchFields fields; /* once received */
} CbwScchReception;

typedef struct {
    CbwScchFormat format;
    uint16_t identity;
    double threshold;
    const CbwKernel *kernel;
} CbwScchReceiver;

/* `soft` holds CBW_SCCH_CODED values for each channel; a bit 0 is positive. */
CbwScchReception cbw_scch_receive(const CbwScchReceiver *receiver, const float *soft,
                                  size_t channels);

/* The UE's HARQ buffers: one for each of the sub-processes a and b of each process. A buffer is
 * found by its address alone, so data may be resent on another stream, or with fewer streams. */
typedef struct {
    uint32_t transmissions[CBW_HARQ_PROCESSES][2], new_data[CBW_HARQ_PROCESSES][2];
} CbwHarq;

/* Notes a transmission. Returns 1 for new data, which the indicator marks by changing, and else how
 * many transmissions the buffer now combines. */
static inline uint32_t cbw_harq_receive(CbwHarq *harq, const CbwScchStream *stream) {
    uint32_t *transmissions = &harq->transmissions[stream->process][stream->sub_process];
    uint32_t *new_data = &harq->new_data[stream->process][stream->sub_process];
    *transmissions = *new_data == stream->new_data ? *transmissions + 1 : 1;
    *new_data = stream->new_data;
    return *transmissions;
}
