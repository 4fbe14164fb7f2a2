/* The state of an experiment's step as JSON, and back. Restoring fills a fresh result, and leaves
 * it fresh if the state does not fit it. It says whether there was a state. */
#pragma once

#include "experiment/experiment.h"
#include "formats/json.h"

json_t *cbw_checkpoint_of(CbwStep step);
bool cbw_checkpoint_restore(const json_t *state, CbwStep step);
