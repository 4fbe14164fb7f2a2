#include "book/power.h"
#include "commands/study.h"
#include "reports/results.h"
#include "reports/sections.h"
#include "run/books.h"
#include "run/record.h"
#include "run/settings.h"

static void report_books(CbwTask *task) {
    g_autoptr(GPtrArray) books = g_ptr_array_new();
    CbwContribution contribution = {books, .base = cbw_books_option(task, CBW_OPT_BASE),
                                    .guard = cbw_value_count(task, CBW_OPT_GUARD)};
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
    const char *study = cbw_value(task, CBW_OPT_STUDY);
    if (!!cbw_operand_count(task) + !!study + !!cbw_value(task, CBW_OPT_RUN) +
            !!cbw_value(task, CBW_OPT_ALL) !=
        1)
        cbw_fail(&task->error, "report takes one of: books, --run N, --study NAME, --all");
    else if (study)
        cbw_command_run_study(task, study, 0);
    else if (cbw_value(task, CBW_OPT_RUN))
        cbw_record_reopen(task, (int64_t)cbw_value_count(task, CBW_OPT_RUN));
    else if (cbw_value(task, CBW_OPT_ALL))
        cbw_report_catalogue(task->document, cbw_listing_assess(task, &(CbwLinkSettings){0}));
    else
        report_books(task);
    if (cbw_value(task, CBW_OPT_OUTPUT) || cbw_value(task, CBW_OPT_FIGURES))
        task->text = g_string_new(NULL);
}

const CbwCommand cbw_command_report = {
    "report",
    "[BOOK]...",
    "a report on books, a run or a study, as a page, a PDF or a Word file",
    .run = report,
    .most_operands = CBW_MAX_COMPARED_BOOKS,
    .everyday = CBW_OPTS(CBW_OPT_OUTPUT, CBW_OPT_RUN, CBW_OPT_STUDY, CBW_OPT_ALL, CBW_OPT_TITLE,
                         CBW_OPT_AUTHOR, CBW_OPT_CHANNEL, CBW_OPT_PRIORS, CBW_OPT_PFA),
    .further = CBW_OPTS(CBW_OPT_BASE, CBW_OPT_GUARD, CBW_OPT_TARGET, CBW_OPT_TOLERANCE,
                        CBW_OPTS_REPORT, CBW_OPTS_COMPARISON)};
