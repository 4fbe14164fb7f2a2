/* Files of soft values: a frame on each line, with # for comments. A bit 0 is positive. */
#pragma once

#include "commands/task.h"

/* The frames (float), `length` values each; a line may also be that many joined bits, which count
 * as +1 and -1. The task owns the array. */
const GArray *cbw_soft_read(CbwTask *task, const char *path, size_t length);
