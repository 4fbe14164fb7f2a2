#include "formats/read.h"

#include "base/file.h"
#include "book/power.h"
#include "formats/book/choice.h"
#include "formats/book/linear.h"
#include "formats/book/words.h"
#include "formats/cells/notation.h"
#include "formats/containers/container.h"
#include "formats/properties.h"
#include "formats/roles/basis.h"
#include "formats/roles/real_table.h"
#include "formats/roles/reflow.h"
#include "formats/roles/regions.h"

static GPtrArray *find_tables(const CbwSource *source) {
    GPtrArray *tables = cbw_table_array();
    for (guint i = 0; i < source->grids->len && !cbw_source_is_full(source); i++) {
        CbwGrid *grid = source->grids->pdata[i];
        const guint before = tables->len;
        if (cbw_real_table_find(grid, tables))
            continue;
        cbw_notation_resolve(grid);
        if (grid->kind < CBW_GRID_MATRIX) {
            cbw_basis_find(grid, tables);
            cbw_reflow(grid);
        }
        cbw_regions_find(grid, tables);
        if (tables->len == before && cbw_findings_refuse(&grid->findings))
            cbw_table_add(tables, grid, &(CbwCell){.line = 1}, grid->caption)->fragment = true;
    }
    return tables;
}

static bool fill_book(CbwSource *source, CbwBook *book, GError **error) {
    g_autoptr(GPtrArray) tables = find_tables(source);
    if (cbw_source_is_full(source))
        return cbw_fail_at(
            error, source->reading->origin, 0,
            "more cells than a book within the limits of %d words and %d symbols has",
            CBW_MAX_WORDS, CBW_MAX_LENGTH);
    if (!cbw_findings_deliver(&source->findings, source->reading, error))
        return false;
    CbwTable *table = cbw_choice_make(tables, source->reading, error);
    if (!table)
        return false;
    if (!cbw_findings_refuse(&table->findings))
        (table->matrix == CBW_MATRIX_WORDS ? cbw_words_list : cbw_linear_span)(table, book);
    return cbw_findings_deliver(&table->findings, source->reading, error);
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
    CbwReading informed = *reading;
    g_autoptr(CbwSource) source = cbw_source_create(&informed);
    g_autoptr(json_t) properties = json_object();
    g_autofree char *stem = cbw_file_stem(reading->origin);
    g_autoptr(CbwBook) book = cbw_book_create(stem, 0);
    g_autoptr(GError) cause = NULL;
    if (cbw_container_read(bytes, source, &informed, properties, &cause) &&
        fill_book(source, book, &cause) &&
        cbw_properties_apply(properties, book, reading->origin, &cause) &&
        can_be_sent(book, reading->origin, &cause))
        return g_steal_pointer(&book);
    cbw_fail(error, "%s", cause->message);
    return NULL;
}

CbwBook *cbw_format_read_text(const char *text, const char *origin, GError **error) {
    g_autoptr(GString) bytes = g_string_new(text);
    return cbw_format_read(bytes, &(CbwReading){.origin = origin}, error);
}
