#include "formats/read.h"

#include "base/file.h"
#include "book/power.h"
#include "formats/book/books.h"
#include "formats/containers/containers.h"
#include "formats/properties.h"
#include "formats/roles/roles.h"

static void find_tables(CbwGrid *grid) {
    const guint before = grid->source->tables->len;
    if (cbw_real_table_find(grid))
        return;
    cbw_notation_resolve(grid);
    if (grid->kind < CBW_GRID_MATRIX) {
        cbw_basis_find(grid);
        cbw_reflow(grid);
    }
    cbw_regions_find(grid);
    if (grid->source->tables->len == before && cbw_is_refused(grid))
        cbw_table_add(grid, &(CbwCell){.line = 1}, grid->caption)->fragment = true;
}

/* Fails with the problem, or else hands the notes and doubts to the reading. */
static bool deliver(const CbwSource *source, const CbwFindings *findings) {
    if (findings->count[CBW_PROBLEM])
        return cbw_fail(source->error, "%s", findings->lines[CBW_PROBLEM][0]);
    for (CbwSeverity severity = CBW_NOTE; severity < CBW_PROBLEM; severity++)
        for (size_t i = 0; i < findings->count[severity]; i++)
            cbw_reading_say(&source->reading, severity == CBW_DOUBT, "%s",
                            i < CBW_MAX_FINDINGS ? findings->lines[severity][i]
                                                 : "further notes are left out");
    return true;
}

static bool fill_book(const CbwSource *source, CbwBook *book) {
    for (guint i = 0; i < source->grids->len && !cbw_source_is_full(source); i++)
        find_tables(source->grids->pdata[i]);
    if (cbw_source_is_full(source))
        return cbw_source_fail(
            source, 0, "more cells than a book within the limits of %d words and %d symbols has",
            CBW_MAX_WORDS, CBW_MAX_LENGTH);
    deliver(source, &source->findings);
    CbwTable *table = cbw_choice_make(source);
    if (table && !cbw_is_refused(table))
        (table->matrix == CBW_MATRIX_WORDS ? cbw_words_list : cbw_linear_span)(table, book);
    return table && deliver(source, &table->findings);
}

/* The receivers work in single precision. */
static bool can_be_sent(const CbwBook *book, const char *origin, GError **error) {
    double mean = 0;
    for (size_t i = 0; i < book->size; i++)
        mean += book->entries[i].prior * book->entries[i].power;
    if (mean == 0)
        return cbw_fail_at(error, origin, 0, "every word that is sent has power 0");
    return !book->shaped || cbw_book_peak_db(book) <= CBW_MAX_PEAK_DB ||
           cbw_fail_at(error, origin, 0,
                       "the strongest word is %.0f dB over the mean power, past the limit of %d dB",
                       cbw_book_peak_db(book), CBW_MAX_PEAK_DB);
}

CbwBook *cbw_format_read(const GString *bytes, const CbwReading *reading, GError **error) {
    g_autoptr(CbwPool) pool = cbw_pool_create();
    g_autoptr(GError) cause = NULL;
    CbwSource *source = cbw_source_create(pool, reading, &cause);
    g_autofree char *stem = cbw_file_stem(reading->origin);
    g_autoptr(CbwBook) book = cbw_book_create(stem, 0);
    if (cbw_container_read(bytes, source) && fill_book(source, book) &&
        cbw_properties_apply(source->properties, book, reading->origin, &cause) &&
        can_be_sent(book, reading->origin, &cause))
        return g_steal_pointer(&book);
    return cbw_fail_null(error, "%s", cause->message);
}

CbwBook *cbw_format_read_text(const char *text, const char *origin, GError **error) {
    g_autoptr(GString) bytes = g_string_new(text);
    return cbw_format_read(bytes, &(CbwReading){.origin = origin}, error);
}
