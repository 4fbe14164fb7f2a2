#include "tui/views/preview.h"

#include "base/text.h"
#include "run/link_options.h"
#include "store/catalogue.h"
#include "tui/views/facts.h"

enum { FULL_WIDTH = 64, FULL_HEIGHT = 26, NARROWEST_FACTS = 38, PRIOR_WIDTH = 10 };

static const double seconds_unseen = 0.5;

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

void cbw_preview_assess_all(CbwTask *task, void *eager) {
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
    g_ptr_array_sort(queue, by_size);
    for (guint i = 0; i < queue->len && !cbw_job_must_stop(&task->experiment.job); i++) {
        CbwAssessment *row = queue->pdata[i];
        if (*(const bool *)eager || cbw_now() - start > seconds_unseen)
            show_so_far(task, rows);
        if (row->book->size)
            *row = cbw_assess_listed(&task->experiment, &settings, row->book,
                                     cbw_book_pooled(task->pool, cbw_built_in_base_for(row->book)),
                                     task->host->store);
    }
    task->result.books = rows;
}

bool cbw_preview_is_full(CbwArea area) {
    return area.width >= FULL_WIDTH && area.height >= FULL_HEIGHT;
}

/* Cuts its columns off the area. */
static void draw_words(CbwArea *area, const CbwBook *book) {
    const size_t room = (size_t)area->height - 1, shown = book->size > room ? room - 1 : book->size;
    g_autofree char *first = cbw_book_word_text(book, 0);
    int label_width = (int)strlen("label");
    for (size_t i = 0; i < shown; i++)
        label_width = MAX(label_width, (int)cbw_text_width(book->entries[i].label));
    label_width = MIN(label_width, area->width / 4);
    const int word_width = MAX(4, (int)strlen(first) + (book->ternary ? (int)book->length / 2 : 0)),
              wanted = label_width + 1 + word_width + PRIOR_WIDTH;
    CbwArea words = *area;
    *area = cbw_area_right(&words, MAX(NARROWEST_FACTS, area->width - wanted - 2));
    const bool priors = wanted <= words.width;
    cbw_put(words, 0, 0, CBW_LOOK_STRONG, "%-*s %-*s %s", label_width, "label", word_width, "word",
            priors ? "prior" : "");
    for (size_t i = 0; i < shown; i++) {
        g_autofree char *word = cbw_book_word_text(book, i);
        cbw_put_field(words, (int)i + 1, 0, label_width, CBW_LOOK_USUAL, book->entries[i].label);
        cbw_put(words, (int)i + 1, label_width + 1, CBW_LOOK_USUAL, "%s", word);
        if (priors)
            cbw_put(words, (int)i + 1, label_width + word_width + 2, CBW_LOOK_FAINT, "%.3g",
                    book->entries[i].prior);
    }
    if (shown < book->size)
        cbw_put(words, (int)room, 0, CBW_LOOK_FAINT, "… %zu more", book->size - shown);
}

static void draw_origin(CbwArea *area, const CbwBook *book) {
    cbw_put_lines(area, CBW_LOOK_FAINT, "%s", book->source);
    cbw_put_lines(area, CBW_LOOK_FAINT, "%s", book->note);
}

static void draw_in_full(CbwArea area, const CbwAssessment *row) {
    draw_origin(&area, row->book);
    cbw_facts_needed(&area, row);
    cbw_area_top(&area, 1);
    if (area.height > 2)
        draw_words(&area, row->problem ? row->book : row->link.sender);
    if (row->metrics)
        cbw_facts_bounds(&area, row, NULL);
    cbw_facts_findings(&area, row, true);
    cbw_area_top(&area, 1);
    cbw_facts_spectrum(&area, row, NULL);
    cbw_facts_chart(area, row);
}

void cbw_preview_draw(CbwArea area, const CbwBook *book, const CbwAssessment *row) {
    const bool full = cbw_preview_is_full(area);
    cbw_put_lines(&area, CBW_LOOK_STRONG, "%s (%s)", book->name,
                  cbw_standing_names[book->standing]);
    cbw_put_lines(&area, CBW_LOOK_USUAL, "%s", book->title);
    if (!row) {
        cbw_put_lines(&area, CBW_LOOK_FAINT, "%s",
                      book->size ? "Working out its figures…" : book->note);
    } else if (full) {
        draw_in_full(area, row);
    } else {
        cbw_facts_needed(&area, row);
        cbw_facts_spectrum(&area, row, NULL);
        draw_origin(&area, book);
    }
}
