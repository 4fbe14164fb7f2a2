#include "detect/frames.h"

#include "base/clones.h"
#include "base/decibel.h"

uint32_t *cbw_frames_draw_words(const CbwDetector *detector, const CbwBlockPlan *plan) {
    const size_t words = detector->sender->size;
    g_autofree double *priors = g_new(double, words);
    uint32_t *draws = g_new(uint32_t, words);
    for (size_t i = 0; i < words; i++)
        priors[i] = detector->sender->entries[detector->order[i]].prior;
    CbwRandom random = cbw_random_create(plan->seed, CBW_STREAM_MESSAGES, plan->index);
    cbw_random_multinomial(&random, words, priors, plan->frames, draws);
    return draws;
}

CbwBlockPlan *cbw_frames_share(const CbwDetector *detector, const CbwBlockPlan *plan) {
    const size_t count = detector->schedule_count;
    double chances[1 << CBW_MAX_CARRIERS];
    uint32_t draws[1 << CBW_MAX_CARRIERS];
    for (size_t s = 0; s < count; s++)
        chances[s] = detector->schedules[s].chance;
    CbwRandom random = cbw_random_create(plan->seed, CBW_STREAM_SCHEDULES, plan->index);
    cbw_random_multinomial(&random, count, chances, plan->frames, draws);
    CbwBlockPlan *shares = g_new(CbwBlockPlan, count);
    for (size_t s = 0; s < count; s++) {
        shares[s] = *plan;
        shares[s].index = plan->index * count + s;
        shares[s].frames = draws[s];
    }
    return shares;
}

static size_t draws_row(const CbwDetector *detector) {
    return cbw_even(detector->sender->length) + (detector->receiver.ties ? 2 : 0);
}

size_t cbw_frames_noise_rows(const CbwDetector *detector) {
    return draws_row(detector) + cbw_fading_row(&detector->fading, detector->fading.antennas, 0);
}

void cbw_frames_combine(const CbwDetector *detector, const CbwBatch *batch, double esn0_db,
                        size_t frames, float *signal) {
    const CbwChannel *channel = &detector->link.channel;
    const double esn0 = cbw_from_db(esn0_db);
    CbwCombining combining = {
        .draws = batch->noise + draws_row(detector) * CBW_ROW,
        .estimate_deviation = channel->pilot > 0 ? (float)sqrt(0.5 / (channel->pilot * esn0)) : 0,
        .interference = (float)fmin(channel->own_cell * esn0, 1e20),
        .spread = batch->spread,
        .estimated_gain = batch->estimated_gain};
    combining.signal = signal;
    detector->kernel->fade(&detector->fading, &combining, frames, batch->scratch);
}

CBW_USES_VECTORS
void cbw_frames_receive(const CbwDetector *detector, const CbwBatch *batch, double esn0_db,
                        size_t frames, bool again) {
    const CbwChannel *channel = &detector->link.channel;
    if (!again || channel->pilot > 0 || channel->own_cell > 0)
        cbw_frames_combine(detector, batch, esn0_db, frames, batch->signal);
    const float sent = (float)cbw_amplitude(detector->sender, esn0_db + detector->link.offset_db),
                expected = (float)cbw_amplitude(detector->candidates, esn0_db);
    for (size_t k = 0; k < detector->sender->length; k++) {
        const size_t row = k * CBW_ROW, gains = detector->fading.symbols > 1 ? row : 0;
#pragma omp simd
        for (size_t f = 0; f < frames; f++) {
            batch->received[row + f] = batch->signal[gains + f] * (sent * batch->sent[row + f]) +
                                       batch->spread[gains + f] * batch->noise[row + f];
            batch->expected[row + f] = batch->estimated_gain[gains + f] * expected;
        }
    }
}
