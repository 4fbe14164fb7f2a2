#include "analysis/separation.h"
#include "book/power.h"
#include "book/schedule.h"
#include "formats/properties.h"
#include "formats/write.h"
#include "reports/sections.h"

enum { LISTED_NEIGHBOURS = 8, LISTED_PAIRS = 6, MAX_HEAT_MAP_WORDS = 128 };

static json_t *pairs_of(const CbwBook *book, const CbwSpectrum *spectrum) {
    json_t *pairs = json_array();
    for (size_t distance = 0; !book->real && distance <= book->length; distance++)
        json_array_append_new(pairs, cbw_json_size(spectrum->pairs[distance]));
    return pairs;
}

static json_t *min_distance_of(const CbwBook *book, const CbwSpectrum *spectrum) {
    return book->real ? json_null() : cbw_json_size(spectrum->min_distance);
}

static json_t *nearest_pairs_of(const CbwBook *book, const CbwSpectrum *spectrum) {
    return book->real ? json_null() : cbw_json_size(spectrum->pairs[spectrum->min_distance]);
}

json_t *cbw_book_summary(const CbwBook *book, const CbwSpectrum *spectrum) {
    CbwBook joint = *book;
    joint.per_schedule = false;
    const CbwSpectrum all = book->per_schedule ? cbw_spectrum_count(&joint) : *spectrum;
    json_t *summary = json_pack(
        "{ss ss ss ss sI sI so sI sb sf so ss sb so*}", "name", book->name, "title", book->title,
        "source", book->source, "note", book->note, "length", (json_int_t)book->length, "size",
        (json_int_t)book->size, "min_distance", min_distance_of(book, spectrum), "carriers",
        (json_int_t)book->carriers, "ternary", book->ternary, "symbol_energy", book->symbol_energy,
        "pairs", pairs_of(book, &all), "standing", cbw_standing_names[book->standing],
        "per_schedule", book->per_schedule, "pairs_within_schedules",
        book->per_schedule ? pairs_of(book, spectrum) : NULL);
    if (cbw_properties_format(book) > 2)
        json_object_set_new(summary, "book_scenario",
                            json_string(cbw_scenario_names[book->scenario]));
    if (cbw_book_is_ack_bits(book))
        json_object_set_new(summary, "ack_bits", cbw_json_size(book->carriers));
    if (book->shaped)
        cbw_json_put(summary, "{sb sf sf}", "real", book->real, "min_squared_distance",
                     spectrum->min_squared_distance, "peak_db", cbw_book_peak_db(book));
    return summary;
}

CbwSpectrum cbw_section_overview(const CbwDocument *document, const CbwBook *book) {
    const CbwSpectrum spectrum = cbw_spectrum_count(book);
    json_object_update_new(document->data, cbw_book_summary(book, &spectrum));
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_append_printf(text, "%s%s%zu words of %zu %s", book->title, *book->title ? ": " : "",
                           book->size, book->length,
                           book->real      ? "real symbols"
                           : book->ternary ? "ternary symbols"
                                           : "bits");
    if (!book->real)
        g_string_append_printf(text, "%s minimum distance %zu",
                               book->shaped ? " with a power each," : ",", spectrum.min_distance);
    if (book->shaped)
        g_string_append_printf(text, ", minimum squared Euclidean distance %.4g",
                               spectrum.min_squared_distance);
    g_string_append(text, book->per_schedule ? " within each schedule" : "");
    if (book->shaped)
        g_string_append_printf(text, "; peak power %.2f dB over the mean", cbw_book_peak_db(book));
    if (book->carriers)
        g_string_append_printf(text,
                               cbw_book_is_ack_bits(book) ? "; %zu ACK bit%s"
                                                          : "; HARQ feedback for %zu carrier%s",
                               book->carriers, book->carriers > 1 ? "s" : "");
    if (book->own_scenario)
        g_string_append_printf(text, "; scenario %s", cbw_scenario_names[book->scenario]);
    if (book->symbol_energy != 1)
        g_string_append_printf(text, "; symbol energy %g", book->symbol_energy);
    cbw_document_add(document, CBW_PARAGRAPH, "%s.", text->str);
    static const char *const lead_ins[] = {[CBW_USERS] = "Source:",
                                           [CBW_STANDARDISED] = "It is standardised:",
                                           [CBW_PROPOSED] = "It is proposed, and in no standard:",
                                           [CBW_OURS] = "It is ours, found by:"};
    if (*book->source)
        cbw_document_add(document, CBW_PARAGRAPH, "%s %s", lead_ins[book->standing], book->source);
    if (*book->note)
        cbw_document_add(document, CBW_PARAGRAPH, "Note: %s", book->note);
    return spectrum;
}

static json_t *distance_value(const CbwBook *book, double distance) {
    return book->shaped ? cbw_json_number(distance) : cbw_json_count(distance);
}

static void add_neighbours(CbwBlock *table, const CbwBook *book, size_t index) {
    g_autoptr(GArray) nearest = g_array_new(false, false, sizeof(size_t));
    const double distance = cbw_nearest_distance(book, index, book->shaped, nearest);
    json_t *labels = json_array();
    const guint listed = book->size <= MAX_HEAT_MAP_WORDS ? G_MAXUINT : LISTED_NEIGHBOURS;
    for (guint i = 0; i < MIN(nearest->len, listed); i++)
        json_array_append_new(labels,
                              json_string(book->entries[g_array_index(nearest, size_t, i)].label));
    cbw_table_put(table, book->shaped ? "nearest_squared_distance" : "nearest_distance",
                  cbw_separation_name(book), CBW_AS_NUMBER, distance_value(book, distance));
    cbw_table_put(table, "nearest_count", "count", CBW_AS_NUMBER, json_integer(nearest->len));
    cbw_table_put(table, "nearest", "nearest neighbours", CBW_AS_TEXT, labels);
}

/* Real symbols are aligned at four decimals if that loses nothing. */
static char *word_text(const CbwBook *book, size_t index) {
    const double *symbols = book->entries[index].symbols;
    for (size_t k = 0; symbols && k < book->length; k++)
        if (round(symbols[k] * 1e4) / 1e4 != symbols[k])
            return cbw_format_word(book, index);
    return cbw_book_word_text(book, index);
}

void cbw_section_words(const CbwDocument *document, const CbwBook *book, bool neighbours) {
    const char *key = cbw_format_word_heading(book);
    CbwBlock *table = cbw_document_table(document, "words",
                                         CBW_COLUMNS({"label", "label"}, {key, key, CBW_AS_BITS}),
                                         "Codewords, first symbol first");
    const bool priors = cbw_format_csv_has_priors(book);
    cbw_document_feature(document, table);
    for (size_t i = 0; i < book->size; i++) {
        const CbwEntry *entry = &book->entries[i];
        g_autofree char *word = word_text(book, i);
        cbw_table_row(table, "{ss ss sf}", "label", entry->label, key, word, "prior", entry->prior);
        if (book->shaped && !book->real)
            cbw_table_put(table, "power", "power", CBW_AS_NUMBER, json_real(entry->power));
        if (priors)
            cbw_table_column(table, "prior", "prior", CBW_AS_NUMBER);
        if (book->shaped)
            cbw_table_put(table, "over_mean_db", "dB over the mean", CBW_AS_DECIBELS,
                          cbw_json_number(cbw_book_power_db(book, entry)));
        if (neighbours)
            add_neighbours(table, book, i);
    }
}

void cbw_section_schedules(const CbwDocument *document, const CbwBook *book) {
    const CbwSchedule *schedule =
        (const CbwSchedule *)cbw_book_schedules(document->pool, book)->data;
    if (!schedule->name)
        return;
    CbwBlock *table =
        cbw_document_table(document, "schedules", NULL,
                           "By schedule (transport blocks per carrier; --schedule picks one)");
    for (; schedule->name; schedule++) {
        const CbwSpectrum spectrum = cbw_spectrum_count(schedule->book);
        cbw_table_row(table, "{so}", "pairs", pairs_of(schedule->book, &spectrum));
        cbw_table_put(table, "schedule", "schedule", CBW_AS_TEXT, json_string(schedule->name));
        cbw_table_put(table, "size", "words", CBW_AS_NUMBER, cbw_json_size(schedule->book->size));
        cbw_table_put(table, "min_distance", "minimum distance", CBW_AS_NUMBER,
                      min_distance_of(book, &spectrum));
        cbw_table_put(table, "nearest_pairs", "pairs at it", CBW_AS_NUMBER,
                      nearest_pairs_of(book, &spectrum));
        if (book->shaped)
            cbw_table_put(table, "min_squared_distance", "minimum squared distance", CBW_AS_NUMBER,
                          json_real(spectrum.min_squared_distance));
    }
}

void cbw_section_matrix(const CbwDocument *document, const CbwBook *book) {
    CbwBlock *table =
        cbw_document_table(document, NULL, CBW_COLUMNS({"label", "label"}),
                           book->shaped ? "Squared Euclidean distances" : "Distance matrix");
    cbw_document_feature(document, table);
    for (size_t i = 0; i < book->size; i++) {
        const char *label = book->entries[i].label;
        cbw_table_column(table, cbw_pool_printf(document->pool, "to.%zu", i), label, CBW_AS_NUMBER);
        cbw_json_append(document->data, "labels", json_string(label));
        json_t *distances = cbw_json_append(document->data, "matrix", json_array());
        for (size_t j = 0; j < book->size; j++)
            json_array_append_new(distances, distance_value(book, cbw_separation(book, i, j)));
        cbw_table_row(table, "{ss sO}", "label", label, "to", distances);
    }
}

void cbw_section_heat_map(const CbwDocument *document, const CbwBook *book) {
    if (book->size > MAX_HEAT_MAP_WORDS || book->size < 2)
        return;
    const char *distance = book->shaped ? "squared Euclidean distance" : "Hamming distance";
    CbwFigure *figure = cbw_document_figure(document, (CbwFigure){CBW_HEAT_MAP, "word", distance},
                                            "Distances between the words of %s", book->name);
    for (size_t i = 0; i < book->size; i++) {
        cbw_figure_add_series(figure, book->entries[i].label, 0, false);
        for (size_t j = 0; j < book->size; j++)
            cbw_figure_add_point(figure, (double)j, cbw_rounded(cbw_separation(book, i, j), 3));
    }
}

static void add_totals(const CbwDocument *document, const CbwAssessment *assessed) {
    json_t *bounds = cbw_json_child(document->data, "bounds", json_object()),
           *missed = cbw_json_child(document->data, "under_threshold", json_object());
    g_autoptr(GString) shares = g_string_new(NULL);
    for (CbwMetric metric = 0; metric < assessed->metrics; metric++) {
        const char *name = cbw_metric_names[metric];
        json_object_set_new(bounds, name, cbw_json_number(assessed->bounds[metric]));
        json_object_set_new(missed, name, cbw_json_number(assessed->missed[metric]));
        if (assessed->missed[metric] > 0)
            g_string_append_printf(shares, "%s%.1f %% of the bound on %s",
                                   shares->len ? ", and " : "",
                                   100 * assessed->missed[metric] / assessed->bounds[metric], name);
    }
    if (shares->len)
        cbw_document_add(document, CBW_PARAGRAPH,
                         "Words that fall under the threshold, and are read as DTX, make %s.",
                         shares->str);
    if (assessed->problem)
        cbw_document_add(document, CBW_PARAGRAPH, "There is no bound: %s.", assessed->problem);
}

void cbw_section_worst_pairs(const CbwDocument *document, const CbwAssessment *assessed) {
    const CbwBook *book = assessed->link.sender;
    const char *key = book->shaped ? "squared_distance" : "distance";
    const CbwColumn *columns =
        CBW_COLUMNS({"metric", "metric"}, {"sent", "sent"}, {"read", "read as"},
                    {key, cbw_separation_name(book), CBW_AS_NUMBER}, {"rate", "rate", CBW_AS_RATE},
                    {"percent", "% of bound", CBW_AS_NUMBER});
    const char *link = cbw_link_description(document->pool, &assessed->link);
    cbw_document_put(document, "{ss sf sf}", "link", link, "pfa", assessed->link.pfa, "esn0_db",
                     assessed->esn0_db);
    CbwBlock *table = cbw_document_table(
        document, "worst_pairs", columns,
        "The pairs that add most to each union bound, at Es/N0 %g dB: %s", assessed->esn0_db, link);
    cbw_document_feature(document, table);
    for (CbwMetric metric = 0; metric < assessed->metrics; metric++) {
        CbwPairTerm terms[LISTED_PAIRS];
        const size_t count = cbw_bound_worst_pairs(book, metric, assessed->model.branches,
                                                   assessed->esn0_db, terms, LISTED_PAIRS);
        const double total = assessed->bounds[metric];
        for (const CbwPairTerm *term = terms; term < terms + count; term++)
            cbw_table_row(table, "{ss ss ss so sf so}", "metric", cbw_metric_names[metric], "sent",
                          book->entries[term->sent].label, "read", book->entries[term->read].label,
                          key,
                          distance_value(book, book->shaped ? term->squared_distance
                                                            : (double)term->distance),
                          "rate", term->rate, "percent",
                          cbw_json_number(round(1000 * term->rate / total) / 10));
    }
    add_totals(document, assessed);
}

void cbw_report_catalogue(CbwDocument *document, const GArray *books) {
    const CbwColumn *columns = CBW_COLUMNS(
        {"name", "name"}, {"size", "words", CBW_AS_NUMBER}, {"length", "length", CBW_AS_NUMBER},
        {"min_distance", "distance", CBW_AS_NUMBER},
        {"nearest_pairs", "pairs at it", CBW_AS_NUMBER}, {"needed_db", "Es/N0 dB", CBW_AS_DECIBELS},
        {"pfa", "Pfa", CBW_AS_NUMBER}, {"standing", "standing"});
    cbw_document_title(document, "The catalogue of codebooks");
    cbw_document_table(document, "codebooks", columns,
                       "The books, and the Es/N0 that each needs for 1 %% misdetection in AWGN, by "
                       "the union bound");
    for (const CbwAssessment *each = (const CbwAssessment *)books->data; each->book; each++) {
        const CbwDocument *section = cbw_document_within(document, "codebooks");
        cbw_document_add(section, CBW_HEADING, "%s", each->book->name);
        cbw_section_overview(section, each->book);
        if (!each->book->real) /* before the table, to share a page with the heading */
            cbw_section_spectra(section, &each->book, 1);
        cbw_section_spectrum(section, each->book, &each->spectrum, false);
        cbw_section_schedules(section, each->book);
        cbw_document_put(section, "{so so sf}", "nearest_pairs",
                         nearest_pairs_of(each->book, &each->spectrum), "needed_db",
                         cbw_json_number(each->required_db), "pfa", each->link.pfa);
    }
}
