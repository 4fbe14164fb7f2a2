#include "tui/views/book_panes.h"

#include "analysis/separation.h"
#include "base/text.h"
#include "tui/views/facts.h"

enum {
    WIDEST_LABEL = 24,
    NARROWEST_SIDE = 30,
    ROOMY_SIDE = 48,
    ROOMY_HEIGHT = 30,
    NEAR_WIDTH = 5,
    PRIOR_WIDTH = 10,
    POWER_WIDTH = 6,
    REAL_WIDTH = 7,
    NAMED_NEIGHBOURS = 40
};

static const char *const pane_names[CBW_PANES] = {"Words", "Spectrum", "Heat map", "Pairs",
                                                  "Findings"};

/* Of the book as it stands; NULL while the latest analysis is of another revision. */
static const CbwAssessment *assessed_now(const CbwBookView *view) {
    const CbwBookAnalysis *latest = view->analysis;
    return latest && latest->revision == view->editor.revision ? &latest->assessed : NULL;
}

/* For the link and the terms, whose rows should not come and go with each edit. */
static const CbwAssessment *assessed_last(const CbwBookView *view) {
    return view->analysis ? &view->analysis->assessed : NULL;
}

static const CbwAssessment *assessed_saved(const CbwBookView *view) {
    return view->editor.changed && view->of_saved ? &view->of_saved->assessed : NULL;
}

static void draw_side(const CbwBookView *view, CbwArea area) {
    const CbwAssessment *now = assessed_now(view);
    const bool roomy = area.width >= ROOMY_SIDE && area.height >= ROOMY_HEIGHT;
    if (!now) {
        cbw_put_lines(&area, CBW_LOOK_FAINT, "Counting the pairs…");
        return;
    }
    cbw_facts_bounds(&area, now, assessed_saved(view));
    cbw_facts_findings(&area, now, roomy);
    cbw_area_top(&area, roomy);
    cbw_facts_spectrum(&area, now, assessed_saved(view));
    cbw_facts_chart(area, now);
}

/* Where the words leave no room beside them. */
static void draw_below(const CbwBookView *view, CbwArea area) {
    CbwArea right = cbw_area_right(&area, area.width / 2);
    if (!assessed_now(view))
        return;
    cbw_facts_bounds(&area, assessed_now(view), assessed_saved(view));
    cbw_facts_findings(&right, assessed_now(view), false);
    cbw_facts_spectrum(&right, assessed_now(view), assessed_saved(view));
}

static void draw_neighbours(const CbwBook *book, size_t index, CbwArea area) {
    g_autoptr(GArray) nearest = g_array_new(false, false, sizeof(size_t));
    g_autoptr(GString) labels = g_string_new(NULL);
    const double distance = cbw_nearest_distance(book, index, book->shaped, nearest);
    for (guint i = 0; i < MIN(nearest->len, NAMED_NEIGHBOURS); i++)
        g_string_append_printf(labels, " %s",
                               book->entries[g_array_index(nearest, size_t, i)].label);
    if (nearest->len)
        cbw_put_lines(&area, CBW_LOOK_USUAL, "%s has %u nearest, at %s %.4g:%s%s",
                      book->entries[index].label, nearest->len, cbw_separation_name(book), distance,
                      labels->str, nearest->len > NAMED_NEIGHBOURS ? " …" : "");
}

typedef struct {
    int label_width;
    size_t last_bit;
    bool powers; /* follow a binary word, as a part of it */
    int extras;  /* the width of the columns after the word */
} Layout;

static int symbol_width(const CbwBook *book) {
    return book->real ? REAL_WIDTH : 1;
}

/* Those that fit in four columns. */
static int decimals_of(const CbwBook *book, double distance) {
    return book->shaped && distance < 99.95;
}

/* An end that goes on is marked. Returns the column after the word. */
static int draw_symbols(const CbwEditor *editor, size_t index, const CbwEntry *saved, CbwArea row,
                        Layout layout) {
    const CbwBook *book = editor->book;
    const CbwLook look = cbw_cursor_look(&editor->word, index);
    int column = cbw_put(row, 0, layout.label_width + 2, look, editor->bit.first ? "…" : " ");
    for (size_t k = editor->bit.first; k < layout.last_bit; k++) {
        const double symbol = cbw_editor_symbol(&book->entries[index], k);
        const bool under = index == editor->word.at && k == editor->bit.at,
                   edited =
                       index != editor->word.at && saved && symbol != cbw_editor_symbol(saved, k);
        const CbwLook own = under ? CBW_LOOK_STRONG : edited ? CBW_LOOK_WARM : look;
        if (book->real)
            cbw_put(row, 0, column, own, fabs(symbol) < 99.995 ? "%+6.2f" : "%+6.0e", symbol);
        else
            cbw_put_glyph(row, 0, column, own,
                          (gunichar)(book->ternary ? "-0+" : "1 0")[(int)symbol + 1]);
        column += symbol_width(book);
    }
    return layout.last_bit < book->length ? cbw_put(row, 0, column, look, "…") : column;
}

/* A word that differs from the saved book's is marked by a star at the row's start too. */
static void draw_word(const CbwEditor *editor, const CbwAssessment *now, size_t index,
                      Layout layout) {
    const CbwBook *book = editor->book;
    const CbwEntry *entry = &book->entries[index],
                   *saved = cbw_book_find(editor->saved, entry->label);
    const CbwLook look = cbw_cursor_look(&editor->word, index);
    const CbwArea row = cbw_cursor_row(&editor->word, index);
    cbw_put(row, 0, 0, look, "%c%c",
            index == editor->swapping             ? 'x'
            : cbw_editor_is_pinned(editor, index) ? 'P'
                                                  : ' ',
            !saved                                            ? '+'
            : cbw_entry_same_word(entry, saved, book->length) ? ' '
                                                              : '*');
    cbw_put_field(row, 0, 2, layout.label_width, look, entry->label);
    int end = draw_symbols(editor, index, saved, row, layout);
    if (layout.powers)
        end = cbw_put(row, 0, end, look, " %+5.1f", cbw_book_power_db(book, entry));
    if (book->size > 1 && layout.extras >= NEAR_WIDTH) {
        const double nearest = cbw_nearest_distance(book, index, book->shaped, NULL);
        cbw_put(row, 0, end, look, " %4.*f", decimals_of(book, nearest), nearest);
    }
    const CbwEntry *sent = now ? cbw_book_find(now->link.sender, entry->label) : NULL;
    if (now && layout.extras >= NEAR_WIDTH + PRIOR_WIDTH)
        cbw_put(row, 0, end + NEAR_WIDTH + 2, look, "%.3g", (sent ? sent : entry)->prior);
}

/* Whole words come first. Cuts the figures' part off the area, for rows that need this width. */
static void draw_figures(const CbwBookView *view, CbwArea *area, int needed) {
    const int spare = area->width - needed - 2, extras = NEAR_WIDTH + PRIOR_WIDTH;
    if (spare >= NARROWEST_SIDE)
        draw_side(view, cbw_area_right(area, MAX(NARROWEST_SIDE, spare - extras)));
    else if (area->width >= 5 * ROOMY_SIDE / 2)
        draw_side(view, cbw_area_right(area, ROOMY_SIDE));
    else
        draw_below(view, cbw_area_bottom(area, MIN(2 + CBW_HEADLINE_METRICS, area->height / 2)));
}

static void draw_words(CbwBookView *view, CbwArea area) {
    CbwEditor *editor = &view->editor;
    const CbwBook *book = editor->book;
    Layout layout = {(int)strlen("label"), .powers = book->shaped && !book->real};
    for (size_t i = 0; i < book->size; i++)
        layout.label_width =
            MAX(layout.label_width, (int)MIN(WIDEST_LABEL, cbw_text_width(book->entries[i].label)));
    const int start = layout.label_width + 4, pitch = symbol_width(book),
              powers = layout.powers * POWER_WIDTH,
              needed = start + pitch * (int)book->length + powers + 1;
    const CbwArea below = cbw_area_bottom(&area, area.height < ROOMY_HEIGHT ? 1 : 2);
    draw_figures(view, &area, needed);
    layout.extras = area.width - needed;
    layout.last_bit =
        cbw_cursor_fit(&editor->bit, book->length,
                       (area.width - start - powers - 1 - (layout.extras < 0)) / pitch);
    const CbwArea head = cbw_area_top(&area, 1);
    const size_t end = cbw_cursor_fit_rows(&editor->word, book->size, area);
    cbw_put(head, 0, 3, CBW_LOOK_STRONG, "%-*s %*s%s%s%s", layout.label_width, "label",
            pitch * (int)(layout.last_bit - editor->bit.first), "", powers ? "    dB" : "",
            layout.extras >= NEAR_WIDTH ? " near" : "",
            layout.extras >= NEAR_WIDTH + PRIOR_WIDTH ? "  prior" : "");
    cbw_put(head, 0, start + pitch * (int)(editor->bit.at - editor->bit.first) + pitch / 2,
            CBW_LOOK_STRONG, "v");
    for (size_t i = editor->word.first; i < end; i++)
        draw_word(editor, assessed_now(view), i, layout);
    draw_neighbours(book, editor->word.at, below);
}

static const char *label_of(const void *view, size_t row) {
    return ((const CbwEditor *)view)->book->entries[row].label;
}

static CbwMatrixCell distance_cell(const void *book_view, size_t row, size_t column) {
    const CbwBookView *view = book_view;
    static const CbwLook looks[] = {CBW_LOOK_BAD, CBW_LOOK_WARM, CBW_LOOK_USUAL, CBW_LOOK_FAINT};
    if (row == column)
        return (CbwMatrixCell){".", CBW_LOOK_FAINT};
    const CbwBook *book = view->editor.book;
    const CbwAssessment *now = assessed_now(view);
    const double distance = cbw_separation(book, row, column),
                 least = now ? cbw_separation_least(book, &now->spectrum) : 0,
                 step = book->shaped ? fmax(least / 3, 1) : 1;
    CbwMatrixCell cell = {.look = looks[(int)CLAMP((distance - least) / step, 0, 3)]};
    g_snprintf(cell.text, sizeof cell.text, "%.*f", decimals_of(book, distance), distance);
    return cell;
}

static void draw_heat_map(CbwBookView *view, CbwArea area) {
    const CbwBook *book = view->editor.book;
    const CbwArea below = cbw_area_bottom(&area, 1);
    const int width = book->shaped ? 5 : book->length < 10 ? 2 : book->length < 100 ? 3 : 4;
    cbw_chart_matrix(
        area, (CbwMatrix){book->size, book->size, width, label_of, label_of, distance_cell, view},
        &view->editor.word, &view->other);
    cbw_put(below, 0, 0, CBW_LOOK_STRONG, "%s to %s: %s %.4g", label_of(view, view->editor.word.at),
            label_of(view, view->other.at), cbw_separation_name(book),
            cbw_separation(book, view->editor.word.at, view->other.at));
}

void cbw_panes_draw(CbwBookView *view, CbwArea area) {
    const CbwArea tabs = cbw_area_top(&area, 1);
    int column = 0;
    for (CbwPane pane = 0; pane < CBW_PANES; pane++)
        column = cbw_put(tabs, 0, column, pane == view->pane ? CBW_LOOK_CHOSEN : CBW_LOOK_USUAL,
                         pane == view->pane ? "[%s]" : " %s ", pane_names[pane]);
    column = cbw_put(tabs, 0, column + 1, CBW_LOOK_FAINT, "word %zu/%zu %s %zu/%zu",
                     view->editor.word.at + 1, view->editor.book->size,
                     view->editor.book->real ? "symbol" : "bit", view->editor.bit.at + 1,
                     view->editor.book->length);
    const bool known = assessed_now(view), behind = view->analysis && !known;
    if (behind || view->editor.changed)
        cbw_put(tabs, 0, column + 1, CBW_LOOK_WARM, behind ? "working…" : "edited");
    if (view->pane == CBW_PANE_WORDS || view->pane == CBW_PANE_PAIRS)
        cbw_facts_link(&area, assessed_last(view));
    if (view->pane == CBW_PANE_WORDS)
        draw_words(view, area);
    else if (view->pane == CBW_PANE_HEAT_MAP)
        draw_heat_map(view, area);
    else
        cbw_pager_draw(&view->editor.view, area, known ? NULL : "Counting the pairs…",
                       known ? view->analysis->pages[view->pane] : NULL);
}

const char *cbw_panes_legend(const void *book_view, G_GNUC_UNUSED CbwArea area) {
    const CbwBookView *view = book_view;
    return view->pane == CBW_PANE_WORDS ? cbw_facts_terms(assessed_last(view)) : "";
}

static void turn(CbwBookView *view, size_t by) {
    CbwEditor *editor = &view->editor;
    view->pane = (view->pane + by) % CBW_PANES;
    editor->view.row.at = editor->view.column.at = 0;
    const bool paged = view->pane != CBW_PANE_WORDS && view->pane != CBW_PANE_HEAT_MAP;
    editor->view.down = paged ? &editor->view.row : &editor->word;
    editor->view.across = paged                          ? &editor->view.column
                          : view->pane == CBW_PANE_WORDS ? &editor->bit
                                                         : &view->other;
}

static void next_pane(void *view) {
    turn(view, 1);
}

static void previous_pane(void *view) {
    turn(view, CBW_PANES - 1);
}

const CbwAction cbw_panes_actions[] = {{"Tab", "pane", "the next pane", next_pane},
                                       {"BackTab", NULL, "the pane before", previous_pane},
                                       {0}};
