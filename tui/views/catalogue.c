/* The list of books, with a preview. */
#include "store/catalogue.h"
#include "base/file.h"
#include "tui/views/views.h"

enum { NUMBERS_WIDTH = 22, WIDEST_LIST = 64 };

typedef enum { AS_LISTED, BY_SIZE, BY_DISTANCE, BY_SNR, ORDERS } Order;

static const char *const order_titles[ORDERS] = {"as listed", "by size", "by distance",
                                                 "by SNR needed"};

typedef struct {
    CbwView view;
    GPtrArray *rows;  /* CbwAssessment: filtered and sorted */
    CbwPool *pool;    /* of the rows, which outlive their list until the next is arranged */
    GPtrArray *marks; /* interned names, in the order marked */
    const char *filter;
    Order order;
} Catalogue;

static const CbwAssessment *current(const Catalogue *catalogue) {
    return catalogue->view.row.at < catalogue->rows->len
               ? catalogue->rows->pdata[catalogue->view.row.at]
               : NULL;
}

static const char *current_name(const void *view) {
    return current(view) ? current(view)->book->name : "";
}

static double sort_key(const CbwAssessment *row, Order order) {
    return (double[ORDERS]){0, -(double)row->book->size, -(double)row->spectrum.min_distance,
                            fmin(row->required_db, DBL_MAX)}[order];
}

static int in_order(const void *a, const void *b, void *view) {
    const Order order = ((const Catalogue *)view)->order;
    const double x = sort_key(*(void *const *)a, order), y = sort_key(*(void *const *)b, order);
    return (x > y) - (x < y);
}

/* The cursor stays on its book. */
static void arrange(Catalogue *catalogue) {
    const CbwResult *list = &catalogue->view.result;
    if (!list->books)
        return;
    g_autofree char *chosen = g_strdup(current_name(catalogue));
    cbw_pool_release(catalogue->pool);
    catalogue->pool = cbw_pool_hold(list->pool);
    g_ptr_array_set_size(catalogue->rows, 0);
    for (CbwAssessment *row = (CbwAssessment *)list->books->data; row->book; row++)
        if (strcasestr(row->book->name, catalogue->filter) ||
            strcasestr(row->book->title, catalogue->filter))
            g_ptr_array_add(catalogue->rows, row);
    g_ptr_array_sort_with_data(catalogue->rows, in_order, catalogue);
    for (guint i = 0; i < catalogue->rows->len; i++)
        if (g_str_equal(((const CbwAssessment *)catalogue->rows->pdata[i])->book->name, chosen))
            catalogue->view.row.at = i;
}

static void draw_preview(const CbwAssessment *row, CbwArea area) {
    const CbwBook *book = row->book;
    cbw_put_lines(&area, CBW_LOOK_STRONG, "%s (%s)", book->name,
                  cbw_standing_names[book->standing]);
    cbw_put_lines(&area, CBW_LOOK_USUAL, "%s", book->title);
    cbw_area_top(&area, 1);
    if (book->per_schedule)
        cbw_put_lines(&area, CBW_LOOK_USUAL, "Within each schedule:");
    cbw_chart_spectrum(&area, &row->spectrum, NULL);
    cbw_area_top(&area, 1);
    if (isfinite(row->required_db))
        cbw_put_lines(&area, CBW_LOOK_USUAL,
                      "Needs Es/N0 %.2f dB for 1 %% misdetection, by the union bound at Pfa %g.",
                      row->required_db, row->link.pfa);
    cbw_put_lines(&area, CBW_LOOK_FAINT, "%s", book->source);
    cbw_put_lines(&area, CBW_LOOK_FAINT, "%s", book->note);
}

static void draw(void *view, CbwArea area) {
    Catalogue *catalogue = view;
    arrange(catalogue);
    const CbwArea preview =
        cbw_area_right(&area, MAX(area.width * 3 / 8, area.width - WIDEST_LIST));
    const int name_width = area.width - NUMBERS_WIDTH - 3;
    cbw_put(cbw_area_top(&area, 1), 0, 2, CBW_LOOK_STRONG, "%-*s words bits  d SNR dB", name_width,
            "book");
    cbw_put(cbw_area_bottom(&area, 1), 0, 2, CBW_LOOK_FAINT, "%u books %s%s%s, %u marked",
            catalogue->rows->len, order_titles[catalogue->order],
            *catalogue->filter ? ", matching " : "", catalogue->filter, catalogue->marks->len);
    const size_t end = cbw_cursor_fit_rows(&catalogue->view.row, catalogue->rows->len, area);
    for (size_t i = catalogue->view.row.first; i < end; i++) {
        const CbwAssessment *row = catalogue->rows->pdata[i];
        const CbwBook *book = row->book;
        g_autofree char *needed = cbw_decibel_text(row->required_db, NAN, NAN);
        const CbwArea line = cbw_cursor_row(&catalogue->view.row, i);
        const CbwLook look = cbw_cursor_look(&catalogue->view.row, i);
        const bool marked = g_ptr_array_find(catalogue->marks, g_intern_string(book->name), NULL);
        cbw_put(line, 0, 0, look, "%s", marked ? "*" : "");
        cbw_put(line, 0, cbw_put_field(line, 0, 1, name_width, look, book->name), look,
                " %5zu %4zu %2zu %6s", book->size, book->length, row->spectrum.min_distance,
                isfinite(row->required_db) ? needed : "-");
    }
    if (current(catalogue))
        draw_preview(current(catalogue), preview);
}

static void list_books(CbwTask *task, G_GNUC_UNUSED void *state) {
    task->result.books = cbw_assess_all(&task->experiment, &(CbwLinkSettings){0},
                                        cbw_catalogue_list(task->host->store, &task->error));
}

static void reload(void *view) {
    cbw_jobs_show(view, NULL, (CbwCall){list_books});
}

static bool has_book(const void *view) {
    return current(view);
}

static bool has_own_book(const void *view) {
    return current(view) && current(view)->book->standing == CBW_USERS;
}

static bool is_filtered(const void *view) {
    const Catalogue *catalogue = view;
    return *catalogue->filter || catalogue->marks->len;
}

static void open_book(void *view) {
    g_autoptr(GError) error = NULL;
    CbwBook *book = cbw_catalogue_open(cbw_app_store(), current_name(view), &error);
    if (book)
        cbw_open.book(book);
    else
        cbw_app_complain(error);
}

static void set_filter(void *view, const char *text) {
    Catalogue *catalogue = view;
    catalogue->filter = cbw_pool_printf(catalogue->view.pool, "%s", text);
    catalogue->view.row.at = 0;
    g_ptr_array_set_size(catalogue->rows, 0);
}

static void filter(void *view) {
    cbw_ask_live("Filter", ((Catalogue *)view)->filter, set_filter, view);
}

static void clear_filter(void *view) {
    Catalogue *catalogue = view;
    if (!*catalogue->filter)
        g_ptr_array_set_size(catalogue->marks, 0);
    catalogue->filter = "";
}

static void reorder(void *view) {
    Catalogue *catalogue = view;
    catalogue->order = (catalogue->order + 1) % ORDERS;
}

static void mark(void *view) {
    Catalogue *catalogue = view;
    char *name = (char *)g_intern_string(current_name(view));
    if (!g_ptr_array_remove(catalogue->marks, name))
        g_ptr_array_add(catalogue->marks, name);
    cbw_cursor_move(catalogue->view.down, catalogue->view.across, (CbwKey){"Down"});
}

/* About the marked books, or else the current one. */
static CbwRequest *request_on(const void *view, const char *command) {
    const GPtrArray *marks = ((const Catalogue *)view)->marks;
    CbwRequest *request = cbw_request_create(command);
    for (guint i = 0; i < marks->len; i++)
        cbw_request_add_operand(request, marks->pdata[i]);
    return marks->len ? request : cbw_request_add_operand(request, current_name(view));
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
    CbwRequest *request = cbw_request_add_operand(cbw_request_create("import"), path);
    cbw_open.result(cbw_request_add(request, "name", "%s", name));
}

static void after_change(Catalogue *catalogue, const GError *error, const char *done) {
    if (error) {
        cbw_app_complain(error);
        return;
    }
    cbw_app_tell("%s %s.", done, current_name(catalogue));
    g_ptr_array_remove(catalogue->marks, (char *)g_intern_string(current_name(catalogue)));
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

static void clear(Catalogue *catalogue) {
    g_ptr_array_unref(catalogue->rows);
    g_ptr_array_unref(catalogue->marks);
    cbw_pool_release(catalogue->pool);
}

static const CbwAction actions[] = {
    {"Enter", "open", "open the book, to study or edit it", open_book, has_book},
    {"/", "filter", "filter by name and title", filter},
    {"Esc", "clear", "clear the filter, and then the marks", clear_filter, is_filtered},
    {"o", "order", "order by size, by distance or by SNR needed", reorder},
    {"Space", "mark", "mark the book, for curves and reports", mark, has_book},
    {"c", "curves", "curves and gains of the marked books, or of this one", cbw_action_curves,
     has_book},
    {"s", "search", "search for a better book", search},
    {"r", "report", "write a report on the marked books, or on this one", cbw_action_report,
     has_book},
    {"i", "import", "import a table from a file", import},
    {"e", "export", "write the book to a file", cbw_action_export, has_book},
    {"n", "rename", "rename the book", rename_book, has_own_book},
    {"d", "delete", "delete the book", delete_book, has_own_book},
    {0}};

void cbw_view_catalogue(void) {
    static const CbwViewKind kind = {actions, draw, reload, NULL, request_on, current_name};
    Catalogue *catalogue = cbw_app_open(&kind, sizeof *catalogue, "Codebook Workbench");
    cbw_pool_own(catalogue->view.pool, catalogue, clear);
    catalogue->rows = g_ptr_array_new();
    catalogue->marks = g_ptr_array_new();
    catalogue->filter = "";
}
