#include "analysis/euclid.h"
#include "reports/sections.h"

/* With columns for the distance, the pairs and each metric's weight. */
static CbwBlock *table_of_pairs(const CbwDocument *document, const CbwBook *book, bool euclidean,
                                const CbwColumn *distance) {
    CbwBlock *table = cbw_document_table(document, euclidean ? "euclidean" : NULL, distance,
                                         "%s spectrum%s%s: unordered pairs, and ordered pairs "
                                         "weighted by prior and by each metric's cost",
                                         euclidean ? "Euclidean" : "Distance",
                                         book->per_schedule ? " within the schedules" : "",
                                         euclidean ? ", at mean power 1" : "");
    cbw_table_column(table, "pairs", "pairs", CBW_AS_NUMBER);
    for (CbwMetric metric = 0; metric < cbw_metric_count(book->carriers, false); metric++)
        cbw_table_column(table, cbw_metric_names[metric], cbw_metric_names[metric], CBW_AS_RATE);
    return table;
}

static void add_hamming(const CbwDocument *document, const CbwBook *book, const uint64_t *pairs) {
    const size_t metrics = cbw_metric_count(book->carriers, false);
    g_autofree CbwWeightedSpectrum *weighted = cbw_spectrum_weigh(book, metrics, CBW_BY_HAMMING);
    CbwBlock *table =
        table_of_pairs(document, book, false, CBW_COLUMNS({"distance", "distance", CBW_AS_NUMBER}));
    json_t *weights = cbw_json_child(document->data, "weighted", json_object());
    for (size_t distance = 0; distance <= book->length; distance++) {
        json_t *row = pairs[distance]
                          ? cbw_table_row(table, "{sI sI}", "distance", (json_int_t)distance,
                                          "pairs", (json_int_t)pairs[distance])
                          : NULL;
        for (CbwMetric metric = 0; metric < metrics; metric++) {
            json_t *weight = json_real(weighted->weight[metric][distance]);
            cbw_json_append(weights, cbw_metric_names[metric], weight);
            json_object_set(row, cbw_metric_names[metric], weight);
        }
    }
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

static void add_euclidean(const CbwDocument *document, const CbwBook *book) {
    const CbwEuclideanSpectrum spectrum = cbw_euclid_spectrum(book);
    const double width = spectrum.bin_width;
    const bool binned = width > 0;
    CbwBlock *table = table_of_pairs(
        document, book, true,
        CBW_COLUMNS({"squared_distance", binned ? "squared distance from" : "squared distance",
                     CBW_AS_NUMBER},
                    {binned ? "below" : NULL, "to", CBW_AS_NUMBER}));
    CbwFigure *figure = cbw_document_figure(
        document, (CbwFigure){CBW_BARS, "squared Euclidean distance", "pairs of words"},
        "Euclidean spectrum");
    figure->bar_spacing = binned ? width : spacing_of(&spectrum);
    cbw_figure_add_series(figure, book->name, 0, false);
    for (size_t i = 0; i < spectrum.count; i++) {
        const CbwShell *shell = &spectrum.shells[i];
        json_t *row = cbw_table_row(table, "{sf so* sI}", "squared_distance", shell->distance,
                                    "below", binned ? json_real(shell->distance + width) : NULL,
                                    "pairs", (json_int_t)shell->pairs);
        for (CbwMetric metric = 0; metric < cbw_metric_count(book->carriers, false); metric++)
            json_object_set_new(row, cbw_metric_names[metric], json_real(shell->weight[metric]));
        cbw_figure_add_point(figure, shell->distance + width / 2, (double)shell->pairs);
    }
}

/* Each book has bins of its own, and only their running sums can be compared. */
static void draw_running_sum(CbwFigure *figure, const CbwBook *book) {
    const CbwEuclideanSpectrum spectrum = cbw_euclid_spectrum(book);
    double all = 0, within = 0;
    for (size_t s = 0; s < spectrum.count; s++)
        all += (double)spectrum.shells[s].pairs;
    for (size_t s = 0; s < spectrum.count; s++) {
        within += (double)spectrum.shells[s].pairs;
        cbw_figure_add_point(figure, spectrum.shells[s].distance + spectrum.bin_width,
                             within / all);
    }
}

static void draw_bars(CbwFigure *figure, const CbwBook *book) {
    const CbwSpectrum spectrum = cbw_spectrum_count(book);
    for (size_t distance = 0; distance <= book->length; distance++)
        cbw_figure_add_point(figure, (double)distance, (double)spectrum.pairs[distance]);
}

void cbw_section_spectra(const CbwDocument *document, const CbwBook *const *books, size_t count) {
    static const CbwFigure bars = {CBW_BARS, "Hamming distance", "pairs of words"},
                           sums = {CBW_CURVES, "squared Euclidean distance",
                                   "share of the pairs within it"};
    bool euclidean = false;
    for (size_t i = 0; i < count; i++)
        euclidean |= count > 1 ? books[i]->shaped : books[i]->real;
    CbwFigure *figure = cbw_document_figure(
        document, euclidean ? sums : bars,
        count > 1 ? "Distance spectra" : "Distance spectrum of %s", books[0]->name);
    for (size_t i = 0; i < count; i++) {
        cbw_figure_add_series(figure, books[i]->name, i, false);
        (euclidean ? draw_running_sum : draw_bars)(figure, books[i]);
    }
}

void cbw_section_spectrum(const CbwDocument *document, const CbwBook *book,
                          const CbwSpectrum *spectrum, bool charted) {
    if (!book->real)
        add_hamming(document, book, spectrum->pairs);
    if (!book->real && charted)
        cbw_section_spectra(document, &book, 1);
    if (book->shaped)
        add_euclidean(document, book);
}
