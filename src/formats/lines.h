/* A text file of any size, a line at a time, in the encodings of cbw_reading_decode. */
#pragma once

#include "formats/reading.h"

#include <stdio.h>

/* Gets a line as UTF-8, which it may change, and its number. False ends the reading. */
typedef bool CbwLineTaker(void *context, char *line, size_t number);

void cbw_lines_read(FILE *file, const CbwReading *reading, CbwLineTaker *take, void *context,
                    GError **error);
