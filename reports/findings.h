/* What a reader must know of a book besides its error rates. */
#pragma once

#include "analysis/compat.h"
#include "reports/document.h"

/* A sentence, without its full stop, on whether a book keeps its base's words and the guard. */
const char *cbw_compatibility_verdict(CbwPool *pool, const CbwBook *book, const CbwBook *base,
                                      const CbwCompatibility *findings);

/* Adds to the conclusion: that sentence, and any word that two messages share. Good news is only
 * for paper. Without a `base`, it is the standard's book for this shape, if there is one. */
void cbw_section_findings(const CbwDocument *document, const CbwBook *book, const CbwBook *base,
                          size_t guard);
