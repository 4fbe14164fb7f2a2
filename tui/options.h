/* Lists of options, and requests as sets of values. */
#pragma once

#include "run/request.h"

/* Each once: `first`, and then the options of a command, if any, but for those left out. The caller
 * frees the list. */
CbwOptionId *cbw_options_listed(const CbwOptionId *first, const CbwCommand *command,
                                const CbwOptionId *left_out);

/* The operands and options of another request: in place of its own, or for a new command. */
CbwRequest *cbw_request_assign(CbwRequest *request, const CbwRequest *from);
CbwRequest *cbw_request_copy(const CbwRequest *request, const char *command);

/* Replaces an option's values with this one, or with none. Returns the request. */
CbwRequest *cbw_request_set(CbwRequest *request, CbwOptionId option, const char *value);

/* Sets the options of a typed line, and leaves the others. It changes nothing if it fails. */
bool cbw_request_add_typed(CbwRequest *request, const char *text, const CbwOptionId *allowed,
                           GError **error);
