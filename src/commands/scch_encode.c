#include "run/scch_options.h"
#include "scch/chain.h"

/* One value serves both streams. */
static const char *item_for(CbwTask *task, const char *option, size_t stream, size_t streams,
                            const char *otherwise) {
    const char *const *items = cbw_value_list(task, option);
    const size_t given = g_strv_length((char **)items);
    if (given > streams)
        cbw_value_reject(task, option, "%zu values for %zu stream%s; --modulation M,M makes two",
                         given, streams, streams > 1 ? "s" : "");
    return given ? items[MIN(stream, given - 1)] : otherwise;
}

static CbwScchStream read_stream(CbwTask *task, size_t index, size_t streams) {
    CbwScchStream stream = {0};
    const struct {
        const char *option;
        uint32_t *value, least, most;
    } numbers[] = {{"codes", &stream.codes, 1, 15},
                   {"code-offset", &stream.offset, 1, 15},
                   {"block-size", &stream.block_size, 0, 63},
                   {"redundancy", &stream.redundancy, 0, 7},
                   {"new-data", &stream.new_data, 0, 1}};
    for (size_t i = 0; i < G_N_ELEMENTS(numbers); i++)
        *numbers[i].value = (uint32_t)cbw_item_count(
            task, numbers[i].option,
            item_for(task, numbers[i].option, index, streams, numbers[i].least ? "1" : "0"),
            numbers[i].least, numbers[i].most);
    stream.modulation = (uint32_t)cbw_item_choice(
        task, "modulation", item_for(task, "modulation", index, streams, "qpsk"),
        cbw_scch_modulation_names);
    const char *process = item_for(task, "process", index, streams, "0");
    const bool lettered = g_str_has_suffix(process, "a") || g_str_has_suffix(process, "b");
    stream.process = (uint32_t)cbw_item_count(
        task, "process",
        cbw_pool_printf(task->pool, "%.*s", (int)strlen(process) - lettered, process), 0,
        CBW_HARQ_PROCESSES - 1);
    stream.sub_process = lettered ? g_str_has_suffix(process, "b") : index > 0;
    return stream;
}

static void add_bits(CbwTask *task, const char *key, const uint8_t *bits, uint64_t value,
                     size_t count) {
    char text[CBW_SCCH_CODED + 1] = {0};
    for (size_t k = 0; k < count; k++)
        text[k] = (bits ? bits[k] : value >> (count - 1 - k) & 1) ? '1' : '0';
    cbw_document_put(task->document, "{ss}", key, text);
    g_string_append_printf(task->text, bits && count == CBW_SCCH_CODED ? "%.0s%s\n" : "# %-11s%s\n",
                           key, text);
}

static void encode(CbwTask *task) {
    const size_t part2_bits = cbw_value_count(task, "part2-bits", 0, 0, 64);
    CbwScchFields fields = {
        .streams = cbw_value_list(task, "modulation")[0] && cbw_value_list(task, "modulation")[1]
                       ? 2
                   : part2_bits > 30 ? 2
                                     : 1,
        .antenna_weight = (uint32_t)cbw_value_count(task, "antenna-weight", 0, 0, 3)};
    const CbwScchFormat format = cbw_scch_read_format(task, fields.streams == 2);
    for (size_t s = 0; s < fields.streams; s++)
        fields.stream[s] = read_stream(task, s, fields.streams);
    const size_t bits = cbw_scch_part2_bits(format, fields.streams);
    if (part2_bits && part2_bits != bits)
        cbw_value_reject(task, "part2-bits", "that is for one stream");
    const uint16_t identity = cbw_scch_read_identity(task);
    CbwScchFrame frame;
    if (task->error || !cbw_scch_encode(format, identity, &fields, &frame, &task->error))
        return;
    task->text = g_string_new(NULL);
    add_bits(task, "part1_info", NULL, frame.part1, format.part1_bits);
    add_bits(task, "part2_info", NULL, frame.part2, bits - CBW_CRC_BITS);
    add_bits(task, "crc_masked", NULL, frame.masked_crc, CBW_CRC_BITS);
    add_bits(task, "ue_mask", frame.mask, 0, CBW_PART1_CODED);
    add_bits(task, "part1_out", frame.coded, 0, CBW_PART1_CODED);
    add_bits(task, "part2_out", frame.coded + CBW_PART1_CODED, 0, CBW_PART2_CODED);
    add_bits(task, "bits", frame.coded, 0, CBW_SCCH_CODED);
}

const CbwCommand cbw_command_scch_encode = {
    "scch encode",
    "",
    "the 120 bits of one HS-SCCH subframe",
    "ue-id part1-bits part2-bits codes code-offset modulation antenna-weight block-size process "
    "redundancy new-data",
    "scch encode --ue-id 0x1234 --codes 5 --code-offset 2 --modulation 16qam --block-size 42 "
    "--process 5\n"
    "scch encode --part1-bits 13 --modulation 64qam,qpsk --block-size 50,20 --process 3",
    encode};
