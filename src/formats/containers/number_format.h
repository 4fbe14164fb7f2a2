/* A spreadsheet's number formats, as far as they can change a word or a label. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Rewrites a whole number as the format code displays it: "0000" restores leading zeros. Fractions,
 * and formats for dates, amounts or conditions, leave the value as it is stored. False if it
 * may be bits, and the format shows other digits. */
bool cbw_number_format_apply(const char *code, GString *value);
