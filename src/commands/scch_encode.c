#include "run/settings.h"
#include "scch/chain.h"

/* One value serves both streams. */
static CbwItem item_for(CbwTask *task, CbwOptionId option, size_t stream, size_t streams) {
    const GArray *items = cbw_value_items(task, option);
    if (items->len > streams)
        cbw_value_reject(task, option, "two values for one stream; --modulation M,M makes two");
    return items->len ? g_array_index(items, CbwItem, MIN(stream, items->len - 1))
                      : (CbwItem){.count = cbw_value_count(task, option)};
}

static CbwScchStream read_stream(CbwTask *task, size_t index, size_t streams) {
    const CbwItem process = item_for(task, CBW_OPT_PROCESS, index, streams);
    return (CbwScchStream){
        .codes = (uint32_t)item_for(task, CBW_OPT_CODES, index, streams).count,
        .offset = (uint32_t)item_for(task, CBW_OPT_CODE_OFFSET, index, streams).count,
        .modulation = item_for(task, CBW_OPT_MODULATION, index, streams).choice,
        .block_size = (uint32_t)item_for(task, CBW_OPT_BLOCK_SIZE, index, streams).count,
        .process = (uint32_t)process.count,
        .sub_process = process.choice ? process.choice - 1 : index > 0,
        .redundancy = (uint32_t)item_for(task, CBW_OPT_REDUNDANCY, index, streams).count,
        .new_data = (uint32_t)item_for(task, CBW_OPT_NEW_DATA, index, streams).count};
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
    const size_t part2_bits = cbw_value_count(task, CBW_OPT_PART2_BITS);
    CbwScchFields fields = {
        .streams = cbw_value_items(task, CBW_OPT_MODULATION)->len > 1 || part2_bits > 30 ? 2 : 1,
        .antenna_weight = (uint32_t)cbw_value_count(task, CBW_OPT_ANTENNA_WEIGHT)};
    const CbwScchFormat format = cbw_scch_read_format(task, fields.streams == 2);
    for (size_t s = 0; s < fields.streams; s++)
        fields.stream[s] = read_stream(task, s, fields.streams);
    const size_t bits = cbw_scch_part2_bits(format, fields.streams);
    if (part2_bits && part2_bits != bits)
        cbw_value_reject(task, CBW_OPT_PART2_BITS, "that is for one stream");
    const uint16_t identity = (uint16_t)cbw_value_count(task, CBW_OPT_UE_ID);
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
    .run = encode,
    .everyday = CBW_OPTS(CBW_OPT_UE_ID, CBW_OPT_CODES, CBW_OPT_CODE_OFFSET, CBW_OPT_MODULATION,
                         CBW_OPT_BLOCK_SIZE, CBW_OPT_PROCESS, CBW_OPT_REDUNDANCY, CBW_OPT_NEW_DATA),
    .further = CBW_OPTS(CBW_OPT_PART1_BITS, CBW_OPT_PART2_BITS, CBW_OPT_ANTENNA_WEIGHT)};
