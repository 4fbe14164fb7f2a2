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

static bool restore(const CbwStepping *stepping) {
    const CbwJournal *journal = &stepping->experiment->journal;
    return journal->restore && journal->restore(journal->keeper, stepping->step);
}

static void keep(const CbwStepping *stepping, bool ended) {
    const CbwJournal *journal = &stepping->experiment->journal;
    if (journal->keep)
        journal->keep(journal->keeper, stepping->step, ended);
}

static void follow(void *listener, const CbwProgress *reported) {
    const CbwStepping *stepping = listener;
    keep(stepping, false);
    cbw_job_report(&stepping->experiment->job, (CbwProgress){stepping->stage, reported->fraction});
}

bool cbw_step_begin(CbwStepping *stepping) {
    if (!cbw_experiment_ok(stepping->experiment))
        return false;
    restore(stepping);
    const CbwJob *job = &stepping->experiment->job;
    stepping->job = (CbwJob){job->threads, job->cancel, follow, stepping, job->deadline};
    return true;
}

void cbw_step_end(const CbwStepping *stepping, bool stops_anywhere) {
    stepping->experiment->interrupted = cbw_job_cancelled(&stepping->experiment->job);
    if (stops_anywhere || !stepping->experiment->interrupted)
        keep(stepping, true);
}

void cbw_step_simulate(CbwExperiment *experiment, const char *stage, const CbwSource *source,
                       const CbwSimulation *settings, CbwCurve *curve) {
    CbwStepping stepping = {experiment, stage, {curve, .per_schedule = source->per_schedule}};
    if (cbw_step_begin(&stepping)) {
        cbw_simulate(source, settings, &stepping.job, curve);
        cbw_step_end(&stepping, true);
    }
}

/* A measurement is kept only when it is whole, so one that is restored has no work left. */
static bool begin_measuring(CbwStepping *stepping, double share) {
    if (!cbw_experiment_ok(stepping->experiment) || restore(stepping))
        return false;
    const CbwJob *job = &stepping->experiment->job;
    const double now = cbw_now();
    stepping->job = cbw_job_until(job, job->deadline > 0 ? now + share * (job->deadline - now) : 0);
    return true;
}

CbwRequiredSnr cbw_step_required_snr(CbwExperiment *experiment, const CbwSource *source,
                                     const CbwGoal *goal, double share) {
    CbwRequiredSnr snr = CBW_UNMEASURED;
    CbwStepping stepping = {experiment, NULL, {.snr = &snr, .per_schedule = source->per_schedule}};
    if (begin_measuring(&stepping, share)) {
        snr = cbw_required_snr_measure(source, goal, &stepping.job);
        cbw_step_end(&stepping, false);
    }
    return snr;
}

CbwLinkScore cbw_step_score(CbwExperiment *experiment, const CbwDetector *detector,
                            const CbwGoal *goals, double share) {
    CbwLinkScore score = CBW_UNSCORED;
    CbwStepping stepping = {experiment, NULL, {.score = &score}};
    if (begin_measuring(&stepping, share)) {
        score = cbw_score_measure(detector, goals, &stepping.job);
        cbw_step_end(&stepping, false);
    }
    return score;
}
