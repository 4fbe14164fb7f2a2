#include "base/error.h"

bool cbw_fail(GError **error, const char *format, ...) {
    if (error && !*error) {
        va_list arguments;
        va_start(arguments, format);
        *error = g_error_new_valist(g_quark_from_static_string("cbw"), 0, format, arguments);
        va_end(arguments);
    }
    return false;
}

void *cbw_fail_null(GError **error, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    cbw_fail(error, "%s", cause);
    return NULL;
}

bool cbw_fail_at(GError **error, const char *origin, size_t line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return line ? cbw_fail(error, "%s:%zu: %s", origin, line, cause)
                : cbw_fail(error, "%s: %s", origin, cause);
}
