/* The options that a view offers, and those that are typed into it. */
#pragma once

#include "run/request.h"

/* Each once: `first`, and then the options of a command, if any, but for those left out. The caller
 * frees the list. */
CbwOptionId *cbw_options_listed(const CbwOptionId *first, const CbwCommand *command,
                                const CbwOptionId *left_out);

/* Sets the options of a typed line, and leaves the others. It changes nothing if it fails. */
bool cbw_request_add_typed(CbwRequest *request, const char *text, const CbwOptionId *allowed,
                           GError **error);
