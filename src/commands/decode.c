#include "detect/detector.h"
#include "run/books.h"
#include "run/settings.h"
#include "run/soft.h"

typedef struct {
    const CbwDetector *detector;
    const CbwBatch *batch;
    CbwNoise noise; /* to break ties */
    double esn0_db;
    CbwBlock *table;
    json_int_t decided;
} Decoding;

static void decode_batch(void *context, const float *values, size_t frames) {
    Decoding *decoding = context;
    const CbwDetector *detector = decoding->detector;
    const CbwBatch *batch = decoding->batch;
    cbw_decoder_decide(detector, batch, &decoding->noise, decoding->esn0_db, values, frames);
    for (size_t f = 0; f < frames; f++) {
        g_autofree char *label = cbw_decoder_label(detector, batch, f);
        cbw_table_row(decoding->table, "{sI ss sf}", "frame", ++decoding->decided, "label", label,
                      "correlation", (double)batch->peaks[f]);
    }
}

static void decode(CbwTask *task) {
    const CbwColumn *columns = CBW_COLUMNS({"frame", "frame", CBW_AS_NUMBER}, {"label", "message"},
                                           {"correlation", "correlation", CBW_AS_NUMBER});
    const CbwBook *book = cbw_books_open(task, cbw_operand(task, 0));
    CbwLinkSettings settings = cbw_link_read(task);
    settings.joint = true;
    const CbwLink link = cbw_link_prepare(task->pool, &settings, book, &task->error);
    const double esn0_db = cbw_value_number(task, CBW_OPT_SNR);
    const uint64_t seed = cbw_value_count(task, CBW_OPT_SEED);
    g_autoptr(CbwDetector) detector =
        task->error ? NULL
                    : cbw_detector_create(&link, cbw_value(task, CBW_OPT_KERNEL),
                                          &task->experiment.job, &task->error);
    if (!detector)
        return;
    if (cbw_link_is_bitwise(&link) && link.ratio == 0)
        detector->link.ratio = cbw_comparison_usual_ratio(&task->experiment, detector, seed);
    if (task->error)
        return;
    cbw_document_put(task->document, "{so so*}", "threshold", cbw_json_number(detector->threshold),
                     "ratio", detector->link.ratio > 0 ? json_real(detector->link.ratio) : NULL);
    const char *caption = link.pfa < 1 ? "Decisions, with threshold %.3f for noise of deviation 1"
                                       : "Decisions, with no threshold";
    g_auto(CbwBatch) batch = cbw_batch_create(detector);
    Decoding decoding = {
        detector, &batch, cbw_noise_create(seed, CBW_STREAM_NOISE, 0), esn0_db,
        cbw_document_table(task->document, "frames", columns, caption, detector->threshold)};
    cbw_soft_read(task, cbw_operand(task, 1),
                  (CbwSoftReader){detector->receiver.length, CBW_BATCH, decode_batch, &decoding,
                                  decoding.table->rows});
}

const CbwCommand cbw_command_decode = {
    "decode",
    "BOOK [FILE]",
    "run the receiver on soft values, a frame on each line",
    .run = decode,
    .everyday = CBW_OPTS(CBW_OPT_PFA, CBW_OPT_RECEIVER, CBW_OPT_SNR),
    .further = CBW_OPTS(CBW_OPTS_RECEIVER, CBW_OPT_SEED, CBW_OPT_KERNEL, CBW_OPTS_BOOK)};
