/* What a label means: HARQ feedback such as "A/N/D" or "AN/D", PRE, POST, or just a name. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum { CBW_PLAIN, CBW_FEEDBACK, CBW_PRE, CBW_POST } CbwMessageKind;

/* Bit 2c + b of a set stands for transport block b of carrier c. A block in neither set is DTX. */
typedef struct {
    CbwMessageKind kind;
    uint8_t carriers;
    uint32_t ack, nack;
} CbwMessage;

enum { CBW_FIRST_BLOCKS = 0x55555555 };

/* What a receiver reports when it decides DTX. */
static const CbwMessage cbw_silence = {.kind = CBW_FEEDBACK};

CbwMessage cbw_message_parse(const char *label);

/* The label of a feedback message. The caller frees it. */
char *cbw_message_label(CbwMessage message);

/* One number per meaning: A/N and A/N/D share theirs. Every plain label has the same one. */
static inline uint64_t cbw_message_key(CbwMessage message) {
    return (uint64_t)message.kind << 60 | (uint64_t)message.ack << 30 | message.nack;
}

static inline bool cbw_message_is_silence(CbwMessage message) {
    return cbw_message_key(message) == cbw_message_key(cbw_silence);
}

static inline bool cbw_message_is_marker(CbwMessage message) {
    return message.kind == CBW_PRE || message.kind == CBW_POST;
}

typedef enum { CBW_ACK, CBW_NACK, CBW_DTX, CBW_BLOCK_STATES } CbwBlockState;

static inline CbwBlockState cbw_message_state(CbwMessage message, uint32_t block_bit) {
    return message.ack & block_bit ? CBW_ACK : message.nack & block_bit ? CBW_NACK : CBW_DTX;
}

/* The message as far as its first carriers go. */
static inline CbwMessage cbw_message_cut(CbwMessage message, size_t carriers) {
    message.ack &= (1U << 2 * carriers) - 1;
    message.nack &= (1U << 2 * carriers) - 1;
    return message;
}

/* Sets of carriers have the bit of each one's first block. These are the carriers on which a
 * message answers for one transport block, and for two. */
static inline uint32_t cbw_message_two_blocks(CbwMessage message) {
    return (message.ack | message.nack) >> 1 & CBW_FIRST_BLOCKS;
}

static inline uint32_t cbw_message_one_block(CbwMessage message) {
    return (message.ack | message.nack) & ~cbw_message_two_blocks(message) & CBW_FIRST_BLOCKS;
}

/* Whether some schedule allows both messages. */
static inline bool cbw_messages_coincide(CbwMessage a, CbwMessage b) {
    return !(cbw_message_one_block(a) & cbw_message_two_blocks(b)) &&
           !(cbw_message_two_blocks(a) & cbw_message_one_block(b));
}

/* The transport blocks that a carrier's state answers for: 0 (DTX), 1 or 2. */
static inline size_t cbw_message_blocks(CbwMessage message, size_t carrier) {
    const uint32_t answered = (message.ack | message.nack) >> 2 * carrier & 3;
    return answered > 1 ? 2 : answered;
}
