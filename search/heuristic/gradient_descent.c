#include "search/heuristic/gradient_descent.h"

#include "base/decibel.h"
#include "book/power.h"
#include "search/heuristic/cyclic_symmetry.h"

enum { MARKS = 100, FRAMES_PER_SHARE = 512 };

static const double seconds_between_reports = 0.25, first_rate = 0.1, softer_share = 0.8;
static const float negligible = 1e-4F;

/* The power of a word that is hardly ever sent costs nothing, and would outgrow a float. */
static const double highest_peak_db = 60;

typedef struct {
    CbwDescent *descent;
    size_t size, length, stride;
    float *words, *mean_squares, *gradient;
    double *priors, *powers, *limited, peak_db;
} Optimiser;

CbwDescent *cbw_descent_create(const CbwSearchSpec *spec, CbwPool *pool) {
    const size_t count = spec->messages->size * (cbw_risk_stride(spec->messages) + 1);
    const CbwDescent descent = {*spec, .count = count, .state = cbw_pool_zeros(pool, float, count),
                                .history = cbw_pool_array(pool, sizeof(CbwImprovement))};
    return cbw_pool_copy(pool, &descent, 1);
}

/* In lanes that are the same for every instruction set. */
CBW_INLINE float dot(const float *a, const float *b, size_t stride) {
    float lanes[CBW_LANES] = {0};
    for (size_t k = 0; k < stride; k += CBW_LANES)
#pragma omp simd
        for (size_t lane = 0; lane < CBW_LANES; lane++)
            lanes[lane] += a[k + lane] * b[k + lane];
    for (size_t lane = 0; lane < 4; lane++)
        lanes[lane] = (lanes[lane] + lanes[lane + 8]) + (lanes[lane + 4] + lanes[lane + 12]);
    return (lanes[0] + lanes[2]) + (lanes[1] + lanes[3]);
}

CBW_INLINE void combine(float *word, float keep, const float *other, float take, size_t stride) {
#pragma omp simd
    for (size_t k = 0; k < stride; k++)
        word[k] = keep * word[k] + take * other[k];
}

/* Scales the words to a mean power of 1, with none over the peak. A word that is never sent gets
 * the power of the strongest that is. */
CBW_USES_VECTORS
static void limit_power(const Optimiser *optimiser) {
    const size_t stride = optimiser->stride;
    for (size_t i = 0; i < optimiser->size; i++) {
        const float *word = optimiser->words + i * stride;
        optimiser->limited[i] = optimiser->powers[i] =
            fmax(1e-30, dot(word, word, stride) / (double)optimiser->length);
    }
    cbw_powers_limit(optimiser->limited, optimiser->priors, optimiser->size, optimiser->peak_db);
    double strongest = 0;
    for (size_t i = 0; i < optimiser->size; i++)
        strongest = fmax(strongest, optimiser->priors[i] > 0 ? optimiser->limited[i] : 0);
    for (size_t i = 0; i < optimiser->size; i++) {
        float *word = optimiser->words + i * stride;
        optimiser->limited[i] = optimiser->priors[i] > 0 ? optimiser->limited[i] : strongest;
        combine(word, (float)sqrt(optimiser->limited[i] / optimiser->powers[i]), word, 0, stride);
    }
}

/* Random directions with the powers of entropy shaping, at 10 dB for the mean word. */
static void start(const Optimiser *optimiser, uint64_t seed) {
    CbwRandom random = cbw_random_create(seed, CBW_STREAM_DESCENT, UINT64_MAX);
    for (size_t i = 0; i < optimiser->size; i++)
        for (size_t k = 0; k < optimiser->length; k++)
            optimiser->words[i * optimiser->stride + k] =
                (float)(cbw_random_normal(&random) *
                        sqrt(0.1 - log(fmax(1e-15, optimiser->priors[i]))));
    optimiser->descent->esn0_db = 10 - cbw_to_db((double)optimiser->length);
    optimiser->descent->ratio = 0.1;
}

/* Each word's step is its amplitude over the root mean square of its gradient, since their priors
 * differ by many decades. Power has a price, such that the steps of the words under the peak spend
 * none. A word whose gradient overflows stays where it is. */
CBW_USES_VECTORS
static void take_step(const Optimiser *optimiser, double rate) {
    const size_t stride = optimiser->stride;
    const double peak = cbw_from_db(optimiser->peak_db),
                 fresh = fmax(0.003, 1 / ((double)optimiser->descent->steps + 1));
    double spent = 0, saved = 1e-300;
    for (size_t i = 0; i < optimiser->size; i++) {
        float *gradient = optimiser->gradient + i * stride;
        if (!isfinite(dot(gradient, gradient, stride)))
            memset(gradient, 0, stride * sizeof *gradient);
        const double square = dot(gradient, gradient, stride) / (double)optimiser->length,
                     prior = optimiser->priors[i];
        float *mean = &optimiser->mean_squares[i];
        *mean = (float)fmax(1e-30, *mean + fresh * (square - *mean));
        if (optimiser->limited[i] < 0.999 * peak) {
            spent -= prior / sqrtf(*mean) * dot(gradient, optimiser->words + i * stride, stride);
            saved +=
                prior / sqrtf(*mean) * prior * optimiser->limited[i] * (double)optimiser->length;
        }
    }
    for (size_t i = 0; i < optimiser->size; i++) {
        const double step = rate * sqrt(optimiser->limited[i] / optimiser->mean_squares[i]),
                     shrinking = step * optimiser->priors[i] * spent / saved;
        combine(optimiser->words + i * stride, (float)(1 - CLAMP(shrinking, -0.5, 0.5)),
                optimiser->gradient + i * stride, (float)-step, stride);
    }
}

/* Moves each symbol this share of the way to its word's amplitude, with its own sign. */
CBW_USES_VECTORS
static void pull_to_binary(const Optimiser *optimiser, float share) {
    for (size_t i = 0; i < optimiser->size; i++) {
        float *word = optimiser->words + i * optimiser->stride;
        const float power = dot(word, word, optimiser->stride) / (float)optimiser->length;
#pragma omp simd
        for (size_t k = 0; k < optimiser->length; k++)
            word[k] += share * (copysignf(sqrtf(power), word[k]) - word[k]);
        combine(
            word,
            sqrtf(power * (float)optimiser->length / (dot(word, word, optimiser->stride) + 1e-30F)),
            word, 0, optimiser->stride);
    }
}

/* Both errors too common: more SNR. One more than the other: the ratio shifts them. */
static void follow_targets(CbwDescent *descent, CbwRiskEstimate estimate) {
    const double missed = estimate.rates[CBW_ACK] / descent->spec.targets[CBW_ACK],
                 invented = estimate.rates[CBW_NACK] / descent->spec.targets[CBW_NACK],
                 gain = fmax(0.1, 10 / ((double)descent->steps + 5));
    descent->esn0_db += gain * (missed + invented - 2) / (missed + invented + 2);
    descent->ratio *= exp(gain * (missed - invented) / (missed + invented + 1e-30));
    descent->ratio = CLAMP(descent->ratio, 1e-6, 1e6);
    descent->esn0_db = CLAMP(descent->esn0_db, -60, 80);
}

static double progress_of(const CbwDescent *descent, const CbwSearchSettings *settings) {
    return fmax(settings->steps ? (double)descent->steps / (double)settings->steps : 0,
                settings->seconds > 0 ? descent->seconds / settings->seconds : 0);
}

static Optimiser optimiser_of(CbwDescent *descent, CbwPool *pool) {
    const CbwBook *messages = descent->spec.messages;
    const size_t size = messages->size, stride = cbw_risk_stride(messages);
    const Optimiser optimiser = {descent,
                                 size,
                                 messages->length,
                                 stride,
                                 descent->state,
                                 descent->state + size * stride,
                                 cbw_pool_zeros(pool, float, size *stride),
                                 cbw_pool_zeros(pool, double, size),
                                 cbw_pool_zeros(pool, double, size),
                                 cbw_pool_zeros(pool, double, size),
                                 fmin(descent->spec.peak_db, highest_peak_db)};
    for (size_t i = 0; i < size; i++)
        optimiser.priors[i] = messages->entries[i].prior;
    return optimiser;
}

void cbw_descend(CbwDescent *descent, const CbwSearchSettings *settings, const CbwJob *job) {
    g_autoptr(CbwPool) pool = cbw_pool_create();
    const Optimiser optimiser = optimiser_of(descent, pool);
    const CbwBook *messages = descent->spec.messages;
    CbwRisk *risk = cbw_risk_create(messages, settings->kernel, pool);
    const bool cyclic = !descent->spec.binary && cbw_cyclic_symmetry_suits(messages);
    /* A released checkpoint may hold words that have overflowed. */
    if (!isfinite(dot(optimiser.words, optimiser.words, optimiser.size * optimiser.stride))) {
        memset(descent->state, 0, descent->count * sizeof *descent->state);
        descent->steps = 0;
    }
    if (!descent->steps) {
        start(&optimiser, settings->seed);
        if (cyclic)
            cbw_cyclic_symmetry_impose(messages, optimiser.words, optimiser.stride);
    }
    const double began = cbw_now() - descent->seconds;
    for (double done = 0, reported = descent->seconds;
         (done = progress_of(descent, settings)) < 1 && !cbw_job_stopped(job);) {
        limit_power(&optimiser);
        const CbwRiskSample sample = {descent->esn0_db, descent->ratio,     settings->seed,
                                      descent->steps,   settings->chains,   FRAMES_PER_SHARE,
                                      negligible,       done < softer_share};
        follow_targets(descent,
                       cbw_risk_estimate(risk, optimiser.words, &sample, job, optimiser.gradient));
        const double rate = first_rate * (1 - done);
        if (cyclic)
            cbw_cyclic_symmetry_impose(messages, optimiser.gradient, optimiser.stride);
        take_step(&optimiser, rate);
        if (descent->spec.binary)
            pull_to_binary(&optimiser, (float)fmin(1, rate * 0.02 * pow(100, done)));
        descent->steps++;
        descent->seconds = cbw_job_elapsed(began);
        if (done * MARKS >= descent->history->len + 1)
            g_array_append_val(descent->history,
                               ((CbwImprovement){descent->seconds, descent->esn0_db}));
        if (descent->seconds >= reported + seconds_between_reports) {
            reported = descent->seconds;
            cbw_job_report(job, (CbwProgress){"descending", done});
        }
    }
}

CbwBook *cbw_descent_book(const CbwDescent *descent) {
    const CbwBook *messages = descent->spec.messages;
    g_autoptr(CbwPool) pool = cbw_pool_create();
    CbwDescent copy = *descent;
    copy.state = cbw_pool_copy(pool, descent->state, descent->count);
    copy.spec.peak_db = fmax(0, copy.spec.peak_db - 0.002); /* room for the rounding */
    const Optimiser optimiser = optimiser_of(&copy, pool);
    limit_power(&optimiser);
    CbwBook *book = cbw_book_copy_empty(messages);
    for (size_t i = 0; i < messages->size; i++) {
        CbwEntry entry = messages->entries[i];
        double symbols[CBW_MAX_LENGTH];
        for (size_t k = 0; k < messages->length; k++) {
            symbols[k] = round(1e4 * optimiser.words[i * optimiser.stride + k]) / 1e4;
            cbw_word_set(&entry.word, k, symbols[k] < 0 ? -1 : 1);
        }
        entry.symbols = descent->spec.binary ? NULL : symbols;
        entry.power = fmax(1, round(1e6 * optimiser.limited[i])) / 1e6;
        cbw_book_add_copy(book, &entry);
    }
    return cbw_book_finish(book);
}
