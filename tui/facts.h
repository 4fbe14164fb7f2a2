/* What the book view works out off the screen's thread. Each function runs as a job's task. */
#pragma once

#include "commands/task.h"
#include "tui/editor.h"

enum { CBW_FACTS_SNR_DB = 1 };

/* For the book that is the operand. The data gets the keys of the spectrum and check commands,
 * "bounds" by metric, and "pages": the documents "Spectrum", "Pairs" and "Findings". */
void cbw_facts_gather(CbwTask *task);

/* The search that keeps the pinned words, and the compatibility and guard that `facts` tell of. */
CbwRequest *cbw_facts_search(const CbwEditor *editor, const char *reference, const json_t *facts);

/* For such a search: the best single move or swap in its book of messages. The data gets "changes",
 * each an "index" and "bits", and the objective's "gain" as a share. */
void cbw_facts_suggest(CbwTask *task);
