/* The list of books, with a preview. */
#include "store/catalogue.h"
#include "base/file.h"
#include "tui/app.h"
#include "tui/chart.h"
#include "tui/dialog.h"
#include "tui/errands.h"
#include "tui/jobs.h"
#include "tui/views.h"

enum { NUMBERS_WIDTH = 22, WIDEST_LIST = 64 };

static const struct {
    const char *key, *title;
    double direction;
} orders[] = {{"", "as listed", 0},
              {"size", "by size", -1},
              {"min_distance", "by distance", -1},
              {"needed_db", "by SNR needed", 1}};

typedef struct {
    CbwView view;
    CbwCursor cursor;
    GPtrArray *rows; /* of the list command: filtered and sorted */
    json_t *marks;   /* the names, as keys, in the order marked */
    char *filter;
    size_t order;
} Catalogue;

static const json_t *current(const Catalogue *catalogue) {
    return catalogue->cursor.at < catalogue->rows->len
               ? catalogue->rows->pdata[catalogue->cursor.at]
               : NULL;
}

static const char *current_name(const Catalogue *catalogue) {
    return cbw_json_get_text(current(catalogue), "name");
}

static int in_order(const void *a, const void *b, void *view) {
    const size_t order = ((const Catalogue *)view)->order;
    const double direction = orders[order].direction, last = direction * DBL_MAX;
    const double x = direction * cbw_json_get_number(*(json_t *const *)a, orders[order].key, last),
                 y = direction * cbw_json_get_number(*(json_t *const *)b, orders[order].key, last);
    return (x > y) - (x < y);
}

/* The cursor stays on its book. */
static void arrange(Catalogue *catalogue) {
    g_autofree char *chosen = g_strdup(current_name(catalogue));
    const json_t *all = cbw_view_data(&catalogue->view, "books");
    g_ptr_array_set_size(catalogue->rows, 0);
    for (size_t i = 0; i < json_array_size(all); i++) {
        json_t *row = json_array_get(all, i);
        if (strcasestr(cbw_json_get_text(row, "name"), catalogue->filter) ||
            strcasestr(cbw_json_get_text(row, "title"), catalogue->filter))
            g_ptr_array_add(catalogue->rows, json_incref(row));
    }
    g_ptr_array_sort_with_data(catalogue->rows, in_order, catalogue);
    for (guint i = 0; i < catalogue->rows->len; i++)
        if (g_str_equal(cbw_json_get_text(catalogue->rows->pdata[i], "name"), chosen))
            catalogue->cursor.at = i;
}

static void draw_preview(const json_t *row, CbwArea area) {
    cbw_put_lines(&area, CBW_LOOK_STRONG, "%s (%s)", cbw_json_get_text(row, "name"),
                  cbw_json_get_text(row, "origin"));
    cbw_put_lines(&area, CBW_LOOK_USUAL, "%s", cbw_json_get_text(row, "title"));
    cbw_area_top(&area, 1);
    cbw_chart_spectrum(&area, json_object_get(row, "pairs"), NULL);
    cbw_area_top(&area, 1);
    if (json_is_number(json_object_get(row, "needed_db")))
        cbw_put_lines(&area, CBW_LOOK_USUAL,
                      "Needs Es/N0 %.2f dB for 1 %% misdetection, by the union bound.",
                      cbw_json_get_number(row, "needed_db", 0));
    cbw_put_lines(&area, CBW_LOOK_FAINT, "%s", cbw_json_get_text(row, "source"));
    cbw_put_lines(&area, CBW_LOOK_FAINT, "%s", cbw_json_get_text(row, "note"));
}

static void draw(void *view, CbwArea area) {
    Catalogue *catalogue = view;
    arrange(catalogue);
    const CbwArea preview =
        cbw_area_right(&area, MAX(area.width * 3 / 8, area.width - WIDEST_LIST));
    const int name_width = area.width - NUMBERS_WIDTH - 3;
    cbw_put(cbw_area_top(&area, 1), 0, 2, CBW_LOOK_STRONG, "%-*s words bits  d SNR dB", name_width,
            "book");
    cbw_put(cbw_area_bottom(&area, 1), 0, 2, CBW_LOOK_FAINT, "%u books %s%s%s, %zu marked",
            catalogue->rows->len, orders[catalogue->order].title,
            *catalogue->filter ? ", matching " : "", catalogue->filter,
            json_object_size(catalogue->marks));
    const size_t end = cbw_cursor_fit_rows(&catalogue->cursor, catalogue->rows->len, area);
    for (size_t i = catalogue->cursor.first; i < end; i++) {
        const json_t *row = catalogue->rows->pdata[i];
        const char *name = cbw_json_get_text(row, "name");
        g_autofree char *needed =
            cbw_value_text(json_object_get(row, "needed_db"), CBW_AS_DECIBELS);
        CbwLook look = CBW_LOOK_USUAL;
        const CbwArea line = cbw_cursor_row(&catalogue->cursor, i, &look);
        cbw_put(line, 0, 0, look, "%s", json_object_get(catalogue->marks, name) ? "*" : "");
        cbw_put(line, 0, cbw_put_field(line, 0, 1, name_width, look, name), look,
                " %5.0f %4.0f %2.0f %6s", cbw_json_get_number(row, "size", 0),
                cbw_json_get_number(row, "length", 0), cbw_json_get_number(row, "min_distance", 0),
                needed);
    }
    if (current(catalogue))
        draw_preview(current(catalogue), preview);
}

static void reload(void *view) {
    cbw_jobs_show(view, cbw_request_create(cbw_command_list.name));
}

static bool has_book(const void *view) {
    return current(view);
}

static bool has_own_book(const void *view) {
    return current(view) && !cbw_catalogue_is_built_in(current_name(view));
}

static bool is_narrowed(const void *view) {
    const Catalogue *catalogue = view;
    return *catalogue->filter || json_object_size(catalogue->marks);
}

static void open_book(void *view) {
    g_autoptr(GError) error = NULL;
    CbwBook *book = cbw_catalogue_open(cbw_app_store(), current_name(view), &error);
    if (book)
        cbw_view_book(book);
    else
        cbw_app_complain("%s", error->message);
}

static void set_filter(void *view, const char *text) {
    Catalogue *catalogue = view;
    g_free(catalogue->filter);
    catalogue->filter = g_strdup(text);
    catalogue->cursor.at = 0;
    g_ptr_array_set_size(catalogue->rows, 0);
}

static void filter(void *view) {
    cbw_ask_live("Filter", ((Catalogue *)view)->filter, set_filter, view);
}

static void widen(void *view) {
    Catalogue *catalogue = view;
    if (!*catalogue->filter)
        json_object_clear(catalogue->marks);
    *catalogue->filter = '\0';
}

static void reorder(void *view) {
    Catalogue *catalogue = view;
    catalogue->order = (catalogue->order + 1) % G_N_ELEMENTS(orders);
}

static void mark(void *view) {
    Catalogue *catalogue = view;
    if (json_object_del(catalogue->marks, current_name(view)) != 0)
        json_object_set_new(catalogue->marks, current_name(view), json_true());
    cbw_cursor_move(&catalogue->cursor, NULL, (CbwKey){"Down"});
}

static json_t *chosen_books(const Catalogue *catalogue) {
    json_t *books = json_array();
    for (void *each = json_object_iter(catalogue->marks); each;
         each = json_object_iter_next(catalogue->marks, each))
        json_array_append_new(books, json_string(json_object_iter_key(each)));
    if (!json_array_size(books))
        json_array_append_new(books, json_string(current_name(catalogue)));
    return books;
}

static void compare(void *view) {
    g_autoptr(json_t) books = chosen_books(view);
    cbw_view_curves(books);
}

static void report(void *view) {
    g_autoptr(json_t) books = chosen_books(view);
    cbw_errand_report(view, cbw_errand_request(cbw_command_report.name, books));
}

static void search(G_GNUC_UNUSED void *view) {
    cbw_app_visit(CBW_SEARCH);
}

static void import(G_GNUC_UNUSED void *view) {
    g_autofree char *path = cbw_ask_file("Import the file", "", false);
    g_autofree char *stem = path ? cbw_file_stem(path) : NULL;
    g_autofree char *name = path ? cbw_ask("Under the name", stem) : NULL;
    if (!name)
        return;
    CbwRequest *request = cbw_request_create(cbw_command_import.name);
    cbw_request_add_operand(request, path);
    cbw_request_add(request, "name", name);
    cbw_view_request(request);
}

static void export_book(void *view) {
    cbw_errand_export(view, current_name(view));
}

static void after_change(Catalogue *catalogue, const GError *error, const char *done) {
    if (error) {
        cbw_app_complain("%s", error->message);
        return;
    }
    cbw_app_tell("%s %s.", done, current_name(catalogue));
    json_object_del(catalogue->marks, current_name(catalogue));
    reload(catalogue);
}

static void rename_book(void *view) {
    g_autofree char *name = cbw_ask("Rename to", current_name(view));
    g_autoptr(GError) error = NULL;
    if (!name)
        return;
    cbw_catalogue_rename(cbw_app_store(), current_name(view), name, &error);
    after_change(view, error, "Renamed");
}

static void delete_book(void *view) {
    g_autoptr(GError) error = NULL;
    if (!cbw_confirm("Delete %s for good?", current_name(view)))
        return;
    cbw_catalogue_remove(cbw_app_store(), current_name(view), &error);
    after_change(view, error, "Deleted");
}

static void clear(void *view) {
    Catalogue *catalogue = view;
    g_ptr_array_unref(catalogue->rows);
    json_decref(catalogue->marks);
    g_free(catalogue->filter);
}

static const CbwAction actions[] = {
    {"Enter", "open", "open the book, to study or edit it", open_book, has_book},
    {"/", "filter", "filter by name and title", filter},
    {"Esc", "clear", "clear the filter, and then the marks", widen, is_narrowed},
    {"o", "order", "order by size, by distance or by SNR needed", reorder},
    {"Space", "mark", "mark the book, for curves and reports", mark, has_book},
    {"c", "curves", "curves and gains of the marked books, or of this one", compare, has_book},
    {"s", "search", "search for a better book", search},
    {"r", "report", "write a report on the marked books, or on this one", report, has_book},
    {"i", "import", "import a table from a file", import},
    {"e", "export", "write the book to a file", export_book, has_book},
    {"n", "rename", "rename the book", rename_book, has_own_book},
    {"d", "delete", "delete the book", delete_book, has_own_book},
    {0}};

void cbw_view_catalogue(void) {
    static const CbwViewKind kind = {actions, draw, reload, .clear = clear};
    Catalogue *catalogue = cbw_app_open(&kind, sizeof *catalogue, "Codebook Workbench");
    catalogue->view.down = &catalogue->cursor;
    catalogue->rows = g_ptr_array_new_with_free_func((GDestroyNotify)json_decref);
    catalogue->marks = json_object();
    catalogue->filter = g_strdup("");
}
