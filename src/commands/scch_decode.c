#include "base/cluster.h"
#include "run/settings.h"
#include "run/soft.h"
#include "scch/chain.h"
#include "scch/sampling.h"

typedef struct {
    const CbwScchReceiver *receiver;
    size_t channels;
    CbwBlock *table;
    CbwHarq harq;
    json_int_t ttis;
    bool any_received;
} Decoding;

static void decode_tti(void *context, const float *values, size_t channels) {
    static const char *const statuses[] = {"not found", "invalid fields", "bad CRC", "received"};
    Decoding *decoding = context;
    if (channels < decoding->channels)
        return;
    const CbwScchReception reception = cbw_scch_receive(decoding->receiver, values, channels);
    const bool received = reception.status == CBW_SCCH_RECEIVED,
               mimo = decoding->receiver->format.part1_bits != CBW_PART1_REL6;
    decoding->any_received |= received;
    decoding->ttis++;
    for (size_t s = 0; s < (received ? reception.fields.streams : 1); s++) {
        const CbwScchStream *stream = &reception.fields.stream[s];
        json_t *row =
            cbw_table_row(decoding->table, "{sI ss so sf}", "tti", decoding->ttis, "status",
                          statuses[reception.status], "channel",
                          reception.status ? cbw_json_size(reception.channel + 1) : json_null(),
                          "correlation", reception.correlation);
        if (!received)
            return;
        cbw_json_put(row, "{si si si ss si si so si si si}", "stream", (int)s + 1, "codes",
                     stream->codes, "code_offset", stream->offset, "modulation",
                     cbw_scch_modulation_names[stream->modulation], "antenna_weight",
                     reception.fields.antenna_weight, "block_size", stream->block_size, "process",
                     json_sprintf(mimo ? "%u%c" : "%u", stream->process, 'a' + stream->sub_process),
                     "redundancy", stream->redundancy, "new_data", stream->new_data, "transmission",
                     cbw_harq_receive(&decoding->harq, stream));
    }
}

static void decode(CbwTask *task) {
    const CbwColumn *columns = CBW_COLUMNS(
        {"tti", "TTI", CBW_AS_NUMBER}, {"status", "status", CBW_AS_TEXT},
        {"channel", "channel", CBW_AS_NUMBER}, {"stream", "stream", CBW_AS_NUMBER},
        {"codes", "codes", CBW_AS_NUMBER}, {"code_offset", "offset", CBW_AS_NUMBER},
        {"modulation", "modulation", CBW_AS_TEXT}, {"antenna_weight", "weight", CBW_AS_NUMBER},
        {"block_size", "size", CBW_AS_NUMBER}, {"process", "process", CBW_AS_TEXT},
        {"redundancy", "version", CBW_AS_NUMBER}, {"new_data", "indicator", CBW_AS_NUMBER},
        {"transmission", "transmission", CBW_AS_NUMBER});
    CbwScchReceiver receiver = {
        cbw_scch_read_format(task, false), (uint16_t)cbw_value_count(task, CBW_OPT_UE_ID),
        .kernel = cbw_kernel_find(cbw_value(task, CBW_OPT_KERNEL), &task->error)};
    const size_t channels = cbw_value_count(task, CBW_OPT_CHANNELS);
    const double pfa = cbw_value_number(task, CBW_OPT_PFA);
    if (task->error)
        return;
    const CbwTrellis code = cbw_scch_part1_code(receiver.format);
    receiver.threshold = cbw_scch_threshold(&code, receiver.kernel, pfa,
                                            cbw_scch_calibration_frames(&code, pfa, INFINITY),
                                            &task->experiment.job);
    cbw_document_put(task->document, "{so}", "threshold", cbw_json_number(receiver.threshold));
    CbwBlock *table = cbw_document_table(task->document, "receptions", columns,
                                         "What UE 0x%04x receives; transmission 1 is new data",
                                         receiver.identity);
    Decoding decoding = {&receiver, channels, table};
    const size_t lines = cbw_soft_read(
        task, cbw_operand(task, 0),
        (CbwSoftReader){CBW_SCCH_CODED, channels, decode_tti, &decoding, table->rows});
    if (lines % channels)
        cbw_value_reject(task, CBW_OPT_CHANNELS, "%zu lines are not %zu for each TTI", lines,
                         channels);
    task->status = cbw_cluster_max(decoding.any_received) > 0 ? CBW_EXIT_DONE : CBW_EXIT_NO;
}

const CbwCommand cbw_command_scch_decode = {
    "scch decode",
    "[FILE]",
    "a UE's fields and HARQ buffers, from a line of 120 values per channel and TTI",
    .run = decode,
    .everyday = CBW_OPTS(CBW_OPT_UE_ID, CBW_OPT_CHANNELS),
    .further = CBW_OPTS(CBW_OPT_PART1_BITS, CBW_OPT_PART2_BITS, CBW_OPT_PFA, CBW_OPT_KERNEL,
                        CBW_OPT_ENCODING),
    .own = CBW_OWN({CBW_OPT_PFA, 1e-4, 1, 0.01})};
