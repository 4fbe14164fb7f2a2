#include "experiment/rounds.h"

/* Books of about the same union bounds differ by some hundredths of a decibel in the detector, so
 * many short rounds find a better one than a few long ones. */
enum { ROUNDS = 12 };

/* The usual seconds for judging a book, and the most of the time left that it may take. */
static const double judging_seconds = 0.35, judging_share = 0.05;

/* The time left for verifying a front's first rank, over that for judging all its ranks. */
static const double verifying_share = 0.4;

/* A metric that is 1 dB further behind than the mean gets e to this power times its weight. A
 * decibel is worth far fewer errors in fading. Later rounds steer less, since their margins differ
 * mostly by chance, and no step changes a weight by more than the factor. */
static const double steering_in_awgn = 2.5, steering_in_fading = 0.6, greatest_factor = 8;

/* How far a book is surely ahead of the rival that is best on a count; NAN if that is not known. */
static double margin_of(const CbwSearchOutcome *outcome, const CbwCandidate *candidate,
                        size_t count) {
    double to_beat = NAN;
    for (const CbwRival *rival = (const CbwRival *)outcome->settings.rivals->data; rival->name;
         rival++)
        to_beat = fmin(to_beat, rival->required[count].db);
    const CbwRequiredSnr needed = candidate->required[count];
    return isnan(needed.db) ? NAN : to_beat - needed.high;
}

/* Returns the mean of the SNRs that steered, or NAN. */
static double steer(const CbwSearchOutcome *outcome, const CbwCandidate *judged,
                    CbwSearchSpec *spec, size_t round) {
    double margins = 0, needed = 0, known = 0;
    for (size_t count = 0; count < outcome->count; count++)
        if (!isnan(margin_of(outcome, judged, count))) {
            margins += margin_of(outcome, judged, count);
            needed += judged->required[count].db;
            known++;
        }
    for (size_t count = 0; count < outcome->count; count++) {
        const double factor =
            exp((spec->branches ? steering_in_fading : steering_in_awgn) / (1 + (double)round / 3) *
                (margins / known - margin_of(outcome, judged, count)));
        spec->weights[count] *=
            isnan(factor) ? 1 : CLAMP(factor, 1 / greatest_factor, greatest_factor);
    }
    return needed / known;
}

static bool have_same_figures(const CbwAssessment *a, const CbwAssessment *b) {
    for (CbwMetric metric = 0; metric < a->metrics; metric++)
        if (fabs(a->bounds[metric] - b->bounds[metric]) > 1e-3 * a->bounds[metric])
            return false;
    return true;
}

/* The book as a candidate of the outcome, which it becomes if it is new. */
static const CbwCandidate *judge(CbwExperiment *experiment, CbwSearchOutcome *outcome,
                                 const CbwAssessment *found, double *offset_db) {
    GArray *all = outcome->candidates;
    CbwCandidate candidate = {
        cbw_assess_for_search(&outcome->settings.spec, found->book, found->base), NAN};
    for (guint i = 0; i < all->len; i++)
        if (have_same_figures(&g_array_index(all, CbwCandidate, i).assessed, &candidate.assessed))
            return &g_array_index(all, CbwCandidate, i);
    *offset_db =
        cbw_verification_judge(experiment, outcome, found->book, judging_share, candidate.required);
    g_array_append_val(all, candidate);
    return &g_array_index(all, CbwCandidate, all->len - 1);
}

static void judge_rivals(CbwExperiment *experiment, const CbwSearchOutcome *outcome) {
    for (CbwRival *rival = (CbwRival *)outcome->settings.rivals->data; rival->name; rival++)
        if (rival->book)
            cbw_verification_judge(experiment, outcome, rival->book, judging_share,
                                   rival->required);
}

/* A gain that is not known comes last. */
static int by_least_gain(const void *a, const void *b) {
    const double x = fmax(-INFINITY, ((const CbwCandidate *)a)->least_gain),
                 y = fmax(-INFINITY, ((const CbwCandidate *)b)->least_gain);
    return (x < y) - (x > y);
}

/* Gives each judged candidate its least sure gain, and puts the greatest first. */
static void rank(CbwSearchOutcome *outcome) {
    for (CbwCandidate *each = (CbwCandidate *)outcome->candidates->data; each->assessed.book;
         each++) {
        double least = NAN;
        bool measured = true;
        for (size_t count = 0; count < outcome->count; count++) {
            least = fmin(least, margin_of(outcome, each, count));
            measured &= !isnan(each->required[count].high) ||
                        each->required[count].ending == CBW_SNR_ALWAYS_MET;
        }
        each->least_gain = measured ? least : NAN;
    }
    g_array_sort(outcome->candidates, by_least_gain);
    outcome->judged = true;
}

const CbwSearchOutcome *cbw_beat_search(CbwExperiment *experiment, CbwSearchOutcome *outcome) {
    const double start = cbw_now(), seconds = outcome->settings.effort.seconds;
    judge_rivals(experiment, outcome);
    const CbwSearchOutcome *part = NULL;
    CbwBookSearchSettings round = outcome->settings;
    double offset_db = 0;
    round.effort.seconds = fmax(seconds / ROUNDS - judging_seconds, seconds / ROUNDS / 2);
    for (size_t i = 0; i < ROUNDS; i++, round.effort.seed += UINT64_C(1) << 32) {
        if (part && (part->verdict == CBW_IMPOSSIBLE ||
                     (seconds > 0 && cbw_job_elapsed(start) + round.effort.seconds > seconds)))
            break;
        const CbwSearchOutcome *next = cbw_search_round(experiment, round, i, ROUNDS);
        if (!next)
            break;
        part = next;
        if (!part->candidates->len)
            continue;
        const CbwCandidate *judged =
            judge(experiment, outcome, &((const CbwCandidate *)part->candidates->data)->assessed,
                  &offset_db);
        const double esn0_db = steer(outcome, judged, &round.spec, i) - offset_db;
        if (!round.holds_snr && !isnan(esn0_db))
            round.spec.esn0_db =
                CLAMP(esn0_db, CBW_LEAST_SEARCH_SNR_DB, cbw_most_search_snr_db(&round.spec));
    }
    rank(outcome);
    g_array_set_size(outcome->candidates, MIN(outcome->candidates->len, (guint)round.effort.keep));
    return part;
}

void cbw_beat_judge_front(CbwExperiment *experiment, CbwSearchOutcome *outcome) {
    const guint ranks = outcome->candidates->len;
    if (outcome->rivals)
        judge_rivals(experiment, outcome);
    for (guint i = 0; i < ranks; i++) {
        CbwCandidate *each = &g_array_index(outcome->candidates, CbwCandidate, i);
        cbw_verification_judge(experiment, outcome, each->assessed.book,
                               1 / (ranks - i + 1 + verifying_share * ranks), each->required);
    }
    outcome->judged = true;
    if (outcome->rivals)
        rank(outcome);
}

/* A target that is met at every SNR is ahead of one that takes some, and that of one never met. */
static bool is_ahead(CbwRequiredSnr ours, CbwRequiredSnr theirs) {
    const bool always = ours.ending == CBW_SNR_ALWAYS_MET;
    return theirs.ending == CBW_SNR_NEVER_MET ? always || !isnan(ours.db)
           : always                           ? !isnan(theirs.db)
                    : cbw_lead_of(cbw_required_snr_gain(theirs, ours)) == CBW_LEAD_AHEAD;
}

/* A count whose errors cannot occur is left out between books, but no figure is beaten on it. */
static void conclude_on_snrs(CbwSearchOutcome *outcome, CbwRival *rival, size_t place) {
    const CbwComparison *verified = outcome->verification;
    if (verified && !verified->scored)
        outcome->moot = ~cbw_detector_source(verified->books->detector, false, false).possible &
                        ((1U << outcome->count) - 1);
    for (size_t count = 0; count < outcome->count; count++) {
        const CbwMetric metric = outcome->first_count + (CbwMetric)count;
        const CbwRequiredSnr ours = cbw_comparison_required(verified, 0, metric);
        if (rival->book)
            rival->required[count] = cbw_comparison_required(verified, place, metric);
        rival->gains[count] = cbw_required_snr_gain(rival->required[count], ours);
        if (rival->gains[count].db < fmin(INFINITY, outcome->least_gain.db)) {
            outcome->least_gain = rival->gains[count];
            outcome->weakest = count;
        }
        if (outcome->moot >> count & 1 ? !rival->book : !is_ahead(ours, rival->required[count]))
            outcome->unbeaten |= 1U << count;
    }
}

void cbw_beat_conclude(CbwSearchOutcome *outcome) {
    size_t place = 0;
    outcome->least_gain = CBW_UNMEASURED;
    for (CbwRival *rival = (CbwRival *)outcome->rivals->data; rival->name; rival++) {
        place += rival->book != NULL;
        if (outcome->settings.spec.largest)
            outcome->unbeaten |= outcome->value <= rival->required->db;
        else
            conclude_on_snrs(outcome, rival, place);
    }
}
