/* Files of soft values: a frame on each line, with # for comments. A bit 0 is positive. They are
 * read as a stream, and the table of decisions is printed page by page. */
#pragma once

#include "run/values.h"

typedef struct {
    size_t length; /* of a frame; a line may also be that many joined bits, which count as ±1 */
    size_t group;  /* frames that are decided together; the last group may have fewer */
    void (*decide)(void *context, const float *values, size_t frames);
    void *context;
    json_t *rows; /* that `decide` adds to: those of the task's one table, and last in its data */
} CbwSoftReader;

/* A NULL path is standard input. Returns the number of frames; on ranks but the first, 0. */
size_t cbw_soft_read(CbwTask *task, const char *path, CbwSoftReader reader);
