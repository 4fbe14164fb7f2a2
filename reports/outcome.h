/* The sections that tell what a search found and proved. */
#pragma once

#include "reports/document.h"
#include "search/search.h"

/* The verdict, the objective with its bound and gap, and the reason. */
void cbw_section_verdict(CbwDocument *document, json_t *data, const CbwProblem *problem,
                         const CbwSearchResult *result);

/* One row for a book that a search found: its size, distance, guard, union bounds and words. */
json_t *cbw_candidate_json(const CbwProblem *problem, const CbwBook *book);

/* Numbers the rows, stores them as "candidates", and tabulates them. */
void cbw_section_candidates(CbwDocument *document, json_t *data, const CbwProblem *problem,
                            json_t *rows, const char *caption);

void cbw_section_convergence(CbwDocument *document, const CbwProblem *problem,
                             const CbwSearchResult *result);

/* The rows that no other beats on both misdetection and rlc, by rising misdetection. */
json_t *cbw_trade_off_front(const json_t *rows);

/* The candidates' misdetection against their rlc, beside those of other books. */
void cbw_section_trade_off(CbwDocument *document, const CbwProblem *problem, const json_t *rows,
                           const GPtrArray *others);
