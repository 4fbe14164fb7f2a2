#include "experiment/experiment.h"

/* A stage may run on this long past the budget, to bring what it has begun to an end. */
static const double least_grace = 0.6, grace_share = 0.1;

/* With the budget spent, the stages that are left still share this much of a second. */
static const double least_share = 0.1;

void cbw_experiment_limit(CbwExperiment *experiment, double seconds) {
    experiment->budget = seconds;
    experiment->began = cbw_now();
    if (seconds > 0)
        experiment->job.deadline =
            experiment->began + seconds + fmax(least_grace, grace_share * seconds);
}

double cbw_experiment_seconds(const CbwExperiment *experiment, double share, double otherwise) {
    const double budget = experiment->budget;
    return budget > 0 ? share * fmax(least_share * fmin(1, budget),
                                     budget - cbw_job_elapsed(experiment->began))
                      : otherwise;
}

typedef struct {
    CbwExperiment *experiment;
    const char *stage;
    CbwStep step;
    bool restored;
} Progress;

static Progress begin(CbwExperiment *experiment, const char *stage, CbwStep step) {
    const CbwJournal *journal = &experiment->journal;
    return (Progress){experiment, stage, step,
                      journal->restore && journal->restore(journal->keeper, step)};
}

static void keep(const Progress *progress, bool ended) {
    const CbwJournal *journal = &progress->experiment->journal;
    if (journal->keep)
        journal->keep(journal->keeper, progress->step, ended);
}

static void follow(void *listener, const CbwProgress *reported) {
    const Progress *progress = listener;
    keep(progress, false);
    cbw_job_report(&progress->experiment->job, (CbwProgress){progress->stage, reported->fraction});
}

static CbwJob job_of(Progress *progress) {
    const CbwJob *job = &progress->experiment->job;
    return (CbwJob){job->threads, job->cancel, follow, progress, job->deadline};
}

/* A step that cannot go on from where it was broken off stays at its last kept state. */
static void end(const Progress *progress, bool stops_anywhere) {
    progress->experiment->interrupted = cbw_job_cancelled(&progress->experiment->job);
    if (stops_anywhere || !progress->experiment->interrupted)
        keep(progress, true);
}

void cbw_step_simulate(CbwExperiment *experiment, const char *stage, const CbwSource *source,
                       const CbwSimulation *settings, CbwCurve *curve) {
    if (!cbw_experiment_ok(experiment))
        return;
    Progress progress =
        begin(experiment, stage, (CbwStep){.curve = curve, .per_schedule = source->per_schedule});
    const CbwJob job = job_of(&progress);
    cbw_simulate(source, settings, &job, curve);
    end(&progress, true);
}

CbwStep cbw_step_search(CbwExperiment *experiment, const char *stage, const CbwProblem *problem,
                        const CbwSearchSettings *settings) {
    const CbwStep step = {.problem = problem,
                          .search = cbw_pool_own(experiment->pool, cbw_search_result_create(),
                                                 cbw_search_result_destroy)};
    if (!cbw_experiment_ok(experiment))
        return step;
    Progress progress = begin(experiment, stage, step);
    const CbwJob job = job_of(&progress);
    cbw_search(problem, settings, &job, step.search, experiment->error);
    /* With a budget in steps, a search goes on from the end of a generation, as if unbroken. */
    end(&progress, !settings->steps);
    return step;
}

CbwStep cbw_step_descend(CbwExperiment *experiment, const char *stage, const CbwSearchSpec *spec,
                         const CbwSearchSettings *settings) {
    const CbwStep step = {.descent = cbw_descent_create(spec, experiment->pool)};
    if (!cbw_experiment_ok(experiment))
        return step;
    Progress progress = begin(experiment, stage, step);
    const CbwJob job = job_of(&progress);
    cbw_descend(step.descent, settings, &job);
    end(&progress, true);
    return step;
}

static CbwJob job_for_share(const CbwExperiment *experiment, double share) {
    const double now = cbw_now(), deadline = experiment->job.deadline;
    return cbw_job_until(&experiment->job, deadline > 0 ? now + share * (deadline - now) : 0);
}

CbwRequiredSnr cbw_step_required_snr(CbwExperiment *experiment, const CbwSource *source,
                                     const CbwGoal *goal, double share) {
    CbwRequiredSnr snr = CBW_UNMEASURED;
    if (!cbw_experiment_ok(experiment))
        return snr;
    const Progress progress =
        begin(experiment, NULL, (CbwStep){.snr = &snr, .per_schedule = source->per_schedule});
    if (progress.restored)
        return snr;
    const CbwJob job = job_for_share(experiment, share);
    snr = cbw_required_snr_measure(source, goal, &job);
    end(&progress, false);
    return snr;
}

CbwLinkScore cbw_step_score(CbwExperiment *experiment, const CbwDetector *detector,
                            const CbwGoal *goals, double share) {
    CbwLinkScore score = CBW_UNSCORED;
    if (!cbw_experiment_ok(experiment))
        return score;
    const Progress progress = begin(experiment, NULL, (CbwStep){.score = &score});
    if (progress.restored)
        return score;
    const CbwJob job = job_for_share(experiment, share);
    score = cbw_score_measure(detector, goals, &job);
    end(&progress, false);
    return score;
}
