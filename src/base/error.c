#include "base/error.h"

#include "base/text.h"

bool cbw_fail(GError **error, const char *format, ...) {
    CBW_FORMATTED(cause, format);
    if (error && !*error)
        *error = g_error_new_literal(g_quark_from_static_string("cbw"), 0, cause);
    return false;
}

void *cbw_fail_null(GError **error, const char *format, ...) {
    CBW_FORMATTED(cause, format);
    cbw_fail(error, "%s", cause);
    return NULL;
}

bool cbw_fail_at(GError **error, const char *origin, size_t line, const char *format, ...) {
    CBW_FORMATTED(cause, format);
    return line ? cbw_fail(error, "%s:%zu: %s", origin, line, cause)
                : cbw_fail(error, "%s: %s", origin, cause);
}
