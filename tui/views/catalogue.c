/* The list of books, with a preview. */
#include "store/catalogue.h"
#include "run/settings.h"
#include "tui/views/draft.h"
#include "tui/views/facts.h"
#include "tui/views/views.h"

enum { NUMBERS_WIDTH = 22, NARROWEST_PREVIEW = 30, WIDEST_LIST = 52 };

static const double seconds_unseen = 0.5;

typedef enum { GROUPED, BY_SIZE, BY_DISTANCE, BY_SNR, ORDERS } Order;

static const char *const order_titles[ORDERS] = {"by standing", "by size", "by distance",
                                                 "by SNR needed"};

static const struct {
    CbwStanding standing;
    const char *heading;
} groups[] = {{CBW_STANDARDISED, "Standardised"},
              {CBW_PROPOSED, "Proposed, and in no standard"},
              {CBW_OURS, "Ours, found by search"},
              {CBW_USERS, "Yours"}};

/* A book, or else a line that the cursor passes over. */
typedef struct {
    const CbwAssessment *book;
    const char *heading;
} Row;

typedef struct {
    CbwView view;
    GArray *rows;     /* Row: filtered and sorted */
    CbwResult list;   /* that they point into; it stays while the next is being made */
    GPtrArray *marks; /* interned names, in the order marked */
    const char *filter;
    const char *link;   /* that the list is for, as cbw_shared_link_line gave it */
    const char *wanted; /* the book to move to once it is listed, or NULL */
    size_t settled;     /* where the cursor was at the last drawing */
    Order order;
} Catalogue;

static const CbwAssessment *book_at(const Catalogue *catalogue, size_t index) {
    return index < catalogue->rows->len ? g_array_index(catalogue->rows, Row, index).book : NULL;
}

static const CbwAssessment *current(const Catalogue *catalogue) {
    return book_at(catalogue, catalogue->view.row.at);
}

static const char *current_name(const void *view) {
    return current(view) ? current(view)->book->name : "";
}

static bool has_figures(const Catalogue *catalogue, const CbwAssessment *row) {
    return row && row->link.receiver && catalogue->link == cbw_shared_link_line();
}

static double sort_key(const CbwAssessment *row, Order order) {
    return (double[ORDERS]){0, -(double)row->book->size, -(double)row->spectrum.min_distance,
                            fmin(row->required_db, DBL_MAX)}[order];
}

static int in_order(const void *a, const void *b, void *view) {
    const Order order = ((const Catalogue *)view)->order;
    const double x = sort_key(((const Row *)a)->book, order),
                 y = sort_key(((const Row *)b)->book, order);
    return (x > y) - (x < y);
}

static void add_group(Catalogue *catalogue, CbwStanding standing, const char *heading) {
    const guint start = catalogue->rows->len;
    for (const CbwAssessment *row = (CbwAssessment *)catalogue->list.books->data; row->book; row++)
        if (row->book->standing == standing && (strcasestr(row->book->name, catalogue->filter) ||
                                                strcasestr(row->book->title, catalogue->filter)))
            g_array_append_val(catalogue->rows, ((Row){row}));
    if (catalogue->order != GROUPED)
        return;
    if (catalogue->rows->len > start)
        g_array_insert_val(catalogue->rows, start, ((Row){.heading = heading}));
    else if (standing == CBW_USERS && !*catalogue->filter)
        g_array_append_val(catalogue->rows,
                           ((Row){.heading = "Yours: paste a table, or press i or N"}));
}

/* Off a heading, the way that it came if there is a book that way. */
static void settle_cursor(Catalogue *catalogue) {
    CbwCursor *cursor = &catalogue->view.row;
    cursor->at = MIN(cursor->at, MAX(1, catalogue->rows->len) - 1);
    const bool back = cursor->at < catalogue->settled || !book_at(catalogue, cursor->at + 1);
    if (!current(catalogue) && catalogue->rows->len > 1)
        cursor->at = back && cursor->at ? cursor->at - 1 : cursor->at + 1;
    if (cursor->at && !book_at(catalogue, cursor->at - 1))
        cursor->first = MIN(cursor->first, cursor->at - 1);
    if (cursor->at + 2 == catalogue->rows->len && cursor->page > 1)
        cursor->first = MAX(cursor->first + cursor->page, catalogue->rows->len) - cursor->page;
    catalogue->settled = cursor->at;
}

static bool move_to(Catalogue *catalogue, const char *name) {
    for (size_t i = 0; name && i < catalogue->rows->len; i++)
        if (book_at(catalogue, i) && g_str_equal(book_at(catalogue, i)->book->name, name)) {
            catalogue->view.row.at = i;
            return true;
        }
    return false;
}

/* The cursor stays on its book. */
static void arrange(Catalogue *catalogue) {
    g_autofree char *chosen = g_strdup(current_name(catalogue));
    if (catalogue->view.result.books) {
        cbw_pool_hold(catalogue->view.result.pool);
        cbw_pool_release(catalogue->list.pool);
        catalogue->list = catalogue->view.result;
        catalogue->link = cbw_shared_link_line();
    }
    g_array_set_size(catalogue->rows, 0);
    for (size_t i = 0; catalogue->list.books && i < G_N_ELEMENTS(groups); i++)
        add_group(catalogue, groups[i].standing, groups[i].heading);
    if (catalogue->order != GROUPED)
        g_array_sort_with_data(catalogue->rows, in_order, catalogue);
    if (!move_to(catalogue, catalogue->wanted))
        move_to(catalogue, chosen);
    if (catalogue->view.result.books)
        catalogue->wanted = NULL;
    settle_cursor(catalogue);
}

static void draw_row(const Catalogue *catalogue, size_t index, int name_width) {
    const CbwAssessment *row = book_at(catalogue, index);
    const CbwArea line = cbw_cursor_row(&catalogue->view.row, index);
    if (!row) {
        cbw_put(line, 0, 0, CBW_LOOK_SERIES, "%s",
                g_array_index(catalogue->rows, Row, index).heading);
        return;
    }
    const CbwBook *book = row->book;
    const CbwLook look = cbw_cursor_look(&catalogue->view.row, index);
    const bool marked = g_ptr_array_find(catalogue->marks, g_intern_string(book->name), NULL);
    g_autofree char *needed = cbw_decibel_text(row->required_db, NAN, NAN);
    cbw_put(line, 0, 0, look, "%s", marked ? "*" : "");
    const int column = cbw_put(line, 0, cbw_put_field(line, 0, 1, name_width, look, book->name),
                               look, " %5zu %4zu", book->size, book->length);
    g_autofree char *distance = g_strdup_printf("%zu", row->spectrum.min_distance);
    if (has_figures(catalogue, row))
        cbw_put(line, 0, column, look, " %2s %6s", book->real ? "-" : distance,
                isfinite(row->required_db) ? needed : "-");
    else
        cbw_put(line, 0, column, look, book->size ? "  …      …" : "   damaged");
}

static void draw_count(const Catalogue *catalogue, CbwArea *area) {
    size_t count = 0;
    for (size_t i = 0; i < catalogue->rows->len; i++)
        count += book_at(catalogue, i) != NULL;
    cbw_put_footer(area, 2, CBW_LOOK_FAINT, "%zu book%s %s%s%s, %u marked%s", count,
                   count == 1 ? "" : "s", order_titles[catalogue->order],
                   *catalogue->filter ? ", matching " : "", catalogue->filter,
                   catalogue->marks->len, catalogue->view.remarks ? "." : "; working…");
}

static int preview_width(CbwArea area) {
    return MAX(NARROWEST_PREVIEW, area.width - WIDEST_LIST);
}

static const char *legend(G_GNUC_UNUSED const void *view, CbwArea area) {
    const bool full = cbw_facts_fit_in_full((CbwArea){0, 0, area.height, preview_width(area)});
    return full ? "misdetection,phy,rlc,Pfa,guard,PRE/POST" : "Pfa";
}

static void draw(void *view, CbwArea area) {
    Catalogue *catalogue = view;
    arrange(catalogue);
    const CbwAssessment *figures =
        has_figures(catalogue, current(catalogue)) ? current(catalogue) : NULL;
    cbw_facts_link(&area, figures);
    const CbwArea preview = cbw_area_right(&area, preview_width(area));
    const int name_width = area.width - NUMBERS_WIDTH - 3;
    cbw_put(cbw_area_top(&area, 1), 0, 2, CBW_LOOK_STRONG, "%-*s words bits  d SNR dB", name_width,
            "book");
    draw_count(catalogue, &area);
    const size_t end = cbw_cursor_fit_rows(&catalogue->view.row, catalogue->rows->len, area);
    for (size_t i = catalogue->view.row.first; i < end; i++)
        draw_row(catalogue, i, name_width);
    if (current(catalogue))
        cbw_facts_preview(preview, current(catalogue)->book, figures);
}

static void show_so_far(const CbwTask *task, const GArray *rows) {
    g_autoptr(CbwPool) pool = cbw_pool_create();
    GArray *copy = cbw_pool_array(pool, sizeof(CbwAssessment));
    cbw_pool_own(pool, cbw_pool_hold(task->pool), cbw_pool_release);
    task->host->preview(
        task->host->job.listener,
        &(CbwResult){pool, .books = g_array_append_vals(copy, rows->data, rows->len)});
}

static int by_size(const void *a, const void *b) {
    const size_t x = (*(CbwAssessment *const *)a)->book->size,
                 y = (*(CbwAssessment *const *)b)->book->size;
    return (x > y) - (x < y);
}

/* Every book on the request's link, as the result's books. In previews the rest have only their
 * book. They begin at once if `*eager`, and else only when the work turns out long. */
static void assess_all(CbwTask *task, void *eager) {
    const double start = cbw_now();
    const CbwLinkSettings settings = cbw_link_read(task);
    GPtrArray *books = cbw_pool_own(task->pool, cbw_catalogue_list(task->host->store, &task->error),
                                    g_ptr_array_unref);
    GArray *rows = g_array_set_size(cbw_pool_array(task->pool, sizeof(CbwAssessment)), books->len);
    g_autoptr(GPtrArray) queue = g_ptr_array_new();
    for (guint i = 0; i < books->len; i++) {
        g_array_index(rows, CbwAssessment, i) =
            (CbwAssessment){books->pdata[i], .required_db = NAN};
        g_ptr_array_add(queue, &g_array_index(rows, CbwAssessment, i));
    }
    task->experiment.memory = task->host->store;
    g_ptr_array_sort(queue, by_size);
    for (guint i = 0; i < queue->len && !cbw_job_must_stop(&task->experiment.job); i++) {
        CbwAssessment *row = queue->pdata[i];
        if (*(const bool *)eager || cbw_now() - start > seconds_unseen)
            show_so_far(task, rows);
        if (row->book->size)
            *row = cbw_assess(&task->experiment, &settings, row->book,
                              cbw_book_pooled(task->pool, cbw_built_in_base_for(row->book)), NAN);
    }
    task->result.books = rows;
}

static void reload(void *view) {
    static const bool no = false, yes = true;
    Catalogue *catalogue = view;
    const bool outdated = catalogue->link != cbw_shared_link_line() || catalogue->wanted;
    cbw_jobs_show(view, cbw_shared_link_with(NULL),
                  (CbwCall){assess_all, .state = (void *)(outdated ? &yes : &no)});
}

void cbw_view_catalogue_choose(const char *name) {
    Catalogue *catalogue = cbw_app_visit(CBW_CATALOGUE);
    catalogue->wanted = g_intern_string(name);
    catalogue->filter = "";
    reload(catalogue);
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
    const char *wanted = ((const Catalogue *)view)->wanted;
    CbwBook *book =
        cbw_catalogue_open(cbw_app_store(), wanted ? wanted : current_name(view), cbw_app_error());
    if (book)
        cbw_view_book(book);
}

static void set_filter(void *view, const char *text) {
    Catalogue *catalogue = view;
    catalogue->filter = cbw_pool_printf(catalogue->view.pool, "%s", text);
    catalogue->view.row.at = 0;
    g_array_set_size(catalogue->rows, 0);
}

static void filter(void *view) {
    cbw_ask(
        (CbwPrompt){"Filter", ((Catalogue *)view)->filter, .state = view, .changed = set_filter});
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
    if (path)
        cbw_view_intake(path, NULL, cbw_view_catalogue_choose);
}

typedef struct {
    const char *name;
    size_t length;
    CbwBook *book;
} Draft;

static bool take_length(void *draft, const char *text, GError **error) {
    guint64 length = 0;
    if (!g_ascii_string_to_unsigned(text, 10, 1, CBW_MAX_LENGTH, &length, NULL))
        return cbw_fail(error, "give a whole number from 1 to %d", CBW_MAX_LENGTH);
    ((Draft *)draft)->length = length;
    return true;
}

static bool take_messages(void *state, const char *text, GError **error) {
    Draft *draft = state;
    g_autoptr(CbwBook) book = cbw_draft_book(draft->name, draft->length, text, error);
    if (book && cbw_catalogue_save(cbw_app_store(), book, false, error))
        draft->book = g_steal_pointer(&book);
    return draft->book;
}

static void start_book(G_GNUC_UNUSED void *view) {
    g_autofree char *offer = cbw_unused_name("new"),
                    *name = cbw_ask_new_name("The new book's name", offer);
    Draft draft = {name};
    if (!name || !cbw_ask((CbwPrompt){"Bits in a word", "10", take_length, &draft}) ||
        !cbw_ask((CbwPrompt){"Its messages", "A N", take_messages, &draft,
                             .hint = "Labels such as A/A A/N N/A N/N, or '2 carriers' for all "
                                     "HARQ feedback, or '16 words'."}))
        return;
    cbw_view_catalogue_choose(draft.book->name);
    cbw_app_tell("Saved as %s, with words to start from. a adds one, and Enter types one.", name);
    cbw_view_book(draft.book);
}

static void after_change(Catalogue *catalogue, const char *done) {
    cbw_app_tell("%s %s.", done, current_name(catalogue));
    g_ptr_array_remove(catalogue->marks, (char *)g_intern_string(current_name(catalogue)));
    reload(catalogue);
}

static void rename_book(void *view) {
    g_autofree char *name = cbw_ask_new_name("Rename to", current_name(view));
    if (name && cbw_catalogue_rename(cbw_app_store(), current_name(view), name, cbw_app_error())) {
        ((Catalogue *)view)->wanted = g_intern_string(name);
        after_change(view, "Renamed");
    }
}

static void delete_book(void *view) {
    if (cbw_confirm("Delete %s for good?", current_name(view)) &&
        cbw_catalogue_remove(cbw_app_store(), current_name(view), cbw_app_error()))
        after_change(view, "Deleted");
}

static void clear(Catalogue *catalogue) {
    g_array_unref(catalogue->rows);
    g_ptr_array_unref(catalogue->marks);
    cbw_pool_release(catalogue->list.pool);
}

static const CbwAction actions[] = {
    {"Enter", "open", "open the book, to study or edit it", open_book, has_book},
    {"/", "filter", "filter by name and title", filter},
    {"Esc", "clear", "clear the filter, and then the marks", clear_filter, is_filtered},
    {"o", "order", "order by standing, by size, by distance or by SNR needed", reorder},
    {"Space", "mark", "mark the book, for curves and reports", mark, has_book},
    {"c", "curves", "curves and gains of the marked books, or of this one", cbw_action_curves,
     has_book},
    {"s", "search", "search for a better book", search},
    {"r", "report", "write a report on the marked books, or on this one", cbw_action_report,
     has_book},
    {"N", "new", "start a new book", start_book},
    {"i", "import", "import a table from a file", import},
    {"e", "export", "write the book to a file", cbw_action_export, has_book},
    {"n", "rename", "rename the book", rename_book, has_own_book},
    {"d", "delete", "delete the book", delete_book, has_own_book},
    {0}};

void cbw_view_catalogue(void) {
    static const CbwViewKind kind = {
        {actions},
        draw,
        reload,
        NULL,
        request_on,
        current_name,
        .terms = "book,standing,distance,spectrum,Es/N0,misdetection,union bound,Pfa,AWGN,ML",
        .legend = legend};
    Catalogue *catalogue = cbw_app_open(&kind, sizeof *catalogue, "Codebook Workbench");
    cbw_pool_own(catalogue->view.pool, catalogue, clear);
    catalogue->rows = g_array_new(false, false, sizeof(Row));
    catalogue->marks = g_ptr_array_new();
    catalogue->filter = "";
}
