#include "reports/spectra.h"

#include "analysis/euclid.h"
#include "analysis/spectrum.h"

/* Each book has bins of its own, and only their running sums can be compared. */
static void draw_euclidean(const CbwDocument *document, const CbwBook *const *books, size_t count,
                           const char *caption) {
    CbwFigure *figure = cbw_document_figure(
        document,
        (CbwFigure){CBW_CURVES, "squared Euclidean distance", "share of the pairs within it"},
        caption);
    for (size_t i = 0; i < count; i++) {
        const CbwEuclideanSpectrum spectrum = cbw_euclid_spectrum(books[i]);
        double all = 0, within = 0;
        for (size_t s = 0; s < spectrum.count; s++)
            all += (double)spectrum.shells[s].pairs;
        cbw_figure_add_series(figure, books[i]->name, i, false);
        for (size_t s = 0; s < spectrum.count; s++) {
            within += (double)spectrum.shells[s].pairs;
            cbw_figure_add_point(figure, spectrum.shells[s].distance + spectrum.bin_width,
                                 within / all);
        }
    }
}

void cbw_section_spectra(const CbwDocument *document, const CbwBook *const *books, size_t count) {
    g_autofree char *caption = count > 1
                                   ? g_strdup("Distance spectra")
                                   : g_strconcat("Distance spectrum of ", books[0]->name, NULL);
    for (size_t i = 0; i < count; i++)
        if (count > 1 ? books[i]->shaped : books[i]->real) {
            draw_euclidean(document, books, count, caption);
            return;
        }
    CbwFigure *figure = cbw_document_figure(
        document, (CbwFigure){CBW_BARS, "Hamming distance", "pairs of words"}, caption);
    for (size_t i = 0; i < count; i++) {
        const CbwSpectrum spectrum = cbw_spectrum_count(books[i]);
        cbw_figure_add_series(figure, books[i]->name, i, false);
        for (size_t distance = 0; distance <= books[i]->length; distance++)
            cbw_figure_add_point(figure, (double)distance, (double)spectrum.pairs[distance]);
    }
}
