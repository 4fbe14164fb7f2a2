#include "run/search_files.h"

#include "base/file.h"
#include "run/files.h"
#include "run/record.h"
#include "search/exact/exact.h"
#include "store/catalogue.h"

static bool have_same_words(const CbwBook *a, const CbwBook *b) {
    bool same = a->size == b->size && a->length == b->length;
    for (size_t i = 0; same && i < a->size; i++)
        same = cbw_entry_same_word(&a->entries[i], &b->entries[i], a->length);
    return same;
}

/* A resumed run may replace the book that it saved before it was stopped. One that was killed has
 * no record of that book, and knows it by its source. */
static bool save(CbwTask *task, const CbwBook *book, size_t rank, GError **error) {
    CbwStore *store = task->host->store;
    const CbwStoredRun *before = &task->record->before;
    const bool force = cbw_value(task, CBW_OPT_FORCE);
    g_autoptr(CbwBook) saved =
        before->row && !force ? cbw_catalogue_open(store, book->name, NULL) : NULL,
                       earlier = cbw_stored_candidate(before, rank, "", NULL);
    const bool own =
        saved &&
        (have_same_words(saved, book) ||
         (earlier ? have_same_words(saved, earlier) : g_str_equal(saved->source, book->source)));
    if (saved && !own && cbw_catalogue_is_taken(store, book->name))
        return cbw_fail(error,
                        "another book is named '%s'; 'cbw import run:%" G_GINT64_FORMAT
                        " --name NAME' saves the run's best",
                        book->name, task->record->run);
    return cbw_catalogue_save(store, book, force || own, error);
}

/* A rank's name that the user already has stays theirs, since only the first was asked for. */
static void keep(void *keeper, const CbwSearchOutcome *outcome) {
    CbwTask *task = keeper;
    const CbwBook *best = outcome->best;
    const char *path = cbw_files_book_output(task);
    g_autoptr(CbwBook) partial = cbw_stored_candidate(&task->record->before, 0, best->name, NULL);
    if (path && !task->error)
        cbw_files_write_book(task, path, best, partial);
    if (!cbw_value(task, CBW_OPT_SAVE) || !cbw_experiment_ok(&task->experiment) ||
        !save(task, best, 0, &task->unsaved))
        return;
    cbw_task_note(task, "saved as %s", best->name);
    for (guint i = 0; outcome->published && i < outcome->candidates->len; i++) {
        const CbwBook *rank = cbw_book_search_book(outcome, i);
        g_autoptr(GError) refusal = NULL;
        if (save(task, rank, i, &refusal))
            cbw_task_note(task, "rank %u saved as %s", i + 1, rank->name);
        else
            cbw_task_note(task, "rank %u was not saved: %s", i + 1, refusal->message);
    }
}

void cbw_search_files_attach(CbwTask *task, CbwBookSearchSettings *settings) {
    const char *name = cbw_value(task, CBW_OPT_SAVE), *path = cbw_files_book_output(task);
    if (name && !task->record && !cbw_value(task, CBW_OPT_FORCE) &&
        cbw_catalogue_is_taken(task->host->store, name))
        cbw_value_reject(
            task, CBW_OPT_SAVE,
            "a book of that name exists; choose another name, or replace it with --force");
    settings->name = name || !path ? name : cbw_pool_own(task->pool, cbw_file_stem(path), g_free);
    settings->keep = keep;
    settings->keeper = task;
}

const char *cbw_search_files_reference(const CbwTask *task) {
    const char *name = cbw_value(task, CBW_OPT_SAVE),
               *kept = name ? name : cbw_files_book_output(task);
    if (kept && !task->unsaved)
        return kept;
    return task->record->run
               ? cbw_pool_printf(task->pool, "run:%" G_GINT64_FORMAT, task->record->run)
               : NULL;
}

void cbw_search_files_export(CbwTask *task, const CbwProblem *problem) {
    g_autoptr(CbwProgram) program = cbw_ilp_packing(problem, &task->error);
    g_autoptr(GString) text =
        program && task->mode == CBW_EXECUTE ? cbw_program_text(program, &task->error) : NULL;
    if (!text)
        return;
    cbw_files_write(task, cbw_value(task, CBW_OPT_EXPORT_LP), text, NULL);
    cbw_document_put(task->document, "{sI}", "columns", (json_int_t)cbw_program_columns(program));
    cbw_document_title(task->document,
                       "The program packs as many of %zu open words as fit together",
                       cbw_program_columns(program));
}
