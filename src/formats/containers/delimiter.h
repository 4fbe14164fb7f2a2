/* What parts the cells of a text. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* The values that are not simply the parting character. */
enum { CBW_BY_SPACES = ' ', CBW_BY_SPACES_AND_COMMAS = '_', CBW_BY_LATEX = '&' };

/* The delimiter that sets off symbols in the most lines. */
char cbw_delimiter_choose(const char *text);

/* Whether the character at `at`, in the line that begins at `start`, parts two cells. The comma of
 * a subscript, as in "M i,3", does not. */
bool cbw_delimiter_is_at(const char *start, const char *at, char delimiter);

bool cbw_line_is_comment(const char *line);

/* The length of a word in brackets that begins here, such as "<0, 1, 1>", which nothing parts; else
 * 0. */
size_t cbw_bracketed_word_length(const char *at);
