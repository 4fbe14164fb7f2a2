#include "commands/study.h"

#include "reports/study.h"
#include "run/books.h"
#include "run/equivalent.h"
#include "run/next.h"
#include "run/record.h"
#include "run/rows.h"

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
        commands[i] =
            cbw_equivalent_command(task, &g_array_index(study.cases, CbwStudyCase, i), study.seed);
    task->record->summary = cbw_report_study(task->document, plan, &study, commands);
    cbw_rows_add_study(&task->result, &study);
    if (!cbw_next_suggest_report(task))
        cbw_next_suggest(task, "see the other studies",
                         cbw_next_request(task, "study", CBW_OPTS(CBW_OPT_NONE)));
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
