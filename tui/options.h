/* Lists of options, their defaults, and requests as sets of values. */
#pragma once

#include "run/request.h"

/* The names in one string, each once and in their order, but for those in the other. */
GStrv cbw_options_without(const char *names, const char *excluded);

/* What holds when the option is not given, as its help says in brackets, or else its first
 * choice. The caller frees it. */
char *cbw_option_usual(const CbwOption *option);

/* The choice after `value`, or for a switch the other state. NULL stands for "not given". */
const char *cbw_option_next(const CbwOption *option, const char *value);

/* The operands and options of another request: in place of its own, or for a new command. */
CbwRequest *cbw_request_assign(CbwRequest *request, const CbwRequest *from);
CbwRequest *cbw_request_copy(const CbwRequest *request, const char *command);

/* Replaces an option's values with this one, or with none. Returns the request. */
CbwRequest *cbw_request_set(CbwRequest *request, const char *option, const char *value);

/* Sets the options of a typed line, and leaves the others. It changes nothing if it fails. */
bool cbw_request_add_typed(CbwRequest *request, const char *text, const char *const *allowed,
                           GError **error);
