/* Small text helpers. Returned strings belong to the caller unless they are const. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

/* Valid UTF-8 with control and direction characters spelled out, safe for a terminal or markup. */
char *cbw_text_printable(const char *text);

/* Terminal columns taken by a character, or by valid UTF-8. */
size_t cbw_char_width(gunichar character);
size_t cbw_text_width(const char *text);

/* Breaks text at spaces into printable lines of at most `width` columns. */
GStrv cbw_text_wrap(const char *raw, size_t width);

/* Parses all of `text` as a finite decimal number, whatever the locale. */
bool cbw_text_number(const char *text, double *value);

/* The shortest decimal that reads back as `value`. */
char *cbw_text_from_number(double value);

/* The position of `text` in a NULL-terminated list, or -1. */
int cbw_text_find(const char *text, const char *const *choices);

/* In lower case, without spaces and punctuation: what a name's spellings have in common. */
char *cbw_text_key(const char *text);

/* "; did you mean 'x'?", or "'x' or 'y'", for those of a NULL-terminated list that the text is
 * likeliest to be a part or a misspelling of; "" when none is near. */
char *cbw_text_suggestion(const char *text, const char *const *choices);

/* The text as one shell word, quoted only when it must be. */
char *cbw_text_shell_word(const char *text);

/* In a function like printf: declares `text`, which lasts to the end of the block. */
#define CBW_FORMATTED(text, format)                                                                \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    g_autofree char *text = g_strdup_vprintf(format, arguments); /* NOLINT: it is a name */        \
    va_end(arguments)
