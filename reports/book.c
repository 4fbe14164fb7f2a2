#include "reports/book.h"

#include "analysis/euclid.h"
#include "analysis/separation.h"
#include "book/power.h"
#include "book/schedule.h"
#include "formats/write.h"
#include "reports/rates.h"
#include "reports/shaped.h"
#include "reports/spectra.h"

enum { LISTED_NEIGHBOURS = 8, LISTED_PAIRS = 6, LISTED_FINDINGS = 30, MAX_HEAT_MAP_WORDS = 128 };

static json_t *pairs_of(const CbwBook *book, const CbwSpectrum *spectrum) {
    json_t *pairs = json_array();
    for (size_t distance = 0; !book->real && distance <= book->length; distance++)
        json_array_append_new(pairs, json_integer((json_int_t)spectrum->pairs[distance]));
    return pairs;
}

static json_t *min_distance_of(const CbwBook *book, const CbwSpectrum *spectrum) {
    return book->real ? json_null() : json_integer((json_int_t)spectrum->min_distance);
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
    json_object_set_new(summary, "scenario", json_string(cbw_scenario_names[book->scenario]));
    if (cbw_book_is_ack_bits(book))
        json_object_set_new(summary, "ack_bits", json_integer((json_int_t)book->carriers));
    if (book->shaped)
        json_object_update_new(
            summary, json_pack("{sb sf sf}", "real", book->real, "min_squared_distance",
                               spectrum->min_squared_distance, "peak_db", cbw_book_peak_db(book)));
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
    return book->shaped ? json_real(distance) : cbw_json_count(distance);
}

static const char *nearest_key(const CbwBook *book) {
    return book->shaped ? "nearest_squared_distance" : "nearest_distance";
}

static void add_neighbours(json_t *row, const CbwBook *book, size_t index) {
    g_autoptr(GArray) nearest = g_array_new(false, false, sizeof(size_t));
    const double distance = cbw_separation_nearest(book, index, nearest);
    json_object_set_new(row, nearest_key(book),
                        nearest->len ? distance_value(book, distance) : json_null());
    json_object_set_new(row, "nearest_count", json_integer(nearest->len));
    json_t *labels = cbw_json_child(row, "nearest", json_array());
    const guint listed = book->size <= MAX_HEAT_MAP_WORDS ? G_MAXUINT : LISTED_NEIGHBOURS;
    for (guint i = 0; i < MIN(nearest->len, listed); i++)
        json_array_append_new(labels,
                              json_string(book->entries[g_array_index(nearest, size_t, i)].label));
}

static CbwBlock *create_word_table(const CbwDocument *document, const CbwBook *book,
                                   bool neighbours) {
    const char *key = cbw_format_word_heading(book);
    CbwBlock *table = cbw_document_table(
        document, "words", "Codewords, first symbol first",
        (CbwColumn[]){{"label", "label", CBW_AS_TEXT}, {key, key, CBW_AS_BITS}, {0}});
    const CbwColumn further[] = {
        {book->shaped && !book->real ? "power" : NULL, "power", CBW_AS_NUMBER},
        {cbw_format_csv_has_priors(book) ? "prior" : NULL, "prior", CBW_AS_NUMBER},
        {book->shaped ? "over_mean_db" : NULL, "dB over the mean", CBW_AS_DECIBELS},
        {neighbours ? nearest_key(book) : NULL, cbw_separation_name(book), CBW_AS_NUMBER},
        {neighbours ? "nearest_count" : NULL, "count", CBW_AS_NUMBER},
        {neighbours ? "nearest" : NULL, "nearest neighbours", CBW_AS_TEXT}};
    for (size_t i = 0; i < G_N_ELEMENTS(further); i++)
        if (further[i].key)
            cbw_table_column(table, further[i]);
    cbw_document_feature(document, table);
    return table;
}

void cbw_section_words(const CbwDocument *document, const CbwBook *book, bool neighbours) {
    CbwBlock *table = create_word_table(document, book, neighbours);
    for (size_t i = 0; i < book->size; i++) {
        g_autofree char *word = cbw_shaped_word_text(book, i);
        json_t *row =
            cbw_table_row(table, "{ss ss sf}", "label", book->entries[i].label,
                          cbw_format_word_heading(book), word, "prior", book->entries[i].prior);
        if (book->shaped)
            cbw_shaped_add_power(row, book, i);
        if (neighbours)
            add_neighbours(row, book, i);
    }
}

void cbw_section_spectrum_table(const CbwDocument *document, const CbwBook *book,
                                const CbwSpectrum *spectrum) {
    static const CbwColumn columns[] = {
        {"distance", "distance", CBW_AS_NUMBER}, {"pairs", "pairs", CBW_AS_NUMBER}, {0}};
    const size_t metrics = cbw_metric_count(book->carriers, false);
    g_autofree CbwWeightedSpectrum *weighted = cbw_spectrum_weigh(book, metrics, CBW_BY_HAMMING);
    CbwBlock *table = cbw_document_table(
        document, NULL,
        cbw_pool_printf(document->pool,
                        "Distance spectrum%s: unordered pairs, and ordered pairs "
                        "weighted by prior and by each metric's cost",
                        book->per_schedule ? " within the schedules" : ""),
        columns);
    json_t *weights = cbw_json_child(document->data, "weighted", json_object());
    for (CbwMetric metric = 0; metric < metrics; metric++) {
        const char *name = cbw_metric_names[metric];
        cbw_table_column(table, (CbwColumn){name, name, CBW_AS_RATE});
        json_t *by_distance = cbw_json_child(weights, name, json_array());
        for (size_t distance = 0; distance <= book->length; distance++)
            json_array_append_new(by_distance, json_real(weighted->weight[metric][distance]));
    }
    for (json_int_t distance = 0; distance <= (json_int_t)book->length; distance++) {
        const json_int_t count = (json_int_t)spectrum->pairs[distance];
        json_t *row =
            count ? cbw_table_row(table, "{sI sI}", "distance", distance, "pairs", count) : NULL;
        for (CbwMetric metric = 0; row && metric < metrics; metric++)
            json_object_set_new(row, cbw_metric_names[metric],
                                json_real(weighted->weight[metric][distance]));
    }
}

void cbw_section_spectrum(const CbwDocument *document, const CbwBook *book,
                          const CbwSpectrum *spectrum) {
    if (!book->real) {
        cbw_section_spectrum_table(document, book, spectrum);
        cbw_section_spectra(document, &book, 1);
    }
    if (book->shaped)
        cbw_section_euclidean_spectrum(document, book);
}

void cbw_section_schedules(const CbwDocument *document, const CbwBook *book) {
    static const CbwColumn squared = {"min_squared_distance", "minimum squared distance",
                                      CBW_AS_NUMBER};
    const CbwColumn columns[] = {{"schedule", "schedule", CBW_AS_TEXT},
                                 {"size", "words", CBW_AS_NUMBER},
                                 {"min_distance", "minimum distance", CBW_AS_NUMBER},
                                 {"nearest_pairs", "pairs at it", CBW_AS_NUMBER},
                                 book->shaped ? squared : (CbwColumn){0},
                                 {0}};
    const CbwSchedule *schedule =
        (const CbwSchedule *)cbw_book_schedules(document->pool, book)->data;
    const char *caption = "By schedule (transport blocks per carrier; --schedule picks one)";
    CbwBlock *table =
        schedule->name ? cbw_document_table(document, "schedules", caption, columns) : NULL;
    for (; schedule->name; schedule++) {
        const CbwSpectrum spectrum = cbw_spectrum_count(schedule->book);
        cbw_table_row(table, "{ss sI so so so so*}", "schedule", schedule->name, "size",
                      (json_int_t)schedule->book->size, "min_distance",
                      min_distance_of(book, &spectrum), "nearest_pairs",
                      book->real ? json_null()
                                 : json_integer((json_int_t)spectrum.pairs[spectrum.min_distance]),
                      "pairs", pairs_of(schedule->book, &spectrum), squared.key,
                      book->shaped ? json_real(cbw_euclid_least(schedule->book)) : NULL);
    }
}

void cbw_section_distances(const CbwDocument *document, const CbwBook *book) {
    const CbwSpectrum spectrum = cbw_section_overview(document, book);
    cbw_section_spectrum(document, book, &spectrum);
    cbw_section_schedules(document, book);
}

void cbw_section_matrix(const CbwDocument *document, const CbwBook *book) {
    CbwBlock *table = cbw_document_table(
        document, NULL, book->shaped ? "Squared Euclidean distances" : "Distance matrix",
        (CbwColumn[]){{"label", "label", CBW_AS_TEXT}, {0}});
    cbw_document_feature(document, table);
    json_t *labels = cbw_json_child(document->data, "labels", json_array()),
           *matrix = cbw_json_child(document->data, "matrix", json_array());
    for (size_t i = 0; i < book->size; i++) {
        const char *label = book->entries[i].label,
                   *key = cbw_pool_printf(document->pool, "to.%zu", i);
        cbw_table_column(table, (CbwColumn){key, label, CBW_AS_NUMBER});
        json_t *distances = json_array();
        for (size_t j = 0; j < book->size; j++)
            json_array_append_new(distances, distance_value(book, cbw_separation(book, i, j)));
        json_array_append_new(labels, json_string(label));
        json_array_append_new(matrix, distances);
        cbw_table_row(table, "{ss sO}", "label", label, "to", distances);
    }
}

void cbw_section_heat_map(const CbwDocument *document, const CbwBook *book) {
    if (book->size > MAX_HEAT_MAP_WORDS || book->size < 2)
        return;
    g_autofree char *caption = g_strconcat("Distances between the words of ", book->name, NULL);
    CbwFigure *figure = cbw_document_figure(
        document,
        (CbwFigure){CBW_HEAT_MAP, "word",
                    book->shaped ? "squared Euclidean distance" : "Hamming distance"},
        caption);
    for (size_t i = 0; i < book->size; i++) {
        cbw_figure_add_series(figure, book->entries[i].label, 0, false);
        for (size_t j = 0; j < book->size; j++)
            cbw_figure_add_point(figure, (double)j, cbw_shaped_rounded(cbw_separation(book, i, j)));
    }
}

static void add_misses(const CbwDocument *document, const CbwAssessment *assessed) {
    json_t *missed = cbw_json_child(document->data, "under_threshold", json_object());
    g_autoptr(GString) shares = g_string_new(NULL);
    for (CbwMetric metric = 0; metric < assessed->metrics; metric++) {
        const char *name = cbw_metric_names[metric];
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
    const bool shaped = book->shaped;
    const char *key = shaped ? "squared_distance" : "distance";
    const CbwColumn columns[] = {{"metric", "metric", CBW_AS_TEXT},
                                 {"sent", "sent", CBW_AS_TEXT},
                                 {"read", "read as", CBW_AS_TEXT},
                                 {key, cbw_separation_name(book), CBW_AS_NUMBER},
                                 {"rate", "rate", CBW_AS_RATE},
                                 {"percent", "% of bound", CBW_AS_NUMBER},
                                 {0}};
    const char *link = cbw_link_description(document->pool, &assessed->link);
    g_autofree char *caption = g_strdup_printf(
        "The pairs that add most to each union bound, at Es/N0 %g dB: %s", assessed->esn0_db, link);
    cbw_document_put(document, "{ss sf sf}", "link", link, "pfa", assessed->link.pfa, "esn0_db",
                     assessed->esn0_db);
    CbwBlock *table = cbw_document_table(document, "worst_pairs", caption, columns);
    cbw_document_feature(document, table);
    json_t *bounds = cbw_json_child(document->data, "bounds", json_object());
    for (CbwMetric metric = 0; metric < assessed->metrics; metric++) {
        CbwPairTerm terms[LISTED_PAIRS];
        const size_t count = cbw_bound_worst_pairs(book, metric, assessed->model.branches,
                                                   assessed->esn0_db, terms, LISTED_PAIRS);
        const double total = assessed->bounds[metric];
        json_object_set_new(bounds, cbw_metric_names[metric], cbw_json_number(total));
        for (const CbwPairTerm *term = terms; term < terms + count; term++)
            cbw_table_row(
                table, "{ss ss ss so sf so}", "metric", cbw_metric_names[metric], "sent",
                book->entries[term->sent].label, "read", book->entries[term->read].label, key,
                distance_value(book, shaped ? term->squared_distance : (double)term->distance),
                "rate", term->rate, "percent",
                cbw_json_number(round(1000 * term->rate / total) / 10));
    }
    add_misses(document, assessed);
}

static void add_mismatches(const CbwDocument *document, const CbwBook *book, const CbwBook *base,
                           const CbwCompatibility *findings) {
    json_t *rows = cbw_json_child(document->data, "mismatches", json_array());
    if (!findings->mismatches->len)
        cbw_document_add(document, CBW_PARAGRAPH,
                         "Compatible with %s: all %zu of its messages keep their words.",
                         base->name, findings->checked);
    else
        cbw_document_add(document, CBW_PARAGRAPH,
                         "Not compatible with %s: %u of its %zu messages lose their words.",
                         base->name, findings->mismatches->len, findings->checked);
    for (guint i = 0; i < findings->mismatches->len; i++) {
        const CbwMismatch *pair = &g_array_index(findings->mismatches, CbwMismatch, i);
        g_autofree char *expected = cbw_book_word_text(base, (size_t)(pair->base - base->entries));
        g_autofree char *found =
            pair->own ? cbw_book_word_text(book, (size_t)(pair->own - book->entries)) : NULL;
        const char *label = (pair->own ? pair->own : pair->base)->label;
        json_array_append_new(
            rows, json_pack("{ss ss? ss}", "label", label, "bits", found, "expected", expected));
        if (i < LISTED_FINDINGS)
            cbw_document_add(document, CBW_PARAGRAPH, "%s is %s, where %s has %s.", label,
                             found ? found : "missing", base->name, expected);
    }
}

void cbw_section_compatibility(const CbwDocument *document, const CbwBook *book,
                               const CbwBook *base, const CbwCompatibility *findings,
                               size_t wanted_guard) {
    const bool guarded = findings->guard != SIZE_MAX;
    cbw_document_put(document, "{ss sb so sb}", "base", base->name, "compatible",
                     !findings->mismatches->len, "guard",
                     guarded ? json_integer((json_int_t)findings->guard) : json_null(),
                     "guard_kept", !findings->too_close->len);
    add_mismatches(document, book, base, findings);
    if (findings->too_close->len)
        cbw_document_add(
            document, CBW_PARAGRAPH,
            "The guard is %zu, under the %zu wanted: new words come too close to PRE or POST.",
            findings->guard, wanted_guard);
    else if (guarded)
        cbw_document_add(document, CBW_PARAGRAPH,
                         "The guard is %zu: every new word is at least that far from PRE and POST.",
                         findings->guard);
    json_t *rows = cbw_json_child(document->data, "too_close", json_array());
    for (guint i = 0; i < findings->too_close->len; i++) {
        const CbwApproach *near = &g_array_index(findings->too_close, CbwApproach, i);
        json_array_append_new(rows, json_pack("{ss ss sI}", "label", near->own->label, "marker",
                                              near->marker->label, "distance",
                                              (json_int_t)near->distance));
        if (i < LISTED_FINDINGS && near->distance)
            cbw_document_add(document, CBW_PARAGRAPH, "%s is at distance %zu from %s.",
                             near->own->label, near->distance, near->marker->label);
        else if (i < LISTED_FINDINGS)
            cbw_document_add(document, CBW_PARAGRAPH, "%s is the %s word.", near->own->label,
                             near->marker->label);
    }
}
