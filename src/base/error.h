/* Failures travel as GError. A function that takes one returns false or NULL when it sets it. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Sets the error, unless it already holds one, and returns false. */
bool cbw_fail(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The same, for a function that returns a pointer: NULL. */
void *cbw_fail_null(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* As cbw_fail, with "origin:line: " in front; line 0 stands for the whole file. */
bool cbw_fail_at(GError **error, const char *origin, size_t line, const char *format, ...)
    G_GNUC_PRINTF(4, 5);
