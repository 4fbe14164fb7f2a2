/* A histogram of the likelihood ratios gives both rates at every ratio. Where the receiver's model
 * is the true one, a block adds its posterior to it, not its true state. That has the same mean,
 * and takes far fewer frames, since each near miss stands for a share of a rare error. */
#include "detect/score.h"

#include "base/cluster.h"

enum { OCTAVE_BITS = 4, BINS = 48 << OCTAVE_BITS, SHIFT = 23 - OCTAVE_BITS, MOST_SQUARINGS = 12 };
enum { REPLICATES = 32, MAX_ROUNDS = 12 };
enum { BRACKET_PARTS = 4, BRACKET_FRAMES = 4096, BRACKET_STEPS = 8 };

/* Student's t for 95 %, with 31 and with 3 degrees of freedom. */
static const double deviations = 2.0395, bracket_deviations = 3.1824;
static const double lowest_db = -48, highest_db = 80, slope_step_db = 0.3, near_db = 0.15;

/* Above this, single precision loses the priors beside the likelihoods. */
static const double highest_posterior_db = 45;

/* Bins are the leading bits of the float ratio / reference; the middle one begins at 1. Each
 * squaring of that halves their width. */
typedef struct {
    double frames, weights[CBW_SCORED_METRICS][BINS];
} Histogram;

static const int32_t first_bin = (127 << OCTAVE_BITS) - BINS / 2;

typedef struct {
    const CbwDetector *detector;
    const CbwGoal *goals;
    const CbwJob *job;
    double reference, esn0_db;
    int squarings;
    uint64_t round;
    uint32_t frames; /* of each replicate */
} Sampling;

typedef struct {
    const Sampling *sampling;
    Histogram *histogram;
} Filling;

static bool adds_posteriors(const CbwDetector *detector, double esn0_db) {
    return detector->matched && esn0_db < highest_posterior_db;
}

static void fill_run(const Filling *filling, const CbwFrames *frames, size_t block, CbwRun run) {
    const CbwDetector *detector = frames->detector;
    const Sampling *sampling = filling->sampling;
    const float scale = (float)(1 / sampling->reference);
    const bool posteriors = adds_posteriors(detector, sampling->esn0_db);
    const CbwBlockState sent = cbw_message_state(detector->sender->entries[run.word].message,
                                                 detector->posterior.block_bits[block]);
    for (size_t f = run.first; f < run.end; f++) {
        float ratio = frames->batch->ratios[block * CBW_ROW + f] * scale;
        for (int i = 0; i < sampling->squarings; i++)
            ratio *= ratio;
        int32_t bits = 0;
        memcpy(&bits, &ratio, sizeof bits);
        const int32_t bin = CLAMP((bits >> SHIFT) - first_bin, 0, BINS - 1);
        for (CbwBlockState state = CBW_ACK; state <= CBW_NACK; state++)
            filling->histogram->weights[state][bin] +=
                posteriors ? cbw_marginal(frames->batch->marginals, block, state)[f]
                           : (float)(sent == state);
    }
}

/* An ACK for a block that the receiver does not know is always missed. */
static void fill(void *reader, const CbwFrames *frames) {
    const Filling *filling = reader;
    const CbwDetector *detector = frames->detector;
    cbw_chain_receive(frames, 0);
    detector->link.rule->decide(detector, frames->batch, frames->count);
    filling->histogram->frames += (double)frames->count;
    uint32_t unknown = (1U << 2 * detector->carriers) - 1;
    for (size_t block = 0;
         block < detector->posterior.blocks && unknown & detector->posterior.block_bits[block];
         block++) {
        unknown &= ~detector->posterior.block_bits[block];
        for (size_t run = 0; run < frames->run_count; run++)
            fill_run(filling, frames, block, frames->runs[run]);
    }
    for (const CbwRun *run = frames->runs; run < frames->runs + frames->run_count; run++)
        filling->histogram->weights[CBW_ACK][BINS - 1] +=
            (double)(run->end - run->first) *
            __builtin_popcount(detector->sender->entries[run->word].message.ack & unknown);
}

/* Its blocks are numbered past those of any curve, so a curve checks a score on other noise. */
static void sample_replicate(const void *context, size_t replicate, void *record) {
    const Sampling *sampling = context;
    const CbwBlockPlan plan = {sampling->job,
                               sampling->goals->seed,
                               (UINT64_C(1) << 48) + sampling->round * REPLICATES + replicate,
                               sampling->frames,
                               .count = 1,
                               .esn0_db = &sampling->esn0_db};
    cbw_chain_send(sampling->detector, &plan, fill, &(Filling){sampling, record});
}

static void add(Histogram *sum, const Histogram *part, double factor) {
    sum->frames += factor * part->frames;
    for (size_t metric = 0; metric < CBW_SCORED_METRICS; metric++)
        for (size_t bin = 0; bin < BINS; bin++)
            sum->weights[metric][bin] += factor * part->weights[metric][bin];
}

/* The logs of each rate over its target, and then of the ratio that gives them. */
enum { RATIO = CBW_SCORED_METRICS, READINGS };

typedef struct {
    double logs[READINGS];
    bool crowded; /* the detector would not have these rates at that ratio */
} Reading;

static double ratio_at(double edge) {
    const double octaves = edge / (1 << OCTAVE_BITS) - (BINS >> OCTAVE_BITS) / 2.0;
    return ldexp(1 + octaves - floor(octaves), (int)floor(octaves));
}

/* Where messages share a word, the ratios of many frames lie too close for a bin to part them. */
static bool is_crowded(double weight, double allowed) {
    return weight > fmax(30, allowed / 4);
}

/* A higher ratio misses fewer ACKs, and reads more NACKs as ACK. */
static Reading read_histogram(const Sampling *sampling, const Histogram *histogram) {
    const CbwDetector *detector = sampling->detector;
    const double *ack = histogram->weights[CBW_ACK], *nack = histogram->weights[CBW_NACK];
    double allowed[CBW_SCORED_METRICS], missed = 0, invented = 0, edge = 0;
    for (uint32_t i = 0; i < CBW_SCORED_METRICS; i++)
        allowed[i] =
            sampling->goals[i].target * histogram->frames *
            cbw_metric_mean_trials(CBW_ACK_MISSED + i, detector->sender, detector->carriers);
    for (size_t bin = 0; bin < BINS; bin++)
        missed += ack[bin] / allowed[CBW_ACK];
    bool crowded = false;
    for (size_t bin = 0; bin + 1 < BINS; bin++) {
        const double fewer = ack[bin] / allowed[CBW_ACK], more = nack[bin] / allowed[CBW_NACK];
        const double share = detector->link.ratio > 0 ? bin < BINS / 2
                             : missed - invented < fewer + more
                                 ? (missed - invented) / (fewer + more)
                                 : 1;
        missed -= share > 0 ? share * fewer : 0;
        invented += share > 0 ? share * more : 0;
        edge += fmax(0, share);
        if (!(share >= 1)) {
            crowded = detector->link.ratio == 0 && (is_crowded(ack[bin], allowed[CBW_ACK]) ||
                                                    is_crowded(nack[bin], allowed[CBW_NACK]));
            break;
        }
    }
    return (Reading){{log(fmax(missed, 1e-9)), log(fmax(invented, 1e-9)),
                      log(sampling->reference * pow(ratio_at(edge), exp2(-sampling->squarings)))},
                     crowded};
}

static double worst(Reading reading) {
    return fmax(reading.logs[CBW_ACK], reading.logs[CBW_NACK]);
}

/* Reads all replicates together, and then all but each in turn. False if the job had to stop. */
static bool sample(Sampling sampling, double esn0_db, size_t replicates, Reading *readings) {
    sampling.esn0_db = esn0_db;
    g_autofree Histogram *parts =
        cbw_job_map(sampling.job, replicates, sizeof *parts, sample_replicate, &sampling);
    if (cbw_job_stopped(sampling.job))
        return false;
    Histogram all = {0};
    for (size_t i = 0; i < replicates; i++)
        add(&all, &parts[i], 1);
    readings[0] = read_histogram(&sampling, &all);
    for (size_t i = 0; i < replicates; i++) {
        Histogram others = all;
        add(&others, &parts[i], -1);
        readings[1 + i] = read_histogram(&sampling, &others);
    }
    return true;
}

/* The deviation of an estimate, from its squared changes as each replicate is left out. */
static double jackknife(double squares, double replicates) {
    return sqrt(squares * (replicates - 1) / replicates);
}

static CbwLinkScore unscored(CbwSnrEnding ending, double ratio) {
    return (CbwLinkScore){CBW_NO_SNR(ending), ratio, {NAN, NAN}};
}

/* Bisection on few frames, over a range that follows a large offset of the sender's power. What it
 * measures is a first guess, without an interval. */
static CbwLinkScore locate(Sampling sampling) {
    const double rarest =
                     fmin(sampling.goals[CBW_ACK].target, 10 * sampling.goals[CBW_NACK].target),
                 frames = BRACKET_FRAMES / (double)BRACKET_PARTS * fmax(1, 0.01 / rarest),
                 shift = -20 * trunc(sampling.detector->link.offset_db / 20);
    double low = lowest_db, high = highest_db, squares = 0;
    Reading readings[1 + BRACKET_PARTS];
    for (size_t step = 0; step < BRACKET_STEPS; step++) {
        const double middle = (low + high) / 2;
        sampling.frames =
            (uint32_t)fmin(1e7, frames * (adds_posteriors(sampling.detector, middle) ? 1 : 16));
        if (!sample(sampling, middle + shift, BRACKET_PARTS, readings))
            return unscored(CBW_SNR_UNDECIDED, NAN);
        *(worst(*readings) > 0 ? &low : &high) = middle;
    }
    if (low > lowest_db && high < highest_db)
        return (CbwLinkScore){{(low + high) / 2 + shift}};
    for (size_t i = 1; i <= BRACKET_PARTS; i++)
        squares += pow(exp(worst(readings[i])) - exp(worst(*readings)), 2);
    if (fabs(expm1(worst(*readings))) <= bracket_deviations * jackknife(squares, BRACKET_PARTS))
        return unscored(CBW_SNR_UNDECIDED, NAN);
    return high < highest_db ? unscored(CBW_SNR_ALWAYS_MET, exp(readings->logs[RATIO]))
                             : unscored(CBW_SNR_NEVER_MET, NAN);
}

/* From the SNR of a reading to where the later of its rates meets its target. A rate that does not
 * fall, or is far from its target, counts as 1 dB away. */
static double offset_db(Reading reading, const double *slopes) {
    double offset = -1;
    for (size_t i = 0; i < CBW_SCORED_METRICS; i++)
        offset = fmax(offset, fmin(1, reading.logs[i] / fmax(slopes[i], 1e-9)));
    return offset;
}

static CbwLinkScore extrapolate(double esn0_db, const Reading *readings, const double *slopes,
                                const CbwGoal *goals) {
    const double offset = offset_db(*readings, slopes);
    double squares = 0;
    for (size_t i = 1; i <= REPLICATES; i++)
        squares += pow(offset_db(readings[i], slopes) - offset, 2);
    const double db = esn0_db + offset, half_width = deviations * jackknife(squares, REPLICATES);
    CbwLinkScore score = {{db, db - half_width, db + half_width},
                          exp(readings->logs[RATIO] - slopes[RATIO] * offset)};
    for (size_t i = 0; i < CBW_SCORED_METRICS; i++)
        score.rates[i] = goals[i].target * exp(readings->logs[i] - slopes[i] * offset);
    return score;
}

/* Newton's method, with more frames in each round and a jackknife for the interval. The slopes come
 * from a second SNR with the same noise, until the answer is too near for them to matter. */
CbwLinkScore cbw_score_measure(const CbwDetector *detector, const CbwGoal *goals,
                               const CbwJob *job) {
    const double start = cbw_now(), ratio = detector->link.ratio,
                 seconds = fmin(
                     cbw_goal_seconds(goals, job),
                     cbw_cluster_max(job->deadline > 0 ? 0.8 * (job->deadline - start) : INFINITY)),
                 most_frames = goals->most_frames ? (double)goals->most_frames : 1e11;
    Sampling sampling = {detector, goals, job, ratio > 0 ? ratio : 1};
    const CbwLinkScore guess = locate(sampling), undecided = unscored(CBW_SNR_UNDECIDED, NAN);
    CbwLinkScore score = guess.snr.ending ? guess : undecided;
    double esn0_db = guess.snr.db, frames = 4 * BRACKET_FRAMES, slopes[READINGS] = {0};
    for (bool near = false; !isnan(esn0_db) && ++sampling.round <= MAX_ROUNDS;) {
        const double began = cbw_job_elapsed(start);
        Reading readings[1 + REPLICATES], below[1 + REPLICATES];
        sampling.frames = (uint32_t)ceil(frames / REPLICATES);
        if (!sample(sampling, esn0_db, REPLICATES, readings) ||
            (!near && !sample(sampling, esn0_db - slope_step_db, REPLICATES, below)))
            break;
        if (sampling.squarings || readings->crowded)
            sampling.reference = exp(readings->logs[RATIO]);
        if (readings->crowded) {
            score = undecided;
            if ((sampling.squarings += 3) > MOST_SQUARINGS)
                break;
            near = false;
            continue;
        }
        for (size_t i = 0; !near && i < READINGS; i++)
            slopes[i] = (below->logs[i] - readings->logs[i]) / slope_step_db;
        const CbwLinkScore next = extrapolate(esn0_db, readings, slopes, goals);
        const double moved = fabs(next.snr.db - esn0_db), half_width = next.snr.high - next.snr.db,
                     elapsed = cbw_job_elapsed(start),
                     affordable = (seconds - elapsed) / (elapsed - began + 1e-6);
        score = moved < 1 - 1e-6 ? next : undecided;
        if (moved <= fmax(near_db, half_width) && moved < 1 - 1e-6 &&
            (half_width <= goals->tolerance_db || affordable < 1 || frames >= most_frames))
            break;
        esn0_db = next.snr.db;
        near = half_width < near_db && moved < 3 * near_db;
        const double wanted = half_width > 0 ? 1.3 * pow(half_width / goals->tolerance_db, 2) : 4;
        frames = fmin(most_frames, frames * fmax(1, fmin(fmin(wanted, near ? 1000 : 4),
                                                         near ? affordable : affordable / 2)));
    }
    score.ratio = ratio > 0 ? ratio : score.ratio;
    return score;
}
