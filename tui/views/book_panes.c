#include "tui/views/book_panes.h"

#include "base/text.h"

enum { WIDEST_LABEL = 16, NARROWEST_SIDE = 30, NAMED_NEIGHBOURS = 40 };

static const char *const pane_names[CBW_PANES] = {"Words", "Spectrum", "Heat map", "Pairs",
                                                  "Findings"};

static void draw_bounds(CbwArea *area, const CbwAssessment *now, const CbwAssessment *saved) {
    cbw_put_lines(area, CBW_LOOK_STRONG, "Union bounds at Es/N0 %g dB, Pfa %g", now->esn0_db,
                  now->link.pfa);
    for (CbwMetric metric = 0; metric < now->metrics; metric++) {
        const CbwArea row = cbw_area_top(area, 1);
        const double change = saved ? now->bounds[metric] / saved->bounds[metric] - 1 : NAN;
        const int end = cbw_put(row, 0, 0, CBW_LOOK_USUAL, "%-12s %.3e", cbw_metric_names[metric],
                                now->bounds[metric]);
        if (isfinite(change))
            cbw_put(row, 0, end, change > 0 ? CBW_LOOK_BAD : CBW_LOOK_GOOD, " %+.*f%%", change < 1,
                    100 * change);
    }
}

static void draw_side(const CbwBookView *view, CbwArea area) {
    if (!view->analysis) {
        cbw_put_lines(&area, CBW_LOOK_FAINT, "Counting the pairs…");
        return;
    }
    const bool compared = cbw_editor_is_changed(&view->editor) && view->of_saved;
    const CbwAssessment *now = &view->analysis->assessed,
                        *saved = compared ? &view->of_saved->assessed : NULL;
    const bool guarded = now->guard >= CBW_USUAL_GUARD;
    draw_bounds(&area, now, saved);
    if (now->base)
        cbw_put_lines(&area, now->compatible ? CBW_LOOK_GOOD : CBW_LOOK_BAD, "%s with %s",
                      now->compatible ? "Compatible" : "Not compatible", now->base->name);
    if (now->guard != SIZE_MAX)
        cbw_put_lines(&area, guarded ? CBW_LOOK_GOOD : CBW_LOOK_BAD, "Guard %zu%s PRE/POST",
                      now->guard, guarded ? " to" : ": too near");
    cbw_area_top(&area, 1);
    cbw_chart_spectrum(&area, &now->spectrum, saved ? &saved->spectrum : NULL);
}

static void draw_neighbours(const CbwBook *book, size_t index, CbwArea area) {
    g_autoptr(GArray) nearest = g_array_new(false, false, sizeof(size_t));
    g_autoptr(GString) labels = g_string_new(NULL);
    const size_t distance = cbw_spectrum_nearest(book, index, nearest);
    for (guint i = 0; i < MIN(nearest->len, NAMED_NEIGHBOURS); i++)
        g_string_append_printf(labels, " %s",
                               book->entries[g_array_index(nearest, size_t, i)].label);
    if (nearest->len)
        cbw_put_lines(&area, CBW_LOOK_USUAL, "%s has %u nearest, at distance %zu:%s%s",
                      book->entries[index].label, nearest->len, distance, labels->str,
                      nearest->len > NAMED_NEIGHBOURS ? " …" : "");
}

/* Symbols that differ from the saved book's are marked by a star at the row's start too. */
static void draw_word(const CbwBookView *view, size_t index, int label_width, size_t last_bit) {
    const CbwBook *book = view->editor.book;
    const CbwEntry *entry = &book->entries[index];
    const CbwWord *saved = &view->editor.saved->entries[index].word;
    const CbwLook look = cbw_cursor_look(&view->word, index);
    const CbwArea row = cbw_cursor_row(&view->word, index);
    cbw_put(row, 0, 0, look, "%c%c",
            index == view->swapping      ? 'x'
            : view->editor.pinned[index] ? 'P'
                                         : ' ',
            cbw_word_equal(&entry->word, saved) ? ' ' : '*');
    int column = 1 + cbw_put_field(row, 0, 2, label_width, look, entry->label);
    for (size_t k = view->bit.first; k < last_bit; k++) {
        const int symbol = cbw_word_symbol(&entry->word, k);
        const bool under = index == view->word.at && k == view->bit.at;
        const bool edited = index != view->word.at && symbol != cbw_word_symbol(saved, k);
        const CbwLook own = edited ? CBW_LOOK_WARM : look;
        cbw_put_glyph(row, 0, column++, under ? CBW_LOOK_STRONG : own,
                      (gunichar)(book->ternary ? "-0+" : "1 0")[symbol + 1]);
    }
    if (book->size > 1)
        cbw_put(row, 0, column, look, " %4zu  %.3g", cbw_spectrum_nearest(book, index, NULL),
                entry->prior);
}

static void draw_words(CbwBookView *view, CbwArea area) {
    const CbwBook *book = view->editor.book;
    int label_width = 5;
    for (size_t i = 0; i < book->size; i++)
        label_width =
            MAX(label_width, (int)MIN(WIDEST_LABEL, cbw_text_width(book->entries[i].label)));
    const int start = label_width + 4, wanted = start + (int)book->length + 20;
    draw_neighbours(book, view->word.at, cbw_area_bottom(&area, 2));
    draw_side(view, cbw_area_right(&area, MAX(NARROWEST_SIDE + 2, area.width - wanted - 2)));
    const CbwArea head = cbw_area_top(&area, 1);
    const size_t last_bit = cbw_cursor_fit(&view->bit, book->length, area.width - start - 6),
                 end = cbw_cursor_fit_rows(&view->word, book->size, area);
    cbw_put(head, 0, 3, CBW_LOOK_STRONG, "%-*s %*s near  prior", label_width, "label",
            (int)(last_bit - view->bit.first), "");
    cbw_put(head, 0, start + (int)(view->bit.at - view->bit.first), CBW_LOOK_STRONG, "v");
    for (size_t i = view->word.first; i < end; i++)
        draw_word(view, i, label_width, last_bit);
}

static const char *label_of(const void *view, size_t row) {
    return ((const CbwBookView *)view)->editor.book->entries[row].label;
}

static size_t distance_of(const CbwBookView *view, size_t row, size_t column) {
    const CbwEntry *entries = view->editor.book->entries;
    return cbw_word_distance(&entries[row].word, &entries[column].word);
}

static CbwMatrixCell distance_cell(const void *book_view, size_t row, size_t column) {
    const CbwBookView *view = book_view;
    static const CbwLook looks[] = {CBW_LOOK_BAD, CBW_LOOK_WARM, CBW_LOOK_USUAL, CBW_LOOK_FAINT};
    if (row == column)
        return (CbwMatrixCell){".", CBW_LOOK_FAINT};
    const size_t distance = distance_of(view, row, column),
                 least = view->analysis ? view->analysis->assessed.spectrum.min_distance : 0;
    CbwMatrixCell cell = {.look = looks[CLAMP(distance, least, least + 3) - least]};
    g_snprintf(cell.text, sizeof cell.text, "%zu", distance);
    return cell;
}

static void draw_heat_map(CbwBookView *view, CbwArea area) {
    const CbwBook *book = view->editor.book;
    const CbwArea below = cbw_area_bottom(&area, 1);
    const int width = book->length < 10 ? 2 : book->length < 100 ? 3 : 4;
    cbw_chart_matrix(area,
                     (CbwMatrix){book->size, book->size, width, label_of, distance_cell, view},
                     &view->word, &view->other);
    cbw_put(below, 0, 0, CBW_LOOK_STRONG, "%s to %s: distance %zu", label_of(view, view->word.at),
            label_of(view, view->other.at), distance_of(view, view->word.at, view->other.at));
}

void cbw_panes_draw(CbwBookView *view, CbwArea area) {
    const CbwArea tabs = cbw_area_top(&area, 1);
    int column = 0;
    for (CbwPane pane = 0; pane < CBW_PANES; pane++)
        column = cbw_put(tabs, 0, column, pane == view->pane ? CBW_LOOK_CHOSEN : CBW_LOOK_USUAL,
                         pane == view->pane ? "[%s]" : " %s ", pane_names[pane]);
    column = cbw_put(tabs, 0, column + 2, CBW_LOOK_FAINT, "word %zu of %zu", view->word.at + 1,
                     view->editor.book->size);
    if (cbw_editor_is_changed(&view->editor))
        cbw_put(tabs, 0, column + 2, CBW_LOOK_WARM, "edited");
    const bool paged = view->pane != CBW_PANE_WORDS && view->pane != CBW_PANE_HEAT_MAP;
    view->view.down = paged ? &view->view.pager.down : &view->word;
    view->view.across = paged                          ? &view->view.pager.across
                        : view->pane == CBW_PANE_WORDS ? &view->bit
                                                       : &view->other;
    if (paged)
        cbw_pager_draw(&view->view.pager, area, view->analysis ? NULL : "Counting the pairs…",
                       view->analysis ? view->analysis->pages[view->pane] : NULL);
    else if (view->pane == CBW_PANE_WORDS)
        draw_words(view, area);
    else
        draw_heat_map(view, area);
}
