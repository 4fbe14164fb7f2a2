/* Coherent reception: each tap of each antenna is weighed by its gain, or by a pilot's estimate. */
#include "base/clones.h"
#include "detect/chain.h"

static void prepare(CbwDetector *detector, const CbwJob *job) {
    detector->estimator.rows = 2 * cbw_branches(&detector->fading) * detector->fading.slots;
    detector->threshold = cbw_threshold_calibrate(detector, job);
}

CBW_USES_VECTORS
static void receive(const CbwDetector *detector, const CbwBatch *batch, double esn0_db,
                    size_t frames, bool again) {
    const CbwChannel *channel = &detector->link.channel;
    const double esn0 = cbw_from_db(esn0_db);
    const CbwCombining rake = {channel->pilot > 0 ? (float)sqrt(0.5 / (channel->pilot * esn0)) : 0,
                               (float)fmin(channel->own_cell * esn0, 1e20), batch->signal};
    if (!again || channel->pilot > 0 || channel->own_cell > 0)
        detector->kernel->combine(&detector->fading, &rake, batch, frames);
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

const CbwEstimator cbw_estimator_perfect = {"perfect",        NULL,         prepare, receive,
                                            .coherent = true, .exact = true},
                   cbw_estimator_pilot = {"pilot", "channel estimated from a pilot", prepare,
                                          receive, .coherent = true};
