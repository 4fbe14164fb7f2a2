#include "search/heuristic/risk.h"

#include "base/clones.h"
#include "detect/detector.h"

#include <math.h>

/* Messages are drawn in proportion to this power of their priors, and weighted back, so that the
 * rare ones are seen too. */
static const double flattening = 0.6;

struct CbwRisk {
    const CbwBook *messages;
    CbwDetector *detector; /* with the words of the moment */
    size_t stride;
    double *chances_up_to; /* of being drawn */
    float *weights, *negligible_of_word;
    double mean_trials[2];
    const float *words;
    const CbwRiskSample *sample;
    float amplitude;
};

typedef struct {
    double risk, errors[2];
    float sums[]; /* `word_sums` of CbwSlopes, then `word_totals` */
} Share;

CbwRisk *cbw_risk_create(const CbwBook *messages, const CbwKernel *kernel, CbwPool *pool) {
    const size_t size = messages->size;
    CbwBook real = *messages;
    real.real = true;
    const CbwLink link = {messages, messages, .rule = &cbw_rule_bitwise, .pfa = 1};
    CbwDetector *detector = cbw_pool_own(pool, cbw_detector_create(&link, NULL, &(CbwJob){0}, NULL),
                                         cbw_detector_destroy);
    detector->kernel = kernel;
    detector->posterior = cbw_posterior_create(&real, false, pool);
    const CbwRisk risk = {messages,
                          detector,
                          cbw_risk_stride(messages),
                          cbw_pool_zeros(pool, double, size),
                          cbw_pool_zeros(pool, float, size),
                          cbw_pool_zeros(pool, float, size),
                          {cbw_metric_mean_trials(CBW_ACK_MISSED, messages, messages->carriers),
                           cbw_metric_mean_trials(CBW_NACK_AS_ACK, messages, messages->carriers)}};
    double total = 0;
    for (size_t i = 0; i < size; i++)
        risk.chances_up_to[i] = total += pow(messages->entries[i].prior, flattening);
    for (size_t i = 0; i < size; i++) {
        detector->order[i] = i;
        risk.chances_up_to[i] /= total;
        risk.weights[i] = (float)(pow(messages->entries[i].prior, 1 - flattening) * total);
    }
    return cbw_pool_copy(pool, &risk, 1);
}

/* Fills the slopes of one frame. The soft minimum is homogeneous, so its slopes give its value. */
static void take_decisions(const CbwRisk *risk, const CbwBatch *batch, size_t frame, float weight,
                           float *slopes, Share *share) {
    const bool soft = risk->sample->softer;
    for (size_t block = 0; block < risk->detector->posterior.blocks; block++) {
        const float cost = risk->detector->posterior.ack_odds[block] / (float)risk->sample->ratio,
                    ack = cbw_marginal(batch->marginals, block, CBW_ACK)[frame],
                    nack = cbw_marginal(batch->marginals, block, CBW_NACK)[frame];
        const bool reads_nack = cost * nack >= ack;
        const float if_nack = soft ? sqrtf(ack) : ack,
                    if_ack = soft ? sqrtf(cost * nack) : cost * nack,
                    lean = if_ack / (if_ack + if_nack), rest = if_nack / (if_ack + if_nack),
                    ack_slope = weight * lean * lean * (soft ? 2 * lean : 1),
                    nack_slope = weight * cost * rest * rest * (soft ? 2 * rest : 1);
        cbw_marginal(slopes, block, CBW_ACK)[frame] = ack_slope;
        cbw_marginal(slopes, block, CBW_NACK)[frame] = nack_slope;
        share->risk += ack_slope * ack + nack_slope * nack;
        share->errors[!reads_nack] += weight * (reads_nack ? ack : nack);
    }
}

/* The first CBW_LANES frames of a batch. A word moves the risk through its own
 * posterior in every frame, and through all posteriors where it is sent. */
CBW_USES_VECTORS
static void sample_lanes(const CbwRisk *risk, const CbwBatch *batch, const size_t *sent,
                         float *slopes, Share *share) {
    const size_t stride = risk->stride, length = risk->messages->length;
    _Alignas(64) float frames[CBW_LANES * CBW_MAX_LENGTH], pulls[CBW_LANES * CBW_MAX_LENGTH];
    memset(frames, 0, CBW_LANES * stride * sizeof *frames);
    memset(pulls, 0, CBW_LANES * stride * sizeof *pulls);
    for (size_t f = 0; f < CBW_LANES; f++)
        for (size_t k = 0; k < length; k++)
            frames[f * stride + k] = batch->received[k * CBW_ROW + f];
    risk->detector->kernel->marginalise(&risk->detector->posterior, batch, CBW_LANES);
    for (size_t f = 0; f < CBW_LANES; f++) {
        take_decisions(risk, batch, f, risk->weights[sent[f]], slopes, share);
        batch->peaks[f] = risk->sample->negligible * risk->weights[sent[f]];
    }
    risk->detector->kernel->propagate(
        &risk->detector->posterior,
        &(CbwSlopes){batch->marginals, slopes, risk->negligible_of_word, batch->peaks, stride,
                     risk->words, frames, share->sums + risk->messages->size * stride, share->sums,
                     pulls},
        batch->scratch);
    for (size_t f = 0; f < CBW_LANES; f++)
#pragma omp simd
        for (size_t k = 0; k < stride; k++)
            share->sums[sent[f] * stride + k] += risk->amplitude * pulls[f * stride + k];
}

typedef struct {
    _Alignas(64) float slopes[CBW_BLOCK_STATES * CBW_MAX_CARRIERS * CBW_ROW];
    const CbwRisk *risk;
    Share *share;
} Sampling;

static void sample_frames(void *reader, const CbwFrames *frames) {
    Sampling *sampling = reader;
    CbwBatch rest = *frames->batch;
    const CbwRun *run = frames->runs;
    cbw_chain_receive(frames, 0);
    for (size_t done = 0; done < frames->count;
         done += CBW_LANES, rest.received += CBW_LANES, rest.expected += CBW_LANES) {
        size_t sent[CBW_LANES];
        for (size_t f = 0; f < CBW_LANES; sent[f++] = run->word)
            run += done + f == run->end;
        sample_lanes(sampling->risk, &rest, sent, sampling->slopes, sampling->share);
    }
}

/* The frames of all shares lie at equal steps of the messages' distribution. */
static void sample_share(const void *context, size_t index, void *record) {
    const CbwRisk *risk = context;
    const CbwRiskSample *sample = risk->sample;
    CbwRandom random = cbw_random_create(sample->seed, CBW_STREAM_SEARCH, sample->index);
    const double first = ((double)index + cbw_random_uniform(&random)) / (double)sample->shares;
    g_autofree uint32_t *counts = g_new0(uint32_t, risk->messages->size);
    for (size_t frame = 0, word = 0; frame < sample->frames; frame++, counts[word]++)
        while (risk->chances_up_to[word] < (first + (double)frame) / (double)sample->frames)
            word++;
    const CbwBlockPlan plan = {&(CbwJob){0}, .frames = (uint32_t)sample->frames, .count = 1,
                               .esn0_db = &sample->esn0_db};
    cbw_chain_send_words(
        risk->detector, &plan, counts,
        cbw_noise_create(sample->seed, CBW_STREAM_DESCENT, sample->index * sample->shares + index),
        sample_frames, &(Sampling){.risk = risk, .share = record});
}

static void set_words(CbwRisk *risk, const float *words) {
    risk->words = words;
    for (size_t i = 0; i < risk->messages->size; i++, words += risk->stride) {
        float *column = cbw_posterior_at(&risk->detector->posterior, i, CBW_SYMBOL_TERMS),
              energy = 0;
        for (size_t k = 0; k < risk->messages->length; k++) {
            column[k * CBW_TILE] = risk->detector->sent_symbols[i * risk->messages->length + k] =
                words[k];
            energy += words[k] * words[k];
        }
        *cbw_posterior_at(&risk->detector->posterior, i, CBW_ENERGY_TERM) = energy;
    }
}

CBW_USES_VECTORS
CbwRiskEstimate cbw_risk_estimate(CbwRisk *risk, const float *words, const CbwRiskSample *sample,
                                  const CbwJob *job, float *gradient) {
    const size_t size = risk->messages->size, stride = risk->stride, sums = size * (stride + 1),
                 bytes = sizeof(Share) + sums * sizeof(float);
    const double frames = (double)(sample->shares * sample->frames);
    const float amplitude = risk->amplitude = (float)cbw_amplitude(risk->messages, sample->esn0_db);
    risk->sample = sample;
    set_words(risk, words);
    for (size_t i = 0; i < size; i++)
        risk->negligible_of_word[i] = 100 * sample->negligible * risk->weights[i];
    g_autofree Share *all = cbw_job_map(job, sample->shares, bytes, sample_share, risk);
    for (size_t s = 1; s < sample->shares; s++) {
        const Share *share = (const Share *)((const char *)all + s * bytes);
        all->risk += share->risk;
        all->errors[CBW_ACK] += share->errors[CBW_ACK];
        all->errors[CBW_NACK] += share->errors[CBW_NACK];
#pragma omp simd
        for (size_t i = 0; i < sums; i++)
            all->sums[i] += share->sums[i];
    }
    for (size_t i = 0; i < size; i++) {
        const float own = amplitude * all->sums[size * stride + i],
                    scale = amplitude / (float)frames;
#pragma omp simd
        for (size_t k = i * stride; k < (i + 1) * stride; k++)
            gradient[k] = scale * (all->sums[k] - own * words[k]);
    }
    CbwRiskEstimate estimate = {all->risk / frames};
    for (uint32_t i = CBW_ACK; i <= CBW_NACK; i++)
        estimate.rates[i] = all->errors[i] / frames / risk->mean_trials[i];
    return estimate;
}
