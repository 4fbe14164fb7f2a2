/* The one link that every view's figures are for: channel, receiver, threshold and priors. It is
 * held as options, so that the runs that it goes into can be stored and repeated. */
#pragma once

#include "run/task.h"

void cbw_shared_link_open(CbwStore *store);
void cbw_shared_link_close(void);

extern const CbwOptionId cbw_shared_link_options[];

/* Those that are set, as on a command line. The text is interned, and so tells links apart. */
const char *cbw_shared_link_line(void);

/* The same for people. */
const char *cbw_shared_link_brief(void);

/* Adds those that a command about error rates takes and the request lacks. Returns the request. */
CbwRequest *cbw_shared_link_apply(CbwRequest *request);

/* For a job that calls cbw_link_read. */
CbwRequest *cbw_shared_link_request(void);

/* Makes the link's options those of `wanted`, a comparison, and leaves it with its other options
 * and its books. It fails, and changes nothing, unless all of them go together. But an option that
 * is as it was `before`, and has lost its meaning, is dropped and named in `dropped`. */
bool cbw_shared_link_change(CbwRequest *wanted, const CbwRequest *before, GString *dropped,
                            GError **error);

/* The link in words, for figures that were found on `used`. The caller frees it. */
char *cbw_shared_link_text(const CbwLink *used, bool by_bound);
