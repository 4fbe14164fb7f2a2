#include "reports/spectra.h"

#include "analysis/spectrum.h"

void cbw_section_spectra(const CbwDocument *document, const CbwBook *const *books, size_t count) {
    g_autofree char *caption = count > 1
                                   ? g_strdup("Distance spectra")
                                   : g_strconcat("Distance spectrum of ", books[0]->name, NULL);
    CbwFigure *figure = cbw_document_figure(
        document, (CbwFigure){CBW_BARS, "Hamming distance", "pairs of words"}, caption);
    for (size_t i = 0; i < count; i++) {
        const CbwSpectrum spectrum = cbw_spectrum_count(books[i]);
        cbw_figure_add_series(figure, books[i]->name, i, false);
        for (size_t distance = 0; distance <= books[i]->length; distance++)
            cbw_figure_add_point(figure, (double)distance, (double)spectrum.pairs[distance]);
    }
}
