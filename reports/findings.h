/* What a reader must know of a book besides its error rates. */
#pragma once

#include "analysis/compat.h"
#include "reports/document.h"

/* Without a `base`, the standard's book for this shape, if there is one. */
const CbwBook *cbw_base_or_usual(CbwPool *pool, const CbwBook *base, const CbwBook *book);

/* A sentence, without its full stop, on whether a book keeps its base's words and the guard. */
const char *cbw_compatibility_verdict(CbwPool *pool, const CbwBook *book, const CbwBook *base,
                                      const CbwCompatibility *findings);

/* Adds to the conclusion: that sentence, and any word that two messages share. Good news is only
 * for paper. A NULL `base` is the usual one. */
void cbw_section_findings(const CbwDocument *document, const CbwBook *book, const CbwBook *base,
                          size_t guard);

/* The findings in plain words. */
void cbw_section_compatibility(const CbwDocument *document, const CbwBook *book,
                               const CbwBook *base, const CbwCompatibility *findings,
                               size_t wanted_guard);
