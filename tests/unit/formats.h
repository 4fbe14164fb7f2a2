/* What the tests of the readers share. */
#pragma once

#include "formats/read.h"

/* The book as "label,word" parted by spaces, or the error. The caller frees it. */
char *reading_outcome(const GString *bytes, const CbwReading *reading);
