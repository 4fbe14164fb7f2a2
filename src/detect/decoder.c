#include "detect/detector.h"

#include <math.h>

void cbw_decoder_decide(const CbwDetector *detector, const CbwBatch *batch, CbwNoise *ties,
                        double esn0_db, const float *values, size_t frames) {
    const size_t length = detector->receiver.length;
    const double amplitude = isnan(esn0_db) ? 1 : cbw_amplitude(detector->candidates, esn0_db);
    for (size_t i = 0; i < length * CBW_ROW; i++)
        batch->expected[i] = (float)amplitude;
    if (detector->receiver.ties)
        detector->kernel->noise(ties, batch->tie_breaks, 2, CBW_BATCH);
    for (size_t i = 0; i < frames * length; i++)
        batch->received[i % length * CBW_ROW + i / length] = values[i];
    if (cbw_link_is_bitwise(&detector->link))
        cbw_chain_find_peaks(detector, *batch, frames);
    detector->link.rule->decide(detector, batch, frames);
}

char *cbw_decoder_label(const CbwDetector *detector, const CbwBatch *batch, size_t frame) {
    if (!cbw_link_is_bitwise(&detector->link))
        return g_strdup(cbw_detector_label(detector, (size_t)batch->decisions[frame]));
    const CbwMessage read = detector->link.rule->read(detector, batch, frame, detector->link.ratio);
    return cbw_message_is_silence(read) ? g_strdup("DTX") : cbw_message_label(read);
}
