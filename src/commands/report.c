#include "book/power.h"
#include "commands/study.h"
#include "reports/contribution.h"
#include "run/books.h"
#include "run/link_options.h"
#include "run/listing.h"
#include "run/record.h"

static void report_books(CbwTask *task) {
    g_autoptr(GPtrArray) books = g_ptr_array_new();
    CbwContribution contribution = {
        books, .base = cbw_books_option(task, "base"),
        .guard = cbw_value_count(task, "guard", CBW_USUAL_GUARD, 0, CBW_MAX_LENGTH)};
    bool simulable = true;
    for (size_t i = 0; i < cbw_operand_count(task) && cbw_books_operand(task, i); i++) {
        const CbwBook *book = cbw_books_operand(task, i);
        g_ptr_array_add(books, (void *)book);
        if (contribution.base)
            cbw_book_require_unshaped(book->shaped ? book : contribution.base, "--base",
                                      &task->error);
        simulable &= book->size <= CBW_MAX_SIMULATED_WORDS;
    }
    CbwComparison *comparison = simulable ? cbw_link_read_comparison(task) : NULL;
    if (!cbw_record_begin(task))
        return;
    if (comparison) {
        contribution.comparison = comparison;
        contribution.explanation = cbw_explanation_measure(&task->experiment, comparison, 0.5);
        cbw_comparison_simulate(&task->experiment, comparison, 1);
    }
    cbw_report_contribution(task->document, &contribution);
}

static void report(CbwTask *task) {
    const char *study = cbw_value(task, "study");
    if (!!cbw_operand_count(task) + !!study + !!cbw_value(task, "run") + !!cbw_value(task, "all") !=
        1)
        cbw_fail(&task->error, "report takes one of: books, --run N, --study NAME, --all");
    else if (study)
        cbw_command_run_study(task, study, 0);
    else if (cbw_value(task, "run"))
        cbw_record_reopen(task, (int64_t)cbw_value_count(task, "run", 0, 1, INT64_MAX));
    else if (cbw_value(task, "all"))
        cbw_report_catalogue(task->document, cbw_listing_assess(task, &(CbwLinkSettings){0}));
    else
        report_books(task);
    if (cbw_value(task, "output") || cbw_value(task, "figures"))
        task->text = g_string_new(NULL);
}

const CbwCommand cbw_command_report = {
    "report",
    "[BOOK]...",
    "a report on books, a run or a study: .html, .pdf, .docx, .md or .tex",
    CBW_REPORT_OPTIONS
    "run study all base guard target tolerance" CBW_COMPARISON_OPTIONS CBW_BOOK_OPTIONS,
    "report 3c-patent best.csv --output report.docx --author ACME\nreport --run 7 --output "
    "search.pdf\n"
    "report --all --output spectra.html --figures spectra",
    report,
    .most_operands = CBW_MAX_COMPARED_BOOKS};
