#include "experiment/beat.h"

#include "detect/block.h"

/* Books of about the same union bounds differ by some hundredths of a decibel in the detector, so
 * many short rounds find a better one than a few long ones. */
enum { ROUNDS = 12 };

/* The usual seconds for judging a book, and the most of the time left that it may take. */
static const double judging_seconds = 0.35, judging_share = 0.05;

/* A metric that is 1 dB further behind than the mean gets e to this power times its weight. A
 * decibel is worth far fewer errors in fading. Later rounds steer less, since their margins differ
 * mostly by chance, and no step changes a weight by more than the factor. */
static const double steering_in_awgn = 2.5, steering_in_fading = 0.6, greatest_factor = 8;

static size_t metric_count(const CbwSearchOutcome *outcome) {
    return cbw_metric_count(outcome->problem->spec.messages->carriers, false);
}

/* How far a book is surely ahead of the rival that is best on the metric; NAN if that is not known.
 */
static double margin_of(const CbwSearchOutcome *outcome, const CbwCandidate *candidate,
                        CbwMetric metric) {
    double to_beat = NAN;
    for (const CbwRival *rival = (const CbwRival *)outcome->rivals->data; rival->name; rival++)
        to_beat = fmin(to_beat, rival->required[metric].db);
    return to_beat - candidate->required[metric].high;
}

static void steer(const CbwSearchOutcome *outcome, const CbwCandidate *judged, CbwSearchSpec *spec,
                  size_t round, bool follows_snr) {
    double margins = 0, needed = 0, known = 0;
    for (CbwMetric metric = 0; metric < metric_count(outcome); metric++)
        if (!isnan(margin_of(outcome, judged, metric))) {
            margins += margin_of(outcome, judged, metric);
            needed += judged->required[metric].db;
            known++;
        }
    for (CbwMetric metric = 0; metric < metric_count(outcome); metric++) {
        const double factor =
            exp((spec->branches ? steering_in_fading : steering_in_awgn) / (1 + (double)round / 3) *
                (margins / known - margin_of(outcome, judged, metric)));
        spec->weights[metric] *=
            isnan(factor) ? 1 : CLAMP(factor, 1 / greatest_factor, greatest_factor);
    }
    if (follows_snr && known > 0)
        spec->esn0_db =
            CLAMP(needed / known, CBW_LEAST_SEARCH_SNR_DB, cbw_most_search_snr_db(spec));
}

static bool have_same_figures(const CbwAssessment *a, const CbwAssessment *b) {
    for (CbwMetric metric = 0; metric < a->metrics; metric++)
        if (fabs(a->bounds[metric] - b->bounds[metric]) > 1e-3 * a->bounds[metric])
            return false;
    return true;
}

/* The book as a candidate of the outcome, which it becomes if it is new. */
static CbwCandidate judge(CbwExperiment *experiment, CbwSearchOutcome *outcome,
                          const CbwVerificationSettings *judging, const CbwAssessment *found) {
    const CbwSearchSpec *spec = &outcome->problem->spec;
    CbwCandidate candidate = {cbw_assess_for_search(spec, found->book, found->base), NAN,
                              .least_gain = NAN};
    const CbwCandidate *listed = (const CbwCandidate *)outcome->candidates->data;
    for (guint i = 0; i < outcome->candidates->len; i++)
        if (have_same_figures(&listed[i].assessed, &candidate.assessed))
            return listed[i];
    cbw_verification_judge(experiment, judging, found->book, judging_share, candidate.required);
    bool measured = true;
    for (CbwMetric metric = 0; metric < metric_count(outcome); metric++) {
        candidate.least_gain = fmin(candidate.least_gain, margin_of(outcome, &candidate, metric));
        measured &=
            !isnan(candidate.required[metric].high) || candidate.assessed.bounds[metric] == 0;
    }
    candidate.least_gain = measured ? candidate.least_gain : NAN;
    guint place = outcome->candidates->len;
    while (place && !isnan(candidate.least_gain) &&
           !(listed[place - 1].least_gain >= candidate.least_gain))
        place--;
    g_array_insert_val(outcome->candidates, place, candidate);
    return candidate;
}

void cbw_beat_search(CbwExperiment *experiment, CbwSearchOutcome *outcome,
                     CbwSearchSettings settings, CbwVerificationSettings judging,
                     bool follows_snr) {
    const double start = cbw_now();
    judging.seed++;
    for (const CbwRival *rival = (const CbwRival *)outcome->rivals->data; rival->name; rival++)
        judging.link.traffic.per_schedule |= rival->book && rival->book->per_schedule;
    judging.link.traffic.per_schedule |= outcome->problem->spec.messages->per_schedule;
    for (CbwRival *rival = (CbwRival *)outcome->rivals->data; rival->name; rival++)
        if (rival->book)
            cbw_verification_judge(experiment, &judging, rival->book, judging_share,
                                   rival->required);
    CbwSearchSpec spec = outcome->problem->spec;
    const CbwSearchOutcome *part = NULL;
    CbwSearchSettings round = settings;
    round.seconds =
        fmax(settings.seconds / ROUNDS - judging_seconds, settings.seconds / ROUNDS / 2);
    round.steps = (settings.steps + ROUNDS - 1) / ROUNDS;
    for (size_t i = 0; i < ROUNDS; i++, round.seed += UINT64_C(1) << 32) {
        if (part &&
            (part->verdict == CBW_IMPOSSIBLE ||
             (settings.seconds > 0 && cbw_job_elapsed(start) + round.seconds > settings.seconds)))
            break;
        const CbwSearchOutcome *next =
            cbw_book_search_round(experiment, outcome, &spec, round, i, ROUNDS);
        if (!next)
            break;
        part = next;
        if (part->candidates->len) {
            const CbwCandidate judged =
                judge(experiment, outcome, &judging,
                      &g_array_index(part->candidates, CbwCandidate, 0).assessed);
            steer(outcome, &judged, &spec, i, follows_snr);
        }
    }
    g_array_set_size(outcome->candidates, MIN(outcome->candidates->len, (guint)settings.keep));
    outcome->judged = true;
    cbw_book_search_conclude_rounds(experiment, outcome, part);
}

void cbw_beat_conclude(CbwSearchOutcome *outcome) {
    const CbwComparison *verified = outcome->verification;
    if (!verified) {
        outcome->unbeaten = (1U << metric_count(outcome)) - 1;
        return;
    }
    const uint32_t possible = cbw_detector_source(verified->books->detector, false, false).possible;
    size_t place = 0;
    for (CbwRival *rival = (CbwRival *)outcome->rivals->data; rival->name; rival++) {
        place += rival->book != NULL;
        for (CbwMetric metric = 0; metric < CBW_HEADLINE_METRICS; metric++) {
            if (rival->book)
                rival->required[metric] = cbw_comparison_required(verified, place, metric);
            rival->gains[metric] = cbw_required_snr_gain(
                rival->required[metric], cbw_comparison_required(verified, 0, metric));
            outcome->unbeaten |= rival->gains[metric].low > 0 ? 0 : possible & 1U << metric;
        }
    }
}
