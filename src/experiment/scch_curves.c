#include "experiment/scch_curves.h"

#include "base/decibel.h"

/* The usual range is of whole decibels around an Eb/N0 of 0. */
enum { USUAL_POINTS = 8, POINTS_BELOW = 4 };

/* For each required SNR, where there is no budget. */
static const double usual_seconds = 15;

static void calibrate(const CbwExperiment *experiment, CbwScchCurves *curves) {
    const CbwScchLink *link = &curves->settings.link;
    const double pfa = curves->settings.pfa,
                 seconds = experiment->budget > 0 ? experiment->budget / 2 : INFINITY;
    const size_t frames = cbw_scch_calibration_frames(&link->code, pfa, seconds);
    if (frames < cbw_scch_calibration_frames(&link->code, pfa, INFINITY))
        curves->pfa_error = 2 / sqrt(pfa * (double)frames);
    curves->threshold =
        cbw_scch_threshold(&link->code, link->kernel, pfa, frames, &experiment->job);
}

static void measure(CbwExperiment *experiment, const CbwSource *source, CbwScchCurves *curves) {
    CbwGoal goal = curves->settings.goal;
    for (goal.metric = 0; goal.target > 0 && goal.metric < curves->metrics; goal.metric++) {
        const double share = 1 / (double)(curves->metrics - goal.metric);
        goal.seconds = cbw_experiment_seconds(experiment, share, usual_seconds);
        cbw_job_report(&experiment->job,
                       (CbwProgress){"measuring the SNR needed", (double)goal.metric / 2});
        curves->required[goal.metric] = cbw_step_required_snr(experiment, source, &goal, share);
    }
}

const CbwScchCurves *cbw_scch_curves_run(CbwExperiment *experiment,
                                         const CbwScchSettings *settings) {
    CbwScchCurves curves = {*settings};
    CbwScchLink link = settings->link;
    CbwSimulation sampling = settings->sampling;
    const double centre =
        round(cbw_to_db((double)(link.code.bits + CBW_TAIL) / (double)link.code.coded));
    for (size_t i = 0; !settings->sampling.count && i < USUAL_POINTS; i++)
        sampling.esn0_db[sampling.count++] = centre - POINTS_BELOW + (double)i;
    calibrate(experiment, &curves);
    link.threshold = curves.threshold;
    const CbwSource source = cbw_scch_source(&link);
    sampling.stop.watched = source.possible;
    sampling.stop.seconds = cbw_experiment_seconds(experiment, settings->goal.target > 0 ? 0.5 : 1,
                                                   sampling.stop.seconds);
    curves.spectrum = cbw_pool_own(experiment->pool, cbw_code_spectrum(&link.code), g_free);
    curves.counts = cbw_pool_own(experiment->pool, cbw_curve_create(&source, &sampling), g_free);
    curves.metrics = MIN(source.metrics, CBW_SCCH_FAILURE);
    cbw_step_simulate(experiment, "simulating", &source, &sampling, curves.counts);
    measure(experiment, &source, &curves);
    return cbw_pool_copy(experiment->pool, &curves, 1);
}
