/* The UE's HARQ buffers: one for each of the sub-processes a and b of each process. A buffer is
 * found by its address alone, so data may be resent on another stream, or with fewer streams. */
#pragma once

#include "scch/fields.h"

typedef struct {
    struct {
        uint32_t transmissions, new_data;
    } buffers[CBW_HARQ_PROCESSES][2];
} CbwHarq;

/* Notes a transmission. Returns 1 for new data, which the indicator marks by changing, and else how
 * many transmissions the buffer now combines. */
static inline uint32_t cbw_harq_receive(CbwHarq *harq, const CbwScchStream *stream) {
    uint32_t *transmissions = &harq->buffers[stream->process][stream->sub_process].transmissions;
    uint32_t *new_data = &harq->buffers[stream->process][stream->sub_process].new_data;
    *transmissions = *new_data == stream->new_data ? *transmissions + 1 : 1;
    *new_data = stream->new_data;
    return *transmissions;
}
