#include "commands/books.h"
#include "commands/contest.h"
#include "commands/record.h"
#include "commands/studies/study.h"
#include "commands/values.h"
#include "reports/book.h"
#include "store/catalogue.h"
#include "store/runs.h"

enum { MOST_WORDS_LISTED = 256 };

static json_t *describe(CbwTask *task, json_t *list, const CbwBook *book) {
    json_t *data = json_object();
    json_array_append_new(list, data);
    cbw_document_add(task->document, CBW_HEADING, "%s", book->name);
    cbw_section_overview(task->document, data, book);
    cbw_section_spectrum(task->document, data, book);
    cbw_section_schedules(task->document, data, book);
    return data;
}

static void report_catalogue(CbwTask *task) {
    g_autoptr(GPtrArray) books = cbw_catalogue_list(task->host->store, &task->error);
    json_t *list = cbw_json_child(task->data, "codebooks", json_array());
    cbw_document_title(task->document, "Distance spectra of the catalogue");
    cbw_document_table(task->document, "The books",
                       (CbwColumn[]){{"name", "name", CBW_AS_TEXT},
                                     {"size", "words", CBW_AS_NUMBER},
                                     {"length", "length", CBW_AS_NUMBER},
                                     {"min_distance", "distance", CBW_AS_NUMBER},
                                     {0}},
                       list);
    for (guint i = 0; i < books->len; i++)
        describe(task, list, books->pdata[i]);
}

static void describe_in_full(CbwTask *task, json_t *list, const CbwBook *book, const CbwBook *base,
                             size_t guard) {
    json_t *data = describe(task, list, book);
    if (book->size <= MOST_WORDS_LISTED)
        cbw_section_words(task->document, data, book, true);
    cbw_section_heat_map(task->document, book);
    if (!base && cbw_usual_base(book))
        base = cbw_books_open(task, cbw_usual_base(book));
    if (base)
        cbw_section_compatibility(task->document, data, book, base, guard);
}

static void report_books(CbwTask *task) {
    const CbwBook *base = cbw_books_option(task, "base");
    const size_t guard = cbw_value_count(task, "guard", CBW_USUAL_GUARD, 0, CBW_MAX_LENGTH);
    g_autoptr(GPtrArray) books = g_ptr_array_new();
    g_autoptr(GString) names = g_string_new(NULL);
    bool simulable = true;
    for (size_t i = 0; i < cbw_operand_count(task) && cbw_books_operand(task, i); i++) {
        const CbwBook *book = cbw_books_operand(task, i);
        g_ptr_array_add(books, (void *)book);
        g_string_append_printf(names, "%s%s", i ? ", " : "", book->name);
        simulable &= book->size <= CBW_MAX_SIMULATED_WORDS;
    }
    CbwContest *contest = simulable ? cbw_contest_create(task, NULL) : NULL;
    if (!cbw_record_begin(task))
        return;
    cbw_document_title(task->document, "Codebook report: %s", names->str);
    if (contest) {
        cbw_document_add(task->document, CBW_HEADING, "Error rates");
        cbw_document_add(task->document, CBW_PARAGRAPH, "Link: %s.", contest->conditions);
        cbw_contest_standings(contest, 0.5, false);
        cbw_contest_curves(contest, 1);
        cbw_contest_tables(contest);
    } else {
        cbw_document_add(task->document, CBW_PARAGRAPH,
                         "There are no error rates: the limit for simulation is %d words.",
                         CBW_MAX_SIMULATED_WORDS);
    }
    json_t *list = cbw_json_child(task->data, "codebooks", json_array());
    for (guint i = 0; i < books->len; i++)
        describe_in_full(task, list, books->pdata[i], base, guard);
    cbw_section_method(task->document);
    cbw_record_summarise(task, cbw_task_printf(task, "%s", names->str), NULL, NAN);
}

static void report(CbwTask *task) {
    const char *study = cbw_value(task, "study");
    if (!!cbw_operand_count(task) + !!study + !!cbw_value(task, "run") + !!cbw_value(task, "all") !=
        1)
        cbw_fail(&task->error, "report takes one of: books, --run N, --study NAME, --all");
    else if (study)
        cbw_study_run(task, study, 0);
    else if (cbw_value(task, "run"))
        cbw_record_reopen(task, (int64_t)cbw_value_count(task, "run", 0, 1, INT64_MAX));
    else if (cbw_value(task, "all"))
        report_catalogue(task);
    else
        report_books(task);
    if (cbw_value(task, "output") || cbw_value(task, "figures"))
        task->text = g_string_new(NULL);
}

const CbwCommand cbw_command_report = {
    "report",
    "[BOOK]...",
    0,
    CBW_MAX_COMPARED_BOOKS,
    "a report on books, a run or a study: .html, .pdf, .docx, .md or .tex",
    CBW_REPORT_OPTIONS
    "run study all base guard target tolerance" CBW_CONTEST_OPTIONS CBW_BOOK_OPTIONS,
    "report 3c-patent best.csv --output report.docx\nreport --run 7 --output search.pdf\n"
    "report --all --output spectra.html --figures spectra",
    report};
