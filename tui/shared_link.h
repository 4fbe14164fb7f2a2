/* The one link that every view's figures are for: channel, receiver, threshold and priors. It is
 * held as options, so that the runs that it goes into can be stored and repeated. */
#pragma once

#include "run/task.h"

extern const CbwOptionId cbw_shared_link_options[];

/* Those that are set, as on a command line. The text is interned, and so tells links apart. */
const char *cbw_shared_link_line(void);

/* Adds those that a command about error rates takes and the request lacks. Returns the request. */
CbwRequest *cbw_shared_link_apply(CbwRequest *request);

/* A copy of a comparison, with those options. NULL gives them alone, as for cbw_link_read. */
CbwRequest *cbw_shared_link_with(const CbwRequest *comparison);

/* Gives the link its options of `wanted`, and the comparison, if any, the rest and the books. It
 * fails, and changes nothing, unless all of them go together. But an option that is as it was, and
 * has lost its meaning, is dropped, and the status line says so. */
bool cbw_shared_link_change(CbwRequest *comparison, const CbwRequest *wanted, GError **error);

/* The link in words, for figures that were found on `used`; for NULL, its options. The caller frees
 * it. */
char *cbw_shared_link_text(const CbwLink *used, bool by_bound);
