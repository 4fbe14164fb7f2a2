#include "detect/decoder.h"

#include <math.h>

CbwDecoder cbw_decoder_create(const CbwDetector *detector, double esn0_db, uint64_t seed) {
    const CbwBatch batch = cbw_batch_create(detector);
    for (size_t i = 0; i < detector->receiver.length * CBW_ROW; i++)
        batch.expected[i] =
            isnan(esn0_db) ? 1 : (float)cbw_amplitude(detector->candidates, esn0_db);
    return (CbwDecoder){detector, batch, cbw_noise_create(seed, CBW_STREAM_NOISE, 0)};
}

void cbw_decoder_decide(CbwDecoder *decoder, const float *values, size_t frames) {
    const CbwDetector *detector = decoder->detector;
    const CbwBatch *batch = &decoder->batch;
    if (detector->receiver.ties)
        detector->kernel->noise(&decoder->noise, batch->tie_breaks, 2, CBW_BATCH);
    const size_t length = detector->receiver.length;
    for (size_t i = 0; i < frames * length; i++)
        batch->received[i % length * CBW_ROW + i / length] = values[i];
    if (cbw_link_is_bitwise(&detector->link))
        cbw_chain_find_peaks(detector, *batch, frames);
    detector->link.rule->decide(detector, batch, frames);
}

char *cbw_decoder_label(const CbwDecoder *decoder, size_t frame) {
    const CbwDetector *detector = decoder->detector;
    if (!cbw_link_is_bitwise(&detector->link))
        return g_strdup(cbw_detector_label(detector, (size_t)decoder->batch.decisions[frame]));
    const CbwMessage read =
        detector->link.rule->read(detector, &decoder->batch, frame, detector->link.ratio);
    return cbw_message_is_silence(read) ? g_strdup("DTX") : cbw_message_label(read);
}
