/* Regular expressions for captions and the like. A pattern is a string constant: it is compiled
 * once, ignores case, and sees only the first 600 bytes of a text. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

bool cbw_pattern_matches(const char *pattern, const char *text);

/* The whole number that a group of the first match holds, or -1. */
int64_t cbw_pattern_number(const char *pattern, const char *text, int group);

/* The answer to the first pattern that matches. The last pattern must be "". */
const char *cbw_pattern_answer(const char *const (*answers)[2], const char *text);
