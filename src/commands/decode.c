#include "commands/books.h"
#include "commands/link.h"
#include "commands/soft.h"
#include "commands/values.h"
#include "detect/batch.h"
#include "detect/detector.h"

typedef struct {
    const CbwDetector *detector;
    const CbwBatch *batch;
    CbwNoise noise; /* to break ties */
    json_t *rows;
    json_int_t decided;
} Decoding;

static void decode_batch(void *context, const float *values, size_t frames) {
    Decoding *decoding = context;
    const CbwDetector *detector = decoding->detector;
    const CbwBatch *batch = decoding->batch;
    detector->kernel->noise(&decoding->noise, batch->noise, 2, CBW_BATCH);
    const size_t length = detector->receiver.length;
    for (size_t i = 0; i < frames * length; i++)
        batch->received[i % length * CBW_ROW + i / length] = values[i];
    const CbwJudgement judgement = {batch->received, batch->expected, batch->noise,
                                    batch->decisions, batch->peaks};
    detector->kernel->judge(&detector->receiver, &judgement, frames, batch->scratch);
    for (size_t f = 0; f < frames; f++)
        json_array_append_new(decoding->rows,
                              json_pack("{sI ss sf}", "frame", ++decoding->decided, "label",
                                        cbw_detector_label(detector, (size_t)batch->decisions[f]),
                                        "correlation", (double)batch->peaks[f]));
}

static void decode(CbwTask *task) {
    const CbwLink link = cbw_link_read(task, cbw_books_open(task, cbw_operand(task, 0)));
    const double esn0_db = cbw_value_number(task, "snr", NAN, CBW_MIN_SNR_DB, CBW_MAX_SNR_DB);
    const CbwNoise noise = cbw_noise_create(cbw_value_seed(task), CBW_STREAM_NOISE, 0);
    g_autoptr(CbwDetector) detector =
        task->error
            ? NULL
            : cbw_detector_create(&link, cbw_value(task, "kernel"), &task->job, &task->error);
    if (!detector || task->error)
        return;
    const size_t length = detector->receiver.length;
    g_auto(CbwBatch) batch = cbw_batch_create(&detector->receiver, 2);
    for (size_t i = 0; i < length * CBW_ROW; i++)
        batch.expected[i] = isnan(esn0_db) ? 1 : (float)cbw_amplitude(link.receiver, esn0_db);
    json_object_set_new(task->data, "threshold", cbw_json_number(detector->threshold));
    json_t *rows = cbw_json_child(task->data, "frames", json_array());
    cbw_document_table(
        task->document,
        cbw_task_printf(task,
                        link.pfa < 1 ? "Decisions, with threshold %.3f for noise of deviation 1"
                                     : "Decisions, with no threshold",
                        detector->threshold),
        (CbwColumn[]){{"frame", "frame", CBW_AS_NUMBER},
                      {"label", "message", CBW_AS_TEXT},
                      {"correlation", "correlation", CBW_AS_NUMBER},
                      {0}},
        rows);
    cbw_soft_read(task, cbw_operand(task, 1) ? cbw_operand(task, 1) : "-",
                  (CbwSoftReader){length, CBW_BATCH, decode_batch,
                                  &(Decoding){detector, &batch, noise, rows}, rows});
}

const CbwCommand cbw_command_decode = {
    "decode",
    "BOOK [FILE]",
    1,
    2,
    "run the receiver on soft values, a frame on each line",
    CBW_RECEIVER_OPTIONS "snr seed kernel" CBW_BOOK_OPTIONS,
    "decode 3c-patent soft.txt\ndecode 3c-patent soft.txt --receiver map --snr 1 --pfa 1",
    decode};
