#include "reports/search.h"
#include "base/file.h"
#include "experiment/beat.h"
#include "experiment/explanation.h"
#include "experiment/pareto.h"
#include "reports/descent.h"
#include "run/books.h"
#include "run/descent_options.h"
#include "run/files.h"
#include "run/link_options.h"
#include "run/next.h"
#include "run/record.h"
#include "run/search_options.h"
#include "search/exact/ilp_packing.h"
#include "store/built_in.h"
#include "store/catalogue.h"

/* A name that the user already has stays theirs, since only that of the first book was asked for.
 */
static void deliver_front(CbwTask *task, CbwSearchOutcome *outcome, const char *stem) {
    const bool force = cbw_value(task, "force");
    for (guint i = 0; i < outcome->candidates->len; i++) {
        CbwAssessment *rank = &g_array_index(outcome->candidates, CbwCandidate, i).assessed;
        CbwBook *book = cbw_book_pooled(task->pool, cbw_book_copy(rank->book));
        cbw_book_set_text(&book->name, cbw_pool_printf(task->pool, "%s-%u", stem, i + 1));
        rank->book = book;
        if (!cbw_value(task, "save") || !cbw_experiment_ok(&task->experiment) || task->unsaved)
            continue;
        g_autoptr(GError) refusal = NULL;
        if (cbw_catalogue_save(task->host->store, book, force, &refusal))
            cbw_task_note(task, "rank %u saved as %s", i + 1, book->name);
        else
            cbw_task_note(task, "rank %u was not saved: %s", i + 1, refusal->message);
    }
}

/* Writes and saves a book, and gives it the name that it is kept by. */
static void keep(CbwTask *task, CbwBook *best) {
    const char *path = cbw_files_book_output(task), *name = cbw_value(task, "save");
    if (name || path)
        cbw_book_set_text(&best->name,
                          name ? name : cbw_pool_own(task->pool, cbw_file_stem(path), g_free));
    g_autoptr(CbwBook) partial = cbw_stored_candidate(&task->record->before, 0, best->name, NULL);
    if (path)
        cbw_files_write_book(task, path, best, partial);
    if (name && cbw_experiment_ok(&task->experiment) &&
        cbw_catalogue_save(task->host->store, best, cbw_value(task, "force"), &task->unsaved))
        cbw_task_note(task, "saved as %s", name);
}

/* Returns the first candidate, as it is kept. */
static const CbwBook *deliver(CbwTask *task, CbwSearchOutcome *outcome) {
    if (task->error || !outcome->candidates->len)
        return NULL;
    CbwBook *best = cbw_book_pooled(task->pool, cbw_book_copy(cbw_book_search_book(outcome, 0)));
    keep(task, best);
    if (outcome->published)
        deliver_front(task, outcome, best->name);
    return best;
}

static void summarise(CbwTask *task, const CbwSearchOutcome *outcome) {
    const char *format = !outcome->candidates->len ? "%s"
                         : outcome->largest        ? "%s: %.0f words"
                                                   : "%s: %.4e";
    if (outcome->published) {
        task->record->summary =
            cbw_pool_printf(task->pool, "a trade-off of %u books", outcome->candidates->len);
        return;
    }
    if (outcome->rivals) {
        task->record->summary =
            outcome->unbeaten ? "not ahead on every count" : "ahead on every count";
        task->status = outcome->unbeaten ? CBW_EXIT_UNDECIDED : CBW_EXIT_DONE;
        return;
    }
    task->record->summary =
        cbw_pool_printf(task->pool, format, cbw_verdict_names[outcome->verdict], outcome->value);
    task->record->problem = cbw_search_problem_line(task);
    task->record->score = outcome->largest ? -outcome->value : outcome->value;
    if (!outcome->candidates->len)
        task->status = outcome->verdict == CBW_IMPOSSIBLE ? CBW_EXIT_NO : CBW_EXIT_UNDECIDED;
}

static void suggest_relaxing(const CbwTask *task, const CbwRelaxations *all) {
    static const char *const options[CBW_CONSTRAINTS] = {"guard",    "min-distance", "distance",
                                                         "distance", "distance",     "pin",
                                                         "forbid",   "relabel",      "base"},
                             *const limits[CBW_CONSTRAINTS] = {
                                 "", "", "ack-nack=", "ack-dtx=", "nack-dtx="};
    if (!all->count) {
        cbw_next_suggest(task, "see how many words can fit",
                         cbw_next_request(task, "sizes", "length"));
        return;
    }
    const size_t constraint = all->found->constraint;
    const char *option = options[constraint], *limit = limits[constraint];
    CbwRequest *request = cbw_next_request(task, "search", NULL);
    if (!limit || !*limit)
        cbw_request_remove(request, option);
    if (limit)
        cbw_request_add(request, option, "%s%zu", limit, all->found->limit);
    cbw_next_suggest(task, "relax it", request);
}

static void suggest_longer(const CbwTask *task) {
    CbwRequest *request = cbw_next_request(task, "search", NULL);
    cbw_request_remove(cbw_request_remove(request, "steps"), "time");
    cbw_next_suggest(
        task, "search for longer",
        cbw_request_add(request, "time", "%.0f", fmax(60, 6 * task->experiment.budget)));
}

/* The name by which a later command finds the best book, or NULL. */
static const char *reference_to_best(const CbwTask *task) {
    const char *name = cbw_value(task, "save"), *kept = name ? name : cbw_files_book_output(task);
    if (kept && !task->unsaved)
        return kept;
    return task->record->run
               ? cbw_pool_printf(task->pool, "run:%" G_GINT64_FORMAT, task->record->run)
               : NULL;
}

static void suggest_comparing(CbwTask *task, const CbwSearchOutcome *outcome,
                              const char *reference) {
    const CbwComparison *verified = outcome->verification;
    g_autoptr(GPtrArray) published = cbw_built_in_published_like(cbw_book_search_book(outcome, 0));
    const size_t rival = verified ? cbw_explanation_rival(verified) : 0;
    CbwRequest *request = cbw_next_request(
        task, "compare",
        "priors schedule pre-post per-schedule pfa receiver costs" CBW_CHANNEL_OPTIONS);
    if (rival)
        cbw_request_add_operand(request,
                                cbw_books_reference(task, verified->settings.books[rival]));
    for (guint i = 0; !rival && i < published->len; i++)
        cbw_request_add_operand(request, ((const CbwBook *)published->pdata[i])->name);
    cbw_next_suggest(task, rival ? "see which messages make the difference" : "measure it",
                     cbw_request_add_operand(request, reference));
}

static void suggest_next(CbwTask *task, const CbwSearchOutcome *outcome) {
    const char *reference = outcome->candidates->len ? reference_to_best(task) : NULL;
    if (outcome->verdict == CBW_IMPOSSIBLE)
        suggest_relaxing(task, &outcome->relaxations);
    else if (!outcome->candidates->len)
        suggest_longer(task);
    else if (reference && outcome->largest)
        cbw_next_suggest(
            task, "see its distances",
            cbw_request_add_operand(cbw_next_request(task, "spectrum", ""), reference));
    else if (reference)
        suggest_comparing(task, outcome, reference);
}

static void export_program(CbwTask *task, const CbwProblem *problem) {
    g_autoptr(CbwProgram) program = task->error ? NULL : cbw_ilp_packing(problem, &task->error);
    g_autoptr(GString) text =
        program && task->mode == CBW_EXECUTE ? cbw_program_text(program, &task->error) : NULL;
    if (!text)
        return;
    cbw_files_write(task, cbw_value(task, "export-lp"), text, NULL);
    cbw_document_put(task->document, "{sI}", "columns", (json_int_t)cbw_program_columns(program));
    cbw_document_title(task->document,
                       "The program packs as many of %zu open words as fit together",
                       cbw_program_columns(program));
}

static void check_name(CbwTask *task) {
    if (cbw_value(task, "save") && !cbw_value(task, "force") &&
        cbw_catalogue_is_taken(task->host->store, cbw_value(task, "save")))
        cbw_value_reject(
            task, "save",
            "a book of that name exists; choose another name, or replace it with --force");
}

static void summarise_descent(CbwTask *task, const CbwDescentOutcome *outcome) {
    task->record->problem = cbw_search_problem_line(task);
    task->record->score = outcome->verification ? outcome->verification->books->score.snr.db : NAN;
    if (!isnan(task->record->score))
        task->record->summary =
            cbw_pool_printf(task->pool, "needs Es/N0 %.2f dB", task->record->score);
    if (!outcome->book)
        task->status = CBW_EXIT_UNDECIDED;
}

static void suggest_nr_code(const CbwTask *task, const CbwDescentOutcome *outcome) {
    const char *reference = outcome->book ? reference_to_best(task) : NULL;
    if (!reference)
        return;
    CbwRequest *request =
        cbw_next_request(task, "compare", "ack-bits length priors correlation snr-unit");
    cbw_request_add_operand(cbw_request_add_operand(request, "lte-32-11"), reference);
    cbw_next_suggest(task, "set it beside the NR code as that is sent, at equal powers",
                     cbw_request_add(request, "receiver", "bitwise"));
}

static void search_ack_bits(CbwTask *task) {
    CbwExperiment *experiment = &task->experiment;
    cbw_experiment_limit(experiment, cbw_value_seconds(task, cbw_value(task, "steps") ? 0 : 10));
    const CbwComparisonSettings judging = cbw_descent_read_judging(task);
    const bool verifies = !cbw_value(task, "no-verify");
    CbwDescentOutcome *outcome = cbw_descent_read(task);
    check_name(task);
    if (!outcome || !cbw_files_check_outputs(task) || !cbw_record_begin(task))
        return;
    outcome->settings.seconds = cbw_descent_search_leave_time(experiment, verifies);
    cbw_descent_search_run(experiment, outcome,
                           cbw_pool_own(task->pool, cbw_request_line(task->request), g_free));
    if (outcome->book)
        keep(task, outcome->book);
    if (verifies)
        cbw_descent_search_verify(experiment, outcome, judging);
    task->result.descended = outcome->book;
    cbw_report_descent(task->document, outcome);
    summarise_descent(task, outcome);
    suggest_nr_code(task, outcome);
}

static void search_binary(CbwTask *task) {
    cbw_descent_reject_options(task);
    const CbwSearchSpec spec = cbw_search_spec_read(task);
    CbwExperiment *experiment = &task->experiment;
    const double seconds = cbw_value_seconds(task, cbw_value(task, "steps") ? 0 : 10);
    const bool verifies = !spec.largest && !cbw_value(task, "no-verify");
    cbw_experiment_limit(experiment, seconds);
    CbwSearchSettings settings = {
        .method = cbw_value_choice(task, "method", CBW_AUTO),
        .seed = cbw_value_seed(task),
        .steps = cbw_value_count(task, "steps", 0, 1, INT64_MAX),
        .chains = cbw_value_count(task, "chains", CBW_USUAL_CHAINS, 1, 4096),
        .keep = cbw_value_count(task, "keep", CBW_USUAL_CANDIDATES, 1, 1000)};
    CbwVerificationSettings judging = {cbw_link_read(task), settings.seed, settings.steps};
    const char *line = cbw_pool_own(task->pool, cbw_request_line(task->request), g_free);
    CbwSearchOutcome *outcome = cbw_book_search_prepare(experiment, &spec, line);
    if (!outcome)
        return;
    outcome->rivals = cbw_search_rivals_read(task, spec.messages);
    judging.tolerance_db = outcome->rivals ? CBW_BEAT_TOLERANCE_DB : 0;
    if (cbw_value(task, "pareto") && !spec.messages->carriers)
        cbw_value_reject(task, "pareto", "needs messages of HARQ feedback");
    check_name(task);
    if (cbw_value(task, "export-lp")) {
        export_program(task, outcome->problem);
        return;
    }
    if (!cbw_files_check_outputs(task) || !cbw_record_begin(task))
        return;
    task->result.search = outcome;
    settings.seconds = cbw_verification_leave_time(experiment, verifies);
    /* Every rank of a front needs a threshold and a measurement of its own. */
    if (verifies && cbw_value(task, "pareto"))
        settings.seconds *= 0.7;
    if (cbw_value(task, "pareto"))
        cbw_pareto_search(experiment, outcome, settings, &judging.link.traffic);
    else if (outcome->rivals)
        cbw_beat_search(experiment, outcome, settings, judging, !cbw_value(task, "snr"));
    else
        cbw_book_search_run(experiment, outcome, &settings);
    const CbwBook *best = deliver(task, outcome);
    if (best && verifies)
        outcome->verification = cbw_verification_run(experiment, &judging, outcome, best);
    if (best && verifies && outcome->published)
        cbw_pareto_verify(experiment, outcome, &judging);
    if (outcome->rivals)
        cbw_beat_conclude(outcome);
    cbw_report_search(task->document, outcome, best);
    summarise(task, outcome);
    suggest_next(task, outcome);
}

static void search(CbwTask *task) {
    cbw_search_merge_problem_file(task);
    (cbw_value(task, "ack-bits") ? search_ack_bits : search_binary)(task);
}

const CbwCommand cbw_command_search = {
    "search",
    "",
    "find a better book, or prove that there is none",
    "problem encoding " CBW_SEARCH_SPEC_OPTIONS
    " pareto method time steps seed chains keep threads pfa receiver ratio costs rice speed pilot "
    "own-cell no-verify snr-unit tolerance kernel "
    "output save force report figures title author export-lp",
    "search --carriers 3 --base rel8-dc --min-distance 4 --output best.csv\n"
    "search --carriers 3 --base rel8-dc --beat 3c-proposal-rel8 --steps 1e6\n"
    "search --carriers 3 --base rel8-dc --pareto --report trade-off.html\n"
    "search --carriers 2 --distance ack-nack=5 --pin A/A=1111111111 --save mine\n"
    "search --largest --length 10 --min-distance 4\n"
    "search --ack-bits 4 --correlation 0.9 --peak 12 --steps 300 --output four.csv",
    search,
    CBW_WRITES_EITHER};
