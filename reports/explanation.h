/* The sections that set a book and its rival side by side, and say why one is ahead. */
#pragma once

#include "experiment/explanation.h"
#include "reports/document.h"

/* The start of their spectra, plain and weighted, as "side_by_side" in the data. */
void cbw_section_side_by_side(const CbwDocument *document, const CbwExplanation *explanation);

/* The messages and confusions behind each account, as "why" in the data; or else the commonest
 * messages. */
void cbw_section_causes(const CbwDocument *document, const CbwExplanation *explanation,
                        CbwSnrUnit unit);
