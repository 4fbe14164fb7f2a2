/* Who is ahead of whom, and under which assumptions, in plain words. */
#pragma once

#include "experiment/comparison.h"
#include "reports/document.h"

/* The texts as "a, b and c". */
const char *cbw_list_in_words(CbwPool *pool, const GPtrArray *texts);

/* A sentence, without its full stop, on the gains of `subject` over `rival`, on each of so many
 * counts. A count may be "". */
const char *cbw_verdict_of_gains(CbwPool *pool, const char *subject, const char *rival,
                                 const CbwRequiredSnr *gains, const char *const *counts,
                                 size_t count);

/* Appends a sentence to the conclusion that a result opens with, and to "conclusion" in the data.
 * It gets a full stop if it has none. */
CbwBlock *cbw_section_conclusion(const CbwDocument *document, const char *format, ...)
    G_GNUC_PRINTF(2, 3);

/* Sentences of a conclusion: where two books' words differ in energy, the gain at equal energy, to
 * follow one on `subject`; and the scenario and the targets. */
void cbw_section_equal_energy(const CbwDocument *document, const CbwComparison *comparison,
                              size_t subject, size_t rival);
void cbw_section_assumptions(const CbwDocument *document, const CbwComparison *comparison);

/* The whole conclusion of a comparison: each book against the first, or if `first_is_new` the first
 * against each; or what a book on its own needs. */
void cbw_section_verdict(const CbwDocument *document, const CbwComparison *comparison,
                         bool first_is_new);
