#include "base/file.h"
#include "commands/books.h"
#include "commands/budget.h"
#include "commands/contest.h"
#include "commands/files.h"
#include "commands/record.h"
#include "commands/search_spec.h"
#include "commands/values.h"
#include "formats/read.h"
#include "reports/book.h"
#include "reports/outcome.h"
#include "search/exact/ilp_packing.h"
#include "search/relax.h"
#include "store/catalogue.h"

enum { PARETO_SEARCHES = 9, MOST_WORDS_SHOWN = 128, LEAST_VERIFIED_FRAMES = 15000000 };

typedef struct {
    CbwTask *task;
    const char *line; /* the command, which is each book's source */
    const CbwProblem *problem;
    CbwSearchResult *result;
} Search;

static void add_candidates(const Search *search, json_t *rows) {
    for (guint i = 0; i < search->result->candidates->len; i++) {
        const CbwFound *found = search->result->candidates->pdata[i];
        g_autoptr(CbwBook) book = cbw_problem_book(search->problem, found->words, found->size);
        cbw_book_set_text(&book->source, search->line);
        json_t *row = cbw_candidate_json(search->problem, book);
        json_object_set_new(row, "value",
                            json_real(cbw_problem_value(search->problem, found->cost)));
        json_array_append_new(rows, row);
    }
}

static void draw_outcome(const void *context, CbwDocument *document) {
    const Search *search = context;
    json_t *data = cbw_document_data(document);
    g_autoptr(json_t) rows = json_array();
    cbw_section_verdict(document, data, search->problem, search->result);
    add_candidates(search, rows);
    if (!json_array_size(rows))
        return;
    cbw_section_candidates(document, data, search->problem, rows, "Candidates");
    cbw_section_convergence(document, search->problem, search->result);
}

static Search run_search(CbwTask *task, const CbwProblem *problem,
                         const CbwSearchSettings *settings, const char *stage) {
    const Search search = {
        task, cbw_task_own(task, cbw_request_line(task->request), g_free), problem,
        cbw_task_own(task, cbw_search_result_create(), (GDestroyNotify)cbw_search_result_destroy)};
    cbw_record_search(task, problem, settings, search.result,
                      (CbwWatch){stage, draw_outcome, &search});
    return search;
}

static const char *problem_line(CbwTask *task) {
    g_autoptr(json_t) request = cbw_request_create(cbw_command_search.name);
    g_auto(GStrv) names = g_strsplit(CBW_SEARCH_SPEC_OPTIONS, " ", -1);
    for (size_t i = 0; names[i]; i++)
        json_object_set(json_object_get(request, "options"), names[i],
                        json_object_get(json_object_get(task->request, "options"), names[i]));
    return cbw_task_own(task, cbw_request_line(request), g_free);
}

static char *relax_advice(CbwRelaxations all) {
    static const char *const flags[CBW_CONSTRAINTS] = {"--guard ",
                                                       "--min-distance ",
                                                       "--distance ack-nack=",
                                                       "--distance ack-dtx=",
                                                       "--distance nack-dtx=",
                                                       "no --pin",
                                                       "no --forbid",
                                                       "no --relabel",
                                                       "no --base"};
    if (!all.count)
        return g_strdup(
            all.out_of_time
                ? "There was no time to find a constraint to relax; allow more --time."
                : "Relaxing any one constraint gave no book: relax several, or raise --length.");
    GString *advice = g_string_new("Relax one constraint: a book exists");
    for (size_t i = 0; i < all.count; i++) {
        g_string_append_printf(advice, "%s with %s", i ? ", or" : "",
                               flags[all.found[i].constraint]);
        if (all.found[i].constraint < CBW_RELAX_PINS)
            g_string_append_printf(advice, "%zu", all.found[i].limit);
    }
    return g_string_free(g_string_append_c(advice, '.'), false);
}

static void conclude(const Search *search) {
    CbwTask *task = search->task;
    const CbwVerdict verdict = search->result->verdict;
    const CbwFound *best = cbw_search_best(search->result);
    draw_outcome(search, task->document);
    if (verdict == CBW_IMPOSSIBLE) {
        const CbwJob job = cbw_job_until(
            &task->job, task->budget > 0 ? 0 : cbw_now() + 1 + search->result->seconds / 5);
        const char *advice =
            cbw_task_own(task, relax_advice(cbw_relax(&search->problem->spec, &job)), g_free);
        task->status = cbw_job_cancelled(&job) ? CBW_EXIT_INTERRUPTED : task->status;
        cbw_document_add(task->document, CBW_PARAGRAPH, "%s", advice);
        json_object_set_new(task->data, "advice", json_string(advice));
    }
    if (!best && cbw_task_ok(task))
        task->status = verdict == CBW_IMPOSSIBLE ? CBW_EXIT_NO : CBW_EXIT_UNDECIDED;
    const char *format = search->problem->spec.largest ? "%s: %.0f words" : "%s: %.4e";
    cbw_record_summarise(task,
                         cbw_task_printf(task, best ? format : "%s", cbw_verdict_names[verdict],
                                         best ? cbw_problem_value(search->problem, best->cost) : 0),
                         problem_line(task),
                         best ? best->cost + search->problem->objective.cost_left_out : NAN);
}

static const CbwProblem *problem_of(CbwTask *task, const CbwSearchSpec *spec) {
    return task->error ? NULL
                       : cbw_task_own(task, cbw_problem_create(spec, &task->error),
                                      (GDestroyNotify)cbw_problem_destroy);
}

/* Searches under weights from all misdetection to all rlc, and keeps what no other book beats. */
static void search_trade_off(CbwTask *task, const CbwProblem *balanced,
                             CbwSearchSettings settings) {
    g_autoptr(json_t) rows = json_array();
    settings.seconds /= PARETO_SEARCHES;
    settings.steps = (settings.steps + PARETO_SEARCHES - 1) / PARETO_SEARCHES;
    for (size_t i = 0; i < PARETO_SEARCHES && cbw_task_ok(task); i++) {
        CbwSearchSpec spec = balanced->spec;
        spec.weights[CBW_MISDETECTION] = pow((double)(PARETO_SEARCHES - 1 - i), 2);
        spec.weights[CBW_PHY] = 0;
        spec.weights[CBW_RLC] = pow((double)i, 2);
        const Search search =
            run_search(task, problem_of(task, &spec), &settings,
                       cbw_task_printf(task, "searching %zu of %d", i + 1, PARETO_SEARCHES));
        add_candidates(&search, rows);
        if (!json_array_size(rows) && !task->error) {
            conclude(&search);
            return;
        }
        if (task->budget > 0 && cbw_job_elapsed(task->began) > task->budget)
            break;
    }
    g_autoptr(json_t) front = cbw_trade_off_front(rows);
    g_autoptr(GPtrArray) published = cbw_books_published_like(balanced->spec.messages);
    for (guint i = 0; i < published->len && !task->error; i++) {
        g_autoptr(CbwBook) unshaped = published->pdata[i];
        const CbwBook *shaped = cbw_books_shape(task, unshaped, true);
        published->pdata[i] = shaped ? cbw_book_copy(shaped) : NULL;
    }
    if (task->error)
        return;
    json_object_set_new(task->data, "status", json_string(cbw_verdict_names[CBW_BEST_FOUND]));
    cbw_section_candidates(task->document, task->data, balanced, front,
                           "Best found: the books that trade misdetection against rlc");
    cbw_section_trade_off(task->document, balanced, front, published);
    cbw_record_summarise(
        task, cbw_task_printf(task, "a trade-off of %zu books", json_array_size(front)), NULL, NAN);
}

/* A budget in steps limits the frames too, so that the check stays in proportion to it. */
static void verify(CbwTask *task, const CbwBook *best, uint64_t steps) {
    g_autoptr(GPtrArray) books = cbw_books_published_like(best);
    for (guint i = books->len; cbw_value(task, "pre-post") && i-- > 0;)
        if (((const CbwBook *)books->pdata[i])->length != best->length)
            g_ptr_array_remove_index(books, i);
    g_ptr_array_insert(books, 0, cbw_book_copy(best));
    CbwContest *contest = cbw_contest_create(task, books);
    if (!contest)
        return;
    cbw_document_add(task->document, CBW_PARAGRAPH, "Verified by the detector: %s.",
                     contest->conditions);
    for (size_t i = 0; steps && i < contest->goal_count; i++)
        contest->goals[i].most_frames = MAX(LEAST_VERIFIED_FRAMES, steps);
    cbw_contest_standings(contest, 0.8, true);
}

/* The first candidate in a search's data, under the name that it is to be kept by; or NULL. */
static CbwBook *first_candidate(CbwTask *task, const json_t *data, GError **error) {
    const json_t *first = json_array_get(json_object_get(data, "candidates"), 0);
    const char *path = cbw_files_book_output(task), *name = cbw_value(task, "save");
    CbwBook *book =
        first ? cbw_books_own(task, cbw_format_read_text(cbw_json_get_text(first, "codebook"),
                                                         "found", error))
              : NULL;
    if (book && (name || path))
        cbw_book_set_text(&book->name,
                          name ? name : cbw_task_own(task, cbw_file_stem(path), g_free));
    return book;
}

/* Shows, writes and saves the first candidate, and returns it. */
static const CbwBook *deliver(CbwTask *task) {
    const json_t *first = json_array_get(json_object_get(task->data, "candidates"), 0);
    const CbwBook *best = task->error ? NULL : first_candidate(task, task->data, &task->error);
    if (!best)
        return NULL;
    const char *path = cbw_files_book_output(task), *name = cbw_value(task, "save");
    json_object_update_new(task->data, cbw_book_summary(best));
    json_object_set(task->data, "guard", json_object_get(first, "guard"));
    if (best->size <= MOST_WORDS_SHOWN)
        cbw_section_words(task->document, task->data, best, false);
    if (path)
        cbw_files_write_book(task, path, best, first_candidate(task, task->record->partial, NULL));
    if (name && cbw_task_ok(task) &&
        cbw_catalogue_save(task->host->store, best, cbw_value(task, "force"), &task->unsaved))
        cbw_task_note(task, "saved as %s", name);
    return best;
}

static void export_program(CbwTask *task, const CbwProblem *problem) {
    g_autoptr(CbwProgram) program = task->error ? NULL : cbw_ilp_packing(problem, &task->error);
    g_autoptr(GString) text =
        program && task->mode == CBW_EXECUTE ? cbw_program_text(program, &task->error) : NULL;
    if (!text)
        return;
    cbw_files_write(task, cbw_value(task, "export-lp"), text, NULL);
    json_object_set_new(task->data, "columns",
                        json_integer((json_int_t)cbw_program_columns(program)));
    cbw_document_title(task->document,
                       "The program packs as many of %zu open words as fit together",
                       cbw_program_columns(program));
}

static void search(CbwTask *task) {
    const CbwSearchSpec spec = cbw_search_spec_read(task);
    const double seconds = cbw_value_seconds(task, cbw_value(task, "steps") ? 0 : 10);
    const bool verifies = !spec.largest && !cbw_value(task, "no-verify");
    /* The detector's check and the saving of the run come out of the time given. */
    const double reserve = verifies ? fmin(2, seconds / 5) : fmin(0.3, seconds / 20);
    cbw_budget_start(task, seconds);
    CbwSearchSettings settings = {.method = cbw_value_choice(task, "method", CBW_AUTO),
                                  .seed = cbw_value_seed(task),
                                  .steps = cbw_value_count(task, "steps", 0, 1, INT64_MAX),
                                  .chains = cbw_value_count(task, "chains", 8, 1, 4096),
                                  .keep = cbw_value_count(task, "keep", 5, 1, 1000)};
    const CbwProblem *problem = problem_of(task, &spec);
    if (problem && cbw_value(task, "pareto") && !spec.messages->carriers)
        cbw_value_reject(task, "pareto", "needs messages of HARQ feedback");
    if (cbw_value(task, "save") && !cbw_value(task, "force") &&
        cbw_catalogue_has(task->host->store, cbw_value(task, "save")))
        cbw_value_reject(
            task, "save",
            "a book of that name exists; choose another name, or replace it with --force");
    if (cbw_value(task, "export-lp")) {
        export_program(task, problem);
        return;
    }
    if (!problem || !cbw_files_check_outputs(task) || !cbw_record_begin(task))
        return;
    if (seconds > 0)
        settings.seconds = cbw_budget_share(task, 1 - reserve / seconds, 0);
    cbw_document_title(task->document,
                       spec.largest ? "Search for the largest book of length %zu at distance %zu"
                                    : "Search at length %zu and distance %zu for %zu messages",
                       problem->length, spec.min_distance, problem->size);
    if (cbw_value(task, "pareto")) {
        search_trade_off(task, problem, settings);
    } else {
        const Search done = run_search(task, problem, &settings, "searching");
        conclude(&done);
    }
    const CbwBook *best = deliver(task);
    if (best && verifies && cbw_task_ok(task))
        verify(task, best, settings.steps);
    cbw_document_feature(task->document, json_object_get(task->data, "candidates"));
}

const CbwCommand cbw_command_search = {
    "search",
    "",
    0,
    0,
    "find a better book, or prove that there is none",
    "problem " CBW_SEARCH_SPEC_OPTIONS
    " pareto method time steps seed chains keep threads pfa no-verify "
    "output save force report figures export-lp",
    "search --carriers 3 --base rel8-dc --min-distance 4 --output best.csv\n"
    "search --carriers 3 --base rel8-dc --pareto --report trade-off.html\n"
    "search --carriers 2 --distance ack-nack=5 --pin A/A=1111111111 --save mine\n"
    "search --largest --length 10 --min-distance 4",
    search};
