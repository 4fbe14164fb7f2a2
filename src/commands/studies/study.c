#include "commands/studies/study.h"

#include "base/text.h"
#include "commands/books.h"
#include "commands/record.h"
#include "commands/values.h"
#include "reports/rates.h"

/* Published figures are read off curves, so they are good to about this much. */
static const double reading_error_db = 0.1;

const CbwStudyPlan cbw_studies[] = {
    {"3c", "HARQ-ACK for three carriers without MIMO", true, cbw_study_three_carriers},
    {"rel7", "Dual-stream HARQ-ACK for Rel-7", true, cbw_study_rel7},
    {"ehich", "E-HICH feedback for uplink MIMO", true, cbw_study_ehich},
    {"scch-part1", "The power cost of a longer HS-SCCH part I", false, cbw_study_scch_part1},
    {"scch-part2", "The power cost of a longer HS-SCCH part II", false, cbw_study_scch_part2},
    {0}};

const CbwTask *cbw_study_case(CbwStudy *study, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *line = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    CbwTask *task = study->task;
    const CbwTask *part =
        cbw_task_delegate(task, "%s --seed %" G_GUINT64_FORMAT, line, cbw_value_seed(task));
    if (part->request) {
        const char *command = cbw_task_own(task, cbw_request_line(part->request), g_free);
        cbw_document_add(study->details, CBW_COMMAND, "%s", command);
        json_array_append_new(json_object_get(task->data, "cases"),
                              json_pack("{ss sO}", "command", command, "results", part->data));
    }
    return part;
}

void cbw_study_show(const CbwStudy *study, const CbwTask *part, size_t tables) {
    json_t *blocks = json_object_get(study->details, "blocks");
    const size_t end = json_array_size(blocks);
    for (size_t i = cbw_document_size(part->document); i-- > 0;) {
        json_t *block = cbw_document_block(part->document, i);
        const bool wanted_table = cbw_block_kind(block) == CBW_TABLE && tables;
        tables -= wanted_table;
        if (wanted_table || cbw_block_kind(block) == CBW_FIGURE)
            json_array_insert(blocks, end, block);
    }
}

CbwRequiredSnr cbw_study_needed(const CbwTask *comparison, size_t book, const char *metric) {
    return cbw_needed_of(
        json_object_get(json_array_get(json_object_get(comparison->data, "books"), book), metric));
}

CbwRequiredSnr cbw_study_gain(const CbwTask *comparison, size_t reference, size_t book,
                              const char *metric) {
    return cbw_required_snr_gain(cbw_study_needed(comparison, reference, metric),
                                 cbw_study_needed(comparison, book, metric));
}

void cbw_study_assume(CbwStudy *study, const char *assumption) {
    g_ptr_array_add(study->assumptions, (char *)assumption);
}

static void add_finding(const CbwStudy *study, const char *key, const char *what, json_t *published,
                        json_t *ours, const char *verdict) {
    const GPtrArray *assumptions = study->assumptions;
    json_array_append_new(study->findings,
                          json_pack("{ss ss so so ss? so ss}", "key", key, "case", what,
                                    "published", published, "ours", ours, "verdict", verdict,
                                    "note", json_sprintf("%c", 'a' + assumptions->len - 1),
                                    "assumption", assumptions->pdata[assumptions->len - 1]));
}

void cbw_study_find(const CbwStudy *study, const char *key, const char *what, double published,
                    CbwRequiredSnr ours) {
    const double gap = ours.esn0_db - published;
    const bool agrees =
        published > ours.low - reading_error_db && published < ours.high + reading_error_db;
    add_finding(study, key, what, cbw_json_number(published), cbw_needed_json(ours, 0),
                isnan(gap) ? NULL
                : agrees   ? "agrees"
                           : cbw_task_printf(study->task, "differs: %+.2f", gap));
}

void cbw_study_find_rate(const CbwStudy *study, const char *key, const char *what,
                         const char *published, const CbwTask *simulation, const char *metric) {
    json_t *rate =
        json_object_get(json_array_get(json_object_get(simulation->data, "points"), 0), metric);
    add_finding(study, key, what, published ? json_string(published) : json_null(),
                rate ? json_incref(rate) : json_null(), NULL);
}

void cbw_study_find_own(const CbwStudy *study, const CbwTask *comparison, size_t listed,
                        const char *metric) {
    const json_t *books = json_object_get(comparison->data, "books");
    for (size_t i = listed; i < json_array_size(books); i++)
        cbw_study_find(study, cbw_task_printf(study->task, "own_%zu", i - listed + 1),
                       cbw_task_printf(study->task, "%s over %s, %s",
                                       cbw_json_get_text(json_array_get(books, i), "name"),
                                       cbw_json_get_text(json_array_get(books, 0), "name"), metric),
                       NAN, cbw_study_gain(comparison, 0, i, metric));
}

static const CbwStudyPlan *find_plan(CbwTask *task, const char *name) {
    const char *names[G_N_ELEMENTS(cbw_studies)] = {NULL};
    for (size_t i = 0; cbw_studies[i].name; i++) {
        if (g_str_equal(name, cbw_studies[i].name))
            return &cbw_studies[i];
        names[i] = cbw_studies[i].name;
    }
    g_autofree char *all = g_strjoinv(", ", (char **)names),
                    *suggestion = cbw_text_suggestion(name, names);
    cbw_fail(&task->error, "no study '%s' among %s%s", name, all, suggestion);
    return NULL;
}

static void summarise(const CbwStudy *study) {
    CbwTask *task = study->task;
    size_t compared = 0, differing = 0;
    for (size_t i = 0; i < json_array_size(study->findings); i++) {
        const char *verdict = cbw_json_get_text(json_array_get(study->findings, i), "verdict");
        compared += *verdict != '\0';
        differing += g_str_has_prefix(verdict, "differs");
    }
    const char *summary =
        cbw_task_printf(task, "%zu of %zu published figures differ from ours", differing, compared);
    cbw_document_add(task->document, CBW_PARAGRAPH,
                     "%s by more than %g dB beyond our 95 %% interval. The contribution does not "
                     "state its simulation fully, so each figure names what we assume.",
                     summary, reading_error_db);
    cbw_document_table(task->document, "Findings: gains and powers in dB, or error rates",
                       (CbwColumn[]){{"case", "case", CBW_AS_TEXT},
                                     {"published", "published", CBW_AS_DECIBELS},
                                     {"ours", "ours", CBW_AS_DECIBELS},
                                     {"verdict", "verdict", CBW_AS_TEXT},
                                     {"note", "assuming", CBW_AS_TEXT},
                                     {0}},
                       study->findings);
    for (guint i = 0; i < study->assumptions->len; i++)
        cbw_document_add(task->document, CBW_PARAGRAPH, "(%c) %s", 'a' + i,
                         (const char *)study->assumptions->pdata[i]);
    cbw_record_summarise(task, summary, NULL, NAN);
}

void cbw_study_run(CbwTask *task, const char *name, size_t first_book) {
    const CbwStudyPlan *plan = find_plan(task, name);
    const char *own_books = "";
    for (size_t i = first_book;
         plan && cbw_operand(task, i) && cbw_books_open(task, cbw_operand(task, i)); i++)
        own_books = cbw_task_printf(
            task, "%s %s", own_books,
            (const char *)cbw_task_own(task, cbw_text_shell_word(cbw_operand(task, i)), g_free));
    if (plan && *own_books && !plan->takes_books)
        cbw_fail(&task->error, "%s takes no books; 'cbw scch simulate' takes any size and pattern",
                 name);
    if (!plan || !cbw_record_begin(task))
        return;
    g_autoptr(json_t) details = cbw_document_create();
    g_autoptr(GPtrArray) assumptions = g_ptr_array_new();
    json_object_set_new(task->data, "study", json_string(name));
    CbwStudy study = {task, own_books, cbw_json_child(task->data, "findings", json_array()),
                      assumptions, details};
    cbw_json_child(task->data, "cases", json_array());
    cbw_document_title(task->document, "Study %s: %s", name, plan->title);
    plan->run(&study);
    summarise(&study);
    json_array_extend(json_object_get(task->document, "blocks"),
                      json_object_get(details, "blocks"));
}

static void study(CbwTask *task) {
    if (cbw_operand(task, 0)) {
        cbw_study_run(task, cbw_operand(task, 0), 1);
        return;
    }
    json_t *rows = cbw_json_child(task->data, "studies", json_array());
    for (const CbwStudyPlan *plan = cbw_studies; plan->name; plan++)
        json_array_append_new(rows, json_pack("{ss ss}", "name", plan->name, "title", plan->title));
    cbw_document_table(
        task->document, "The studies",
        (CbwColumn[]){{"name", "name", CBW_AS_TEXT}, {"title", "title", CBW_AS_TEXT}, {0}}, rows);
}

const CbwCommand cbw_command_study = {
    "study",
    "[NAME] [BOOK]...",
    0,
    9,
    "recompute a published comparison: 3c, rel7, ehich, scch-part1, scch-part2",
    "seed threads" CBW_REPORT_OPTIONS CBW_READING_OPTIONS,
    "study rel7\nstudy 3c best.csv --output study.pdf",
    study};
