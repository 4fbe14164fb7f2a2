#include "book/power.h"
#include "commands/study.h"
#include "reports/book.h"
#include "reports/comparison.h"
#include "run/books.h"
#include "run/link_options.h"
#include "run/record.h"
#include "store/catalogue.h"

enum { MOST_WORDS_LISTED = 256 };

static const CbwDocument *describe(const CbwDocument *whole, const CbwBook *book) {
    const CbwDocument *document = cbw_document_within(whole, "codebooks");
    cbw_document_add(document, CBW_HEADING, "%s", book->name);
    cbw_section_distances(document, book);
    return document;
}

static void report_catalogue(CbwTask *task) {
    static const CbwColumn columns[] = {{"name", "name", CBW_AS_TEXT},
                                        {"size", "words", CBW_AS_NUMBER},
                                        {"length", "length", CBW_AS_NUMBER},
                                        {"min_distance", "distance", CBW_AS_NUMBER},
                                        {0}};
    g_autoptr(GPtrArray) books = cbw_catalogue_list(task->host->store, &task->error);
    cbw_document_title(task->document, "Distance spectra of the catalogue");
    cbw_document_table(task->document, "codebooks", "The books", columns);
    for (guint i = 0; i < books->len; i++)
        describe(task->document, books->pdata[i]);
}

static void describe_in_full(const CbwDocument *whole, const CbwBook *book, const CbwBook *base,
                             size_t guard) {
    const CbwDocument *document = describe(whole, book);
    if (book->size <= MOST_WORDS_LISTED)
        cbw_section_words(document, book, true);
    cbw_section_heat_map(document, book);
    base = base ? base : cbw_book_pooled(whole->pool, cbw_built_in_base_for(book));
    if (!base)
        return;
    g_auto(CbwCompatibility) findings = cbw_compatibility_check(book, base, guard);
    cbw_section_compatibility(document, book, base, &findings, guard);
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
        if (base)
            cbw_book_require_unshaped(book->shaped ? book : base, "--base", &task->error);
        simulable &= book->size <= CBW_MAX_SIMULATED_WORDS;
    }
    CbwComparison *comparison = simulable ? cbw_link_read_comparison(task) : NULL;
    if (!cbw_record_begin(task))
        return;
    cbw_document_title(task->document, "Codebook report: %s", names->str);
    if (comparison) {
        cbw_comparison_measure_by_schedule(&task->experiment, comparison, 0.5);
        cbw_comparison_simulate(&task->experiment, comparison, 1);
        cbw_document_add(task->document, CBW_HEADING, "Error rates");
        cbw_document_add(task->document, CBW_PARAGRAPH, "Link: %s.",
                         cbw_section_link(task->document, comparison));
        cbw_section_required(task->document, comparison, false);
        cbw_section_curves(task->document, comparison);
    } else {
        cbw_document_add(task->document, CBW_PARAGRAPH,
                         "There are no error rates: the limit for simulation is %d words.",
                         CBW_MAX_SIMULATED_WORDS);
    }
    for (guint i = 0; i < books->len; i++)
        describe_in_full(task->document, books->pdata[i], base, guard);
    cbw_section_method(task->document);
    task->record->summary = cbw_pool_printf(task->pool, "%s", names->str);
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
        report_catalogue(task);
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
    "report 3c-patent best.csv --output report.docx\nreport --run 7 --output search.pdf\n"
    "report --all --output spectra.html --figures spectra",
    report,
    .most_operands = CBW_MAX_COMPARED_BOOKS};
