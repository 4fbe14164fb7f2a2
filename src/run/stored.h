/* Requests and documents as a run stores them. Released databases hold these forms, so keys and
 * names never change. */
#pragma once

#include "run/values.h"
#include "store/runs.h"

json_t *cbw_stored_from_request(const CbwRequest *request);
json_t *cbw_stored_from_document(const CbwDocument *document);

/* The caller owns the request, the line and the book. */
CbwRequest *cbw_stored_request(const CbwStoredRun *run);
char *cbw_stored_line(const CbwStoredRun *run);
CbwBook *cbw_stored_candidate(const CbwStoredRun *run, size_t index, const char *name,
                              GError **error);

/* The data of a run's result, or NULL. */
json_t *cbw_stored_data(const CbwStoredRun *run);

/* Fills an empty document, which the run must outlive; false if the run has none yet. */
bool cbw_stored_document(const CbwStoredRun *run, CbwDocument *document);
