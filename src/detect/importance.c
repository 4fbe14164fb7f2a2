#include "detect/importance.h"

#include "base/clones.h"
#include "book/power.h"

#include <gsl/gsl_cdf.h>

/* One point's mixture. Each metric gets an equal share of the frames. */
typedef struct {
    double esn0_db, amplitude;
    double beats[4 * CBW_MAX_LENGTH + 1];        /* a rival's chance, by squared distance */
    double per_event[CBW_METRICS];               /* a metric's event in a half-space's weight */
    double total;                                /* of word_shares */
    double scale;                                /* the largest union bound */
    double word_shares[CBW_MAX_SIMULATED_WORDS]; /* per word sent */
} Mixture;

typedef struct {
    const CbwDetector *detector;
    size_t points, metrics;
    Mixture *mixtures; /* per point */
    double mean_trials[CBW_METRICS];
} Importance;

bool cbw_importance_applies(const CbwDetector *detector, GError **error) {
    if (detector->schedule_count)
        return cbw_fail(error, "importance sampling takes one schedule of %s at a time",
                        detector->sender->name);
    if (!cbw_book_require_unshaped(detector->candidates, "importance sampling", error))
        return false;
    bool applies = cbw_channel_is_plain(&detector->link.channel) &&
                   cbw_detector_is_ideal(detector) && !detector->receiver.ties;
    for (size_t i = 0; i < detector->sender->size; i++)
        applies &= detector->sender->entries[i].prior == 0 || cbw_detector_expects(detector, i);
    return applies ||
           cbw_fail(error, "importance sampling needs AWGN with one antenna and no pilot, "
                           "and an ML receiver that expects the words sent and reuses none");
}

/* How far into the noise, in deviations, the half-space of a decision begins. */
static double edge_of(const CbwDetector *detector, double amplitude, size_t right,
                      size_t decision) {
    const CbwBook *book = detector->candidates;
    const CbwWord *word = &book->entries[right].word;
    if (decision == book->size)
        return amplitude * sqrt((double)cbw_word_energy(word, book->length)) - detector->threshold;
    return amplitude *
           sqrt((double)cbw_word_squared_distance(word, &book->entries[decision].word)) / 2;
}

static double chance_of(const CbwDetector *detector, const Mixture *mixture, size_t right,
                        size_t decision) {
    const CbwEntry *entries = detector->candidates->entries;
    if (decision == detector->candidates->size)
        return gsl_cdf_ugaussian_Q(edge_of(detector, mixture->amplitude, right, decision));
    return mixture->beats[cbw_word_squared_distance(&entries[right].word, &entries[decision].word)];
}

/* [squared distance][metric]: the events of a word's rivals. */
CBW_USES_POPCOUNT
static void count_events(const CbwDetector *detector, size_t sent, size_t metrics,
                         uint32_t *events) {
    const CbwBook *book = detector->candidates;
    const size_t right = (size_t)detector->right[sent];
    for (size_t rival = 0; rival < book->size; rival++) {
        uint32_t *row = events + metrics * cbw_word_squared_distance(&book->entries[right].word,
                                                                     &book->entries[rival].word);
        row[CBW_MISDETECTION] += rival != right;
        for (CbwMetric metric = CBW_PHY; metric < metrics; metric++)
            row[metric] += cbw_detector_events(detector, metric, sent, rival);
    }
}

/* [point][metric]: one word's terms of the union bounds. */
static void weigh_word(const void *context, size_t sent, void *record) {
    const Importance *importance = context;
    const CbwDetector *detector = importance->detector;
    const size_t metrics = importance->metrics, farthest = 4 * detector->sender->length,
                 dtx = detector->candidates->size;
    const double prior = detector->sender->entries[sent].prior;
    if (prior == 0)
        return;
    g_autofree uint32_t *events = g_new0(uint32_t, (farthest + 1) * metrics);
    count_events(detector, sent, metrics, events);
    for (size_t point = 0; point < importance->points; point++) {
        const Mixture *mixture = &importance->mixtures[point];
        const double missed = chance_of(detector, mixture, (size_t)detector->right[sent], dtx);
        for (CbwMetric metric = 0; metric < metrics; metric++) {
            double term = missed * cbw_detector_events(detector, metric, sent, dtx);
            for (size_t distance = 1; distance <= farthest; distance++)
                term += mixture->beats[distance] * events[distance * metrics + metric];
            ((double *)record)[point * metrics + metric] = prior * term;
        }
    }
}

/* `terms` are those of the first word at this point, and each next word's lie `stride` further. */
static void plan_mixture(const Importance *importance, const double *terms, size_t stride,
                         Mixture *mixture) {
    const CbwBook *sender = importance->detector->sender;
    const size_t metrics = importance->metrics;
    double bounds[CBW_METRICS] = {0};
    for (size_t i = 0; i < sender->size; i++)
        for (CbwMetric metric = 0; metric < metrics; metric++)
            bounds[metric] += terms[i * stride + metric];
    mixture->scale = 1e-290; /* the floor of what doubles can weigh */
    for (CbwMetric metric = 0; metric < metrics; metric++) {
        if (bounds[metric] <= 1e-290)
            continue;
        mixture->per_event[metric] = 1 / bounds[metric];
        mixture->scale = fmax(mixture->scale, bounds[metric] / importance->mean_trials[metric]);
        mixture->total++;
        for (size_t i = 0; i < sender->size; i++)
            mixture->word_shares[i] += terms[i * stride + metric] / bounds[metric];
    }
}

/* The received word, with the noise drawn inside the half-space of `aim`. */
static void draw_inside(const CbwDetector *detector, double amplitude, size_t right, size_t aim,
                        CbwRandom *random, double *y) {
    const size_t length = detector->receiver.length;
    const float *sent = detector->receiver.symbols + right * length;
    const float *rival = detector->receiver.symbols + aim * length; /* zeros for DTX */
    double along = 0, squared = 0;
    for (size_t k = 0; k < length; k++) {
        y[k] = cbw_random_normal(random);
        along += y[k] * (rival[k] - sent[k]);
        squared += pow(rival[k] - sent[k], 2);
    }
    const double depth = cbw_random_normal_tail(random, edge_of(detector, amplitude, right, aim));
    const double push = squared > 0 ? (depth * sqrt(squared) - along) / squared : 0;
    for (size_t k = 0; k < length; k++)
        y[k] += amplitude * sent[k] + push * (rival[k] - sent[k]);
}

/* Returns the decision, and in `density` the weights of the half-spaces that hold. */
static size_t decide(const CbwDetector *detector, double amplitude, size_t right, const double *y,
                     const double *weights, double *density) {
    const CbwReceiver *receiver = &detector->receiver;
    double own = 0, best = -INFINITY, peak = -INFINITY;
    size_t decision = right;
    for (size_t tried = 0; tried < receiver->size; tried++) {
        const size_t word = (right + tried) % receiver->size;
        const float *symbols = receiver->symbols + word * receiver->length;
        double correlation = 0, energy = 0;
        for (size_t k = 0; k < receiver->length; k++) {
            correlation += y[k] * symbols[k];
            energy += symbols[k] * symbols[k];
        }
        const double score = correlation - amplitude * energy / 2;
        peak = fmax(peak, correlation * receiver->inverse_norms[word]);
        if (word == right) {
            own = score;
            *density = peak < detector->threshold ? weights[receiver->size] : 0;
        }
        *density += score > own ? weights[word] : 0;
        decision = score > best ? word : decision;
        best = fmax(best, score);
    }
    return peak < detector->threshold ? receiver->size : decision;
}

static void sample_word(const Importance *importance, const CbwJob *job, const Mixture *mixture,
                        size_t sent, uint32_t frames, CbwRandom *random, CbwPoint *counts) {
    const CbwDetector *detector = importance->detector;
    const size_t decisions = detector->candidates->size + 1, metrics = importance->metrics;
    const size_t right = (size_t)detector->right[sent];
    g_autofree double *weights = g_new0(double, decisions), *shares = g_new(double, decisions);
    g_autofree uint32_t *draws = g_new(uint32_t, decisions);
    for (size_t aim = 0; aim < decisions; aim++) {
        for (CbwMetric metric = 0; metric < metrics; metric++)
            weights[aim] +=
                mixture->per_event[metric] * cbw_detector_events(detector, metric, sent, aim);
        shares[aim] = weights[aim] * chance_of(detector, mixture, right, aim);
    }
    cbw_random_multinomial(random, decisions, shares, frames, draws);
    for (size_t aim = 0; aim < decisions; aim++)
        for (uint32_t frame = 0; frame < draws[aim] && !cbw_job_must_stop(job); frame++) {
            double y[CBW_MAX_LENGTH], density = 0;
            draw_inside(detector, mixture->amplitude, right, aim, random, y);
            const size_t read = decide(detector, mixture->amplitude, right, y, weights, &density);
            for (CbwMetric metric = 0; density > 0 && metric < metrics; metric++) {
                const uint32_t events = cbw_detector_events(detector, metric, sent, read);
                if (!events)
                    continue;
                const double estimate = events * mixture->total / (density * mixture->scale) /
                                        importance->mean_trials[metric];
                cbw_tally_add(&counts->tallies[metric], events, 1);
                counts->tallies[metric].weighted += estimate;
                counts->tallies[metric].weighted_squares += estimate * estimate;
            }
        }
}

static void run_block(const void *context, const CbwBlockPlan *plan, CbwPoint *points,
                      G_GNUC_UNUSED uint64_t *confusion) {
    const Importance *importance = context;
    const size_t words = importance->detector->sender->size;
    for (size_t point = 0; point < plan->count; point++) {
        const Mixture *mixture = importance->mixtures;
        while (mixture->esn0_db != plan->esn0_db[point])
            mixture++;
        CbwRandom random = cbw_random_create(plan->seed, CBW_STREAM_IMPORTANCE, plan->index);
        g_autofree uint32_t *draws = g_new0(uint32_t, words);
        if (mixture->total > 0)
            cbw_random_multinomial(&random, words, mixture->word_shares, plan->frames, draws);
        for (size_t i = 0; i < words && !cbw_job_must_stop(plan->job); i++)
            if (draws[i])
                sample_word(importance, plan->job, mixture, i, draws[i], &random, &points[point]);
        points[point].frames = plan->frames;
        points[point].scale = mixture->scale;
    }
}

CbwSource cbw_importance_source(const CbwDetector *detector, bool all_readings,
                                const CbwSimulation *settings, const CbwJob *job, CbwPool *pool) {
    const CbwSource plain = cbw_detector_source(detector, all_readings, false);
    const size_t metrics = plain.metrics, stride = settings->count * metrics;
    Importance *importance = cbw_pool_zeros(pool, Importance, 1);
    *importance = (Importance){detector, settings->count, metrics,
                               cbw_pool_zeros(pool, Mixture, settings->count)};
    for (CbwMetric metric = 0; metric < metrics; metric++)
        importance->mean_trials[metric] =
            cbw_metric_mean_trials(metric, detector->sender, detector->carriers);
    for (size_t point = 0; point < settings->count; point++) {
        Mixture *mixture = &importance->mixtures[point];
        mixture->esn0_db = settings->esn0_db[point];
        mixture->amplitude = cbw_amplitude(detector->sender, mixture->esn0_db);
        for (size_t distance = 1; distance <= 4 * detector->sender->length; distance++)
            mixture->beats[distance] =
                gsl_cdf_ugaussian_Q(mixture->amplitude * sqrt((double)distance) / 2);
    }
    g_autofree double *terms =
        cbw_job_map(job, detector->sender->size, stride * sizeof *terms, weigh_word, importance);
    for (size_t point = 0; point < settings->count; point++)
        plan_mixture(importance, terms + point * metrics, stride, &importance->mixtures[point]);
    return (CbwSource){importance, run_block, 4096, metrics, plain.possible};
}
