/* Distance spectra, as tables and charts. */
#pragma once

#include "analysis/spectrum.h"
#include "reports/document.h"

/* One figure for all the books. */
void cbw_section_spectra(const CbwDocument *document, const CbwBook *const *books, size_t count);

/* Each spectrum that a book has: Hamming's, with its chart if asked, and the Euclidean. */
void cbw_section_spectrum(const CbwDocument *document, const CbwBook *book,
                          const CbwSpectrum *spectrum, bool charted);
