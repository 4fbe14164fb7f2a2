#include "reports/shaped.h"

#include "analysis/euclid.h"
#include "book/power.h"
#include "formats/write.h"

#include <math.h>

double cbw_shaped_rounded(double distance) {
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    return g_ascii_strtod(g_ascii_formatd(digits, sizeof digits, "%.3g", distance), NULL);
}

char *cbw_shaped_word_text(const CbwBook *book, size_t index) {
    const double *symbols = book->entries[index].symbols;
    for (size_t k = 0; symbols && k < book->length; k++)
        if (round(symbols[k] * 1e4) / 1e4 != symbols[k])
            return cbw_format_word(book, index);
    return cbw_book_word_text(book, index);
}

void cbw_shaped_add_power(json_t *row, const CbwBook *book, size_t index) {
    const CbwEntry *entry = &book->entries[index];
    if (!book->real)
        json_object_set_new(row, "power", json_real(entry->power));
    json_object_set_new(row, "over_mean_db", cbw_json_number(cbw_book_power_db(book, entry)));
}

/* The least gap between distances, unless bars of that width would be too thin to see. */
static double spacing_of(const CbwEuclideanSpectrum *spectrum) {
    const CbwShell *shells = spectrum->shells;
    if (spectrum->count < 2)
        return 1;
    const double span = shells[spectrum->count - 1].distance - shells->distance;
    double gap = span / 8;
    for (size_t i = 1; i < spectrum->count; i++)
        gap = fmin(gap, shells[i].distance - shells[i - 1].distance);
    return fmax(gap, span / 100);
}

void cbw_section_euclidean_spectrum(const CbwDocument *document, const CbwBook *book) {
    const CbwEuclideanSpectrum spectrum = cbw_euclid_spectrum(book);
    const size_t metrics = cbw_metric_count(book->carriers, false);
    const bool binned = spectrum.bin_width > 0;
    CbwBlock *table = cbw_document_table(
        document, "euclidean",
        cbw_pool_printf(document->pool,
                        "Euclidean spectrum%s, at mean power 1: unordered pairs, and ordered pairs "
                        "weighted by prior and by each metric's cost",
                        book->per_schedule ? " within the schedules" : ""),
        (CbwColumn[]){{"squared_distance", binned ? "squared distance from" : "squared distance",
                       CBW_AS_NUMBER},
                      {binned ? "below" : NULL, "to", CBW_AS_NUMBER},
                      {0}});
    cbw_table_column(table, (CbwColumn){"pairs", "pairs", CBW_AS_NUMBER});
    for (CbwMetric metric = 0; metric < metrics; metric++)
        cbw_table_column(
            table, (CbwColumn){cbw_metric_names[metric], cbw_metric_names[metric], CBW_AS_RATE});
    CbwFigure *figure = cbw_document_figure(
        document, (CbwFigure){CBW_BARS, "squared Euclidean distance", "pairs of words"},
        "Euclidean spectrum");
    figure->bar_spacing = binned ? spectrum.bin_width : spacing_of(&spectrum);
    cbw_figure_add_series(figure, book->name, 0, false);
    for (const CbwShell *shell = spectrum.shells; shell < spectrum.shells + spectrum.count;
         shell++) {
        json_t *row =
            cbw_table_row(table, "{sf so* sI}", "squared_distance", shell->distance, "below",
                          binned ? json_real(shell->distance + spectrum.bin_width) : NULL, "pairs",
                          (json_int_t)shell->pairs);
        for (CbwMetric metric = 0; metric < metrics; metric++)
            json_object_set_new(row, cbw_metric_names[metric], json_real(shell->weight[metric]));
        cbw_figure_add_point(figure, shell->distance + spectrum.bin_width / 2,
                             (double)shell->pairs);
    }
}

void cbw_section_shaped_books(const CbwDocument *document, const json_t *summaries) {
    static const CbwColumn columns[] = {{"name", "name", CBW_AS_TEXT},
                                        {"real", "real symbols", CBW_AS_TEXT},
                                        {"min_squared_distance", "squared distance", CBW_AS_NUMBER},
                                        {"peak_db", "peak dB", CBW_AS_DECIBELS},
                                        {0}};
    CbwBlock *table = NULL;
    for (size_t i = 0; i < json_array_size(summaries); i++) {
        json_t *summary = json_array_get(summaries, i);
        if (!json_object_get(summary, "peak_db"))
            continue;
        table = table ? table
                      : cbw_document_table(document, NULL, "Books with powers or real symbols",
                                           columns);
        cbw_table_row(table, "O", summary);
    }
}
