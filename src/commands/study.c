#include "commands/study.h"

#include "reports/results.h"
#include "run/books.h"
#include "run/next.h"
#include "run/record.h"
#include "run/runs.h"
#include "run/settings.h"

static void print_comparison(CbwBinding binding, CbwComparisonSettings settings) {
    for (const CbwBook *const *book = settings.books; *book; book++)
        cbw_request_add_operand(binding.printed, cbw_books_reference(binding.task, *book));
    cbw_link_bind_comparison(binding, &settings);
    cbw_link_bind_sampling(binding, &settings.sampling);
}

static void print_scch(CbwBinding binding, CbwScchSettings settings) {
    cbw_request_add(binding.printed, CBW_OPT_PART, "%d", settings.first_part ? 1 : 2);
    CBW_BIND(binding, CBW_OPT_BITS, settings.link.code.bits);
    if (settings.evenly_punctured)
        cbw_request_add(binding.printed, CBW_OPT_PUNCTURE, "even");
    CBW_BIND(binding, CBW_OPT_TARGET, settings.goal.target);
    cbw_link_bind_sampling(binding, &settings.sampling);
}

static void print_search(CbwBinding binding, CbwBookSearchSettings settings) {
    cbw_bind_value(binding, settings.spec.by_score ? CBW_OPT_ACK_BITS : CBW_OPT_CARRIERS,
                   (double)settings.spec.messages->carriers, NULL);
    cbw_bind_value(binding, CBW_OPT_CORRELATION, settings.judging.link.traffic.correlation, NULL);
    cbw_search_bind(binding, &settings);
}

/* The line that repeats a case; NULL for one that was not run. */
static const char *command_for(CbwTask *task, const CbwStudyCase *part, uint64_t seed) {
    g_autoptr(CbwRequest) request =
        cbw_request_create(part->search                                     ? "search"
                           : part->scch                                     ? "scch simulate"
                           : part->comparison && part->comparison->measured ? "compare"
                                                                            : "simulate");
    const CbwBinding binding = {task, request};
    if (part->search)
        print_search(binding, part->search->settings);
    else if (part->scch)
        print_scch(binding, part->scch->settings);
    else if (part->comparison)
        print_comparison(binding, part->comparison->settings);
    else
        return NULL;
    cbw_request_add(request, CBW_OPT_SEED, "%" G_GUINT64_FORMAT, seed);
    return cbw_pool_own(task->pool, cbw_request_line(request), g_free);
}

void cbw_command_run_study(CbwTask *task, const char *name, size_t first_book) {
    const CbwStudyPlan *plan = cbw_studies_find(name, &task->error);
    const CbwBook *own_books[CBW_MAX_OWN_BOOKS + 1] = {NULL};
    for (size_t i = first_book; i < cbw_operand_count(task); i++)
        own_books[i - first_book] = cbw_books_open(task, cbw_operand(task, i));
    if (plan && *own_books && !plan->takes_books)
        cbw_fail(&task->error, "%s takes no books; 'cbw scch simulate' takes any size and pattern",
                 name);
    const uint64_t steps = cbw_value_count(task, CBW_OPT_STEPS);
    if (steps && !g_str_equal(name, "nr-harq"))
        cbw_value_reject(task, CBW_OPT_STEPS, "is for nr-harq");
    if (!plan || !cbw_record_begin(task))
        return;
    g_autofree char *line = cbw_request_line(task->request);
    CbwStudy study = {&task->experiment, cbw_value_count(task, CBW_OPT_SEED), line, own_books,
                      steps};
    cbw_studies_run(plan, &study);
    g_autofree const char **commands = g_new(const char *, study.cases->len);
    for (guint i = 0; i < study.cases->len; i++)
        commands[i] = command_for(task, &g_array_index(study.cases, CbwStudyCase, i), study.seed);
    task->record->summary = cbw_report_study(task->document, plan, &study, commands);
    cbw_rows_add_study(&task->result, &study);
    const bool to_write_up = task->record->run && !cbw_value(task, CBW_OPT_OUTPUT);
    CbwRequest *next =
        cbw_next_request(task, to_write_up ? "report" : "study", CBW_OPTS(CBW_OPT_NONE));
    if (to_write_up) {
        cbw_request_add(next, CBW_OPT_RUN, "%" G_GINT64_FORMAT, task->record->run);
        cbw_request_add(next, CBW_OPT_OUTPUT, "report.docx");
    }
    cbw_next_suggest(task, to_write_up ? "write it up" : "see the other studies", next);
}

static void study(CbwTask *task) {
    if (cbw_operand(task, 0)) {
        cbw_command_run_study(task, cbw_operand(task, 0), 1);
        return;
    }
    CbwBlock *table =
        cbw_document_table(task->document, "studies",
                           CBW_COLUMNS({"name", "name"}, {"title", "title"}), "The studies");
    for (const CbwStudyPlan *plan = cbw_studies; plan->name; plan++)
        cbw_table_row(table, "{ss ss}", "name", plan->name, "title", plan->title);
}

const CbwCommand cbw_command_study = {
    "study",
    "[NAME] [BOOK]...",
    "recompute a published comparison",
    .run = study,
    .most_operands = 1 + CBW_MAX_OWN_BOOKS,
    .everyday = CBW_OPTS(CBW_OPT_SEED, CBW_OPT_OUTPUT),
    .further = CBW_OPTS(CBW_OPT_STEPS, CBW_OPT_THREADS, CBW_OPTS_REPORT, CBW_OPTS_READING),
    .first_operand = &cbw_options[CBW_OPT_STUDY]};
