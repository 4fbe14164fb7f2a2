/* The chart of distance spectra. */
#pragma once

#include "book/book.h"
#include "reports/document.h"

/* One figure for all the books. */
void cbw_section_spectra(const CbwDocument *document, const CbwBook *const *books, size_t count);
