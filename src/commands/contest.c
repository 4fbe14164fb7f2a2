#include "commands/contest.h"

#include "commands/books.h"
#include "commands/budget.h"
#include "commands/link.h"
#include "commands/record.h"
#include "commands/values.h"
#include "detect/block.h"
#include "detect/importance.h"

static const double usual_seconds = 30;

static void enter(CbwTask *task, const CbwBook *book, CbwEntrant *entrant) {
    const CbwLink link = cbw_link_read(task, book);
    const CbwSnrUnit unit = cbw_value_choice(task, "snr-unit", CBW_ESN0);
    if (unit == CBW_IOR_IOC && link.channel.own_cell == 0)
        cbw_value_reject(task, "snr-unit", "needs --own-cell");
    if (task->error)
        return;
    if (cbw_value(task, "confusion") &&
        MAX(link.sender->size, link.receiver->size) > CBW_MAX_CONFUSION_WORDS)
        cbw_value_reject(task, "confusion", "the limit is %d words", CBW_MAX_CONFUSION_WORDS);
    entrant->detector = cbw_task_own(
        task, cbw_detector_create(&link, cbw_value(task, "kernel"), &task->job, &task->error),
        (GDestroyNotify)cbw_detector_destroy);
    entrant->scale = cbw_scale_of(book->name, &link, unit);
    if (entrant->detector && cbw_value(task, "importance"))
        cbw_importance_applies(entrant->detector, &task->error);
}

static void read_goals(CbwContest *contest) {
    CbwTask *task = contest->task;
    size_t carriers = CBW_MAX_CARRIERS;
    for (size_t i = 0; i < contest->count; i++)
        carriers = MIN(carriers, contest->entrants[i].detector->carriers);
    const char *const *names = cbw_value_list(task, "metric");
    const size_t wanted = *names ? g_strv_length((char **)names)
                                 : cbw_metric_count(carriers, cbw_value(task, "all-metrics"));
    double targets[CBW_METRICS];
    const size_t given = cbw_value_numbers(task, "target", targets, CBW_METRICS, 1e-9, 0.9);
    if (given > 1 && given != wanted)
        cbw_value_reject(task, "target", "give one rate, or one for each of the %zu metrics",
                         wanted);
    for (uint32_t i = 0; i < wanted && !task->error; i++) {
        const CbwMetric metric =
            *names ? cbw_item_choice(task, "metric", names[i], cbw_metric_names) : i;
        if (metric >= cbw_metric_count(carriers, true))
            cbw_value_reject(task, "metric", "%s does not apply to labels of %zu carriers",
                             cbw_metric_names[metric], carriers);
        if (contest->shown >> metric & 1)
            continue;
        contest->shown |= 1U << metric;
        contest->goals[contest->goal_count++] =
            (CbwGoal){metric, given ? targets[i % given] : cbw_metric_target(metric),
                      cbw_value_number(task, "tolerance", 0.03, 1e-3, 10), 0, cbw_value_seed(task)};
    }
}

static bool counts_all_readings(const CbwContest *contest) {
    return contest->shown >> CBW_HEADLINE_METRICS;
}

CbwContest *cbw_contest_create(CbwTask *task, const GPtrArray *books) {
    CbwContest *contest = cbw_task_own(task, g_new0(CbwContest, 1), g_free);
    contest->task = task;
    contest->count = books ? books->len : cbw_operand_count(task);
    contest->entrants = cbw_task_own(task, g_new0(CbwEntrant, contest->count), g_free);
    cbw_value_excludes(task, "confusion", "importance");
    for (size_t i = 0; i < contest->count; i++)
        enter(task, books ? books->pdata[i] : cbw_books_open(task, cbw_operand(task, i)),
              &contest->entrants[i]);
    if (task->error)
        return NULL;
    read_goals(contest);
    const CbwEntrant *first = contest->entrants;
    CbwSimulation settings = cbw_link_read_sampling(task, 100000000);
    if (!settings.count)
        cbw_link_default_range(&first->detector->link, first->scale.offset_db, &settings);
    settings.stop.watched = contest->shown;
    settings.stop.seconds /= (double)contest->count;
    for (CbwEntrant *entrant = contest->entrants; entrant < first + contest->count; entrant++) {
        entrant->source = cbw_detector_source(entrant->detector, counts_all_readings(contest),
                                              cbw_value(task, "confusion"));
        entrant->settings = settings;
        for (size_t point = 0; point < settings.count; point++)
            entrant->settings.esn0_db[point] -= entrant->scale.offset_db;
        if (entrant->detector->link.pfa != first->detector->link.pfa)
            cbw_fail(&task->error, "%s and %s differ in their default threshold; give --pfa",
                     first->scale.name, entrant->scale.name);
    }
    contest->conditions = cbw_task_own(task, cbw_link_description(&first->detector->link), g_free);
    json_object_update_new(task->data, json_pack("{sf ss}", "pfa", first->detector->link.pfa,
                                                 "link", contest->conditions));
    return task->error ? NULL : contest;
}

static void draw_curves(const void *context, CbwDocument *document) {
    const CbwContest *contest = context;
    for (size_t g = 0; g < contest->goal_count; g++) {
        const CbwMetric metric = contest->goals[g].metric;
        json_t *figure = cbw_document_figure(
            document, cbw_rate_figure(cbw_metric_names[metric], contest->entrants->scale.unit,
                                      contest->conditions));
        for (size_t i = 0; i < contest->count; i++) {
            const CbwEntrant *entrant = &contest->entrants[i];
            cbw_figure_add_curve(figure, entrant->scale, entrant->curve->points,
                                 entrant->curve->count, metric, i);
            if (entrant->spectrum)
                cbw_figure_add_bound(
                    figure, entrant->scale, entrant->spectrum,
                    cbw_bound_model(&entrant->detector->link, entrant->detector->threshold),
                    &entrant->settings, metric, i);
        }
    }
}

void cbw_contest_curves(CbwContest *contest, double share) {
    CbwTask *task = contest->task;
    CbwEntrant *const end = contest->entrants + contest->count;
    for (CbwEntrant *entrant = contest->entrants; entrant < end; entrant++) {
        entrant->curve = cbw_task_own(task, cbw_curve_create(&entrant->source, &entrant->settings),
                                      (GDestroyNotify)cbw_curve_destroy);
        if (cbw_detector_has_bounds(entrant->detector))
            entrant->spectrum =
                cbw_task_own(task,
                             cbw_spectrum_weigh(entrant->detector->sender, entrant->source.metrics,
                                                CBW_BY_SQUARED_EUCLIDEAN),
                             g_free);
    }
    CbwWatch watch = {.draw = draw_curves, .context = contest};
    cbw_record_preview(task, watch);
    const double seconds = cbw_budget_share(task, share, 0), start = cbw_now();
    for (CbwEntrant *entrant = contest->entrants; entrant < end && cbw_task_ok(task); entrant++) {
        g_autoptr(CbwImportance) importance =
            cbw_value(task, "importance")
                ? cbw_importance_create(entrant->detector, counts_all_readings(contest),
                                        &entrant->settings, &task->job)
                : NULL;
        const CbwSource source = importance ? cbw_importance_source(importance) : entrant->source;
        if (seconds > 0)
            entrant->settings.stop.seconds =
                fmax(seconds / 10 / (double)contest->count,
                     (seconds - cbw_job_elapsed(start)) / (double)(end - entrant));
        watch.stage = cbw_task_printf(task, "simulating %s", entrant->scale.name);
        cbw_record_simulate(task, &source, &entrant->settings, entrant->curve, watch);
    }
    draw_curves(contest, task->document);
}

void cbw_contest_table(const CbwContest *contest, size_t index, json_t *data) {
    const CbwEntrant *entrant = &contest->entrants[index];
    json_object_update_new(
        data, json_pack("{ss so ss sf}", "name", entrant->scale.name, "threshold",
                        cbw_json_number(entrant->detector->threshold), "kernel",
                        entrant->detector->kernel->name, "seconds", entrant->curve->seconds));
    cbw_section_curve(contest->task->document, data, entrant->scale, entrant->curve,
                      cbw_metric_names, contest->shown);
    if (entrant->curve->cells)
        cbw_section_confusion(contest->task->document, data, entrant->detector, entrant->curve);
}

void cbw_contest_tables(const CbwContest *contest) {
    json_t *curves = cbw_json_child(contest->task->data, "curves", json_array());
    for (size_t i = 0; i < contest->count; i++) {
        json_array_append_new(curves, json_object());
        cbw_contest_table(contest, i, json_array_get(curves, i));
    }
}

void cbw_contest_standings(const CbwContest *contest, double share, bool first_is_new) {
    CbwTask *task = contest->task;
    g_autofree CbwStanding *standings = g_new(CbwStanding, contest->count);
    const size_t steps = contest->count * contest->goal_count;
    const double start = cbw_now(), seconds = cbw_budget_share(task, share, usual_seconds);
    bool unmeasured = false;
    for (size_t step = 0; step < steps; step++) {
        const CbwEntrant *entrant = &contest->entrants[step / contest->goal_count];
        CbwStanding *standing = &standings[step / contest->goal_count];
        CbwGoal goal = contest->goals[step % contest->goal_count];
        CbwSource source = entrant->source;
        source.cells = 0;
        /* A book's goals share its time, and the rarest, which comes last, gets what is left. */
        const size_t books_left = contest->count - step / contest->goal_count;
        const double part =
            1 / (double)(books_left * (contest->goal_count - step % contest->goal_count));
        goal.seconds = fmax(0.01, part * (seconds - cbw_job_elapsed(start)));
        cbw_job_report(&task->job,
                       (CbwProgress){"measuring the SNR needed", (double)step / (double)steps});
        standing->scale = entrant->scale;
        standing->threshold = entrant->detector->threshold;
        const CbwRequiredSnr needed = cbw_record_needed(task, &source, &goal, share * part);
        standing->needed[step % contest->goal_count] = needed;
        unmeasured |= isnan(needed.esn0_db) && source.possible >> goal.metric & 1;
    }
    cbw_section_standings(task->document, task->data, standings, contest->count, contest->goals,
                          contest->goal_count, first_is_new);
    if (unmeasured && task->budget > 0 && cbw_task_ok(task))
        cbw_document_add(task->document, CBW_PARAGRAPH,
                         "A target that is not reached may only need more --time to measure.");
}
