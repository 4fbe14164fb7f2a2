#include "experiment/scoring.h"

double cbw_scoring_ratio(CbwExperiment *experiment, const CbwDetector *detector,
                         const CbwLinkScore *score) {
    if (isnan(score->ratio) && cbw_experiment_ok(experiment))
        cbw_fail(
            experiment->error,
            "no ratio was found at which %s meets both targets%s; give the bitwise receiver one",
            detector->candidates->name,
            score->snr.ending == CBW_SNR_UNDECIDED && experiment->budget > 0 ? " in this time"
                                                                             : "");
    return isnan(score->ratio) ? 0 : score->ratio;
}

double cbw_scoring_usual_ratio(CbwExperiment *experiment, const CbwDetector *detector,
                               uint64_t seed) {
    CbwGoal goals[CBW_SCORED_METRICS];
    for (uint32_t i = 0; i < CBW_SCORED_METRICS; i++)
        goals[i] = (CbwGoal){CBW_ACK_MISSED + i, cbw_score_targets[i], CBW_USUAL_TOLERANCE_DB,
                             .seed = seed, .most_frames = CBW_USUAL_MOST_FRAMES};
    const CbwLinkScore score = cbw_step_score(experiment, detector, goals, 1);
    return cbw_scoring_ratio(experiment, detector, &score);
}
