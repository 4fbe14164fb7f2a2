#include "scch/chain.h"

#include <math.h>

/* XORs its output into `coded`. */
static void encode_value(CbwTrellis code, uint64_t value, uint8_t *coded) {
    uint8_t bits[64];
    for (size_t i = 0; i < code.bits; i++)
        bits[i] = value >> (code.bits - 1 - i) & 1;
    cbw_code_encode(&code, bits, coded, 1, 1);
}

/* D^16 + D^12 + D^5 + 1 over both parts. Shifting right leaves it in the reverse order that it is
 * attached in. */
static uint16_t masked_crc(uint64_t first, size_t first_bits, uint64_t second, size_t second_bits,
                           uint16_t identity) {
    g_assert(first_bits + second_bits < 64 && second_bits < 64);
    const uint64_t both = first << second_bits | second;
    uint16_t remainder = 0;
    for (size_t i = first_bits + second_bits; i-- > 0;)
        remainder = remainder >> 1 ^ ((remainder ^ both >> i) & 1 ? 0x8408 : 0);
    return remainder ^ identity;
}

static CbwTrellis code_for(size_t bits, size_t coded) {
    return cbw_code_usual(bits, cbw_code_usual_outputs(bits, coded), coded);
}

CbwTrellis cbw_scch_part1_code(CbwScchFormat format) {
    return code_for(format.part1_bits, CBW_PART1_CODED);
}

bool cbw_scch_encode(CbwScchFormat format, uint16_t identity, const CbwScchFields *fields,
                     CbwScchFrame *frame, GError **error) {
    *frame = (CbwScchFrame){0};
    if (!cbw_scch_pack(format, fields, &frame->part1, &frame->part2, error))
        return false;
    const CbwTrellis first = cbw_scch_part1_code(format),
                     second =
                         code_for(cbw_scch_part2_bits(format, fields->streams), CBW_PART2_CODED);
    frame->masked_crc =
        masked_crc(frame->part1, first.bits, frame->part2, second.bits - CBW_CRC_BITS, identity);
    encode_value(cbw_code_of_mask(), identity, frame->mask);
    memcpy(frame->coded, frame->mask, sizeof frame->mask);
    encode_value(first, frame->part1, frame->coded);
    encode_value(second, frame->part2 << CBW_CRC_BITS | frame->masked_crc,
                 frame->coded + CBW_PART1_CODED);
    return true;
}

static uint64_t decode_value(const CbwTrellis *code, const CbwKernel *kernel, const float *soft,
                             const uint8_t *mask, double *correlation) {
    g_auto(CbwDecoding) decoding = cbw_decoding_create(code);
    for (size_t k = 0; k < code->coded; k++)
        decoding.received[k * CBW_ROW] = mask && mask[k] ? -soft[k] : soft[k];
    kernel->viterbi(code, &decoding, 1);
    *correlation = decoding.correlations[0] / sqrt((double)code->coded);
    uint64_t value = 0;
    for (size_t i = 0; i < code->bits; i++)
        value = value << 1 | decoding.bits[i * CBW_ROW];
    return value;
}

CbwScchReception cbw_scch_receive(const CbwScchReceiver *receiver, const float *soft,
                                  size_t channels) {
    const CbwTrellis first = cbw_scch_part1_code(receiver->format);
    CbwScchReception reception = {.correlation = -INFINITY};
    uint8_t mask[CBW_PART1_CODED] = {0};
    encode_value(cbw_code_of_mask(), receiver->identity, mask);
    uint64_t part1 = 0;
    double correlation = 0;
    for (size_t channel = 0; channel < channels; channel++) {
        const uint64_t bits = decode_value(&first, receiver->kernel,
                                           soft + channel * CBW_SCCH_CODED, mask, &correlation);
        if (correlation > reception.correlation) {
            reception = (CbwScchReception){.channel = channel, .correlation = correlation};
            part1 = bits;
        }
    }
    if (reception.correlation < receiver->threshold)
        return reception;
    reception.status = CBW_SCCH_INVALID;
    if (!cbw_scch_unpack_part1(receiver->format, part1, &reception.fields))
        return reception;
    const CbwTrellis second =
        code_for(cbw_scch_part2_bits(receiver->format, reception.fields.streams), CBW_PART2_CODED);
    const uint64_t bits = decode_value(&second, receiver->kernel,
                                       soft + reception.channel * CBW_SCCH_CODED + CBW_PART1_CODED,
                                       NULL, &correlation);
    if ((uint16_t)bits != masked_crc(part1, first.bits, bits >> CBW_CRC_BITS,
                                     second.bits - CBW_CRC_BITS, receiver->identity))
        reception.status = CBW_SCCH_BAD_CRC;
    else if (cbw_scch_unpack_part2(receiver->format, bits >> CBW_CRC_BITS, &reception.fields))
        reception.status = CBW_SCCH_RECEIVED;
    return reception;
}
