#include "detect/decoder.h"

#include "detect/bitwise.h"

#include <math.h>

CbwDecoder cbw_decoder_create(const CbwDetector *detector, double esn0_db, uint64_t seed) {
    const CbwBatch batch = cbw_batch_create(&detector->receiver, 2);
    for (size_t i = 0; i < detector->receiver.length * CBW_ROW; i++)
        batch.expected[i] =
            isnan(esn0_db) ? 1 : (float)cbw_amplitude(detector->candidates, esn0_db);
    return (CbwDecoder){detector, batch, cbw_noise_create(seed, CBW_STREAM_NOISE, 0)};
}

void cbw_decoder_decide(CbwDecoder *decoder, const float *values, size_t frames) {
    const CbwDetector *detector = decoder->detector;
    const CbwBatch *batch = &decoder->batch;
    detector->kernel->noise(&decoder->noise, batch->noise, 2, CBW_BATCH);
    const size_t length = detector->receiver.length;
    for (size_t i = 0; i < frames * length; i++)
        batch->received[i % length * CBW_ROW + i / length] = values[i];
    const CbwJudgement judgement = {batch->received, batch->expected, batch->noise,
                                    batch->decisions, batch->peaks};
    if (detector->link.rule == CBW_RULE_BITWISE)
        cbw_bitwise_weigh(detector, batch, frames, true);
    else
        detector->kernel->judge(&detector->receiver, &judgement, frames, batch->scratch);
}

char *cbw_decoder_label(const CbwDecoder *decoder, size_t frame) {
    const CbwDetector *detector = decoder->detector;
    if (detector->link.rule != CBW_RULE_BITWISE)
        return g_strdup(cbw_detector_label(detector, (size_t)decoder->batch.decisions[frame]));
    const CbwMessage read =
        cbw_bitwise_decide(detector, &decoder->batch, frame, detector->link.ratio);
    return cbw_message_is_silence(read) ? g_strdup("DTX") : cbw_message_label(read);
}
