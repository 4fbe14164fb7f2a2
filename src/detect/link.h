/* The settings of a radio link. All zero, but for `pfa`, is ML detection in AWGN. */
#pragma once

#include "book/metric.h"

typedef enum {
    CBW_AWGN,
    CBW_RAYLEIGH,
    CBW_RICIAN,
    CBW_PEDESTRIAN_A,
    CBW_PEDESTRIAN_B,
    CBW_VEHICULAR_A,
    CBW_VEHICULAR_B,
} CbwChannelKind;

typedef enum { CBW_RULE_ML, CBW_RULE_MAP, CBW_RULE_ZF, CBW_RULE_HARD, CBW_RULE_BITWISE } CbwRule;

/* In the order of the enums, NULL-terminated. */
extern const char *const cbw_channel_names[], *const cbw_rule_names[];

typedef struct {
    CbwChannelKind kind;
    double rice_factor; /* linear */
    double speed_kmh;   /* at a 2 GHz carrier */
    bool two_antennas;  /* each at the stated SNR */
    double pilot;       /* pilot energy per slot over a full symbol's; 0 for perfect knowledge */
    double own_cell;    /* the cell's energy per chip over a full symbol's; 0 on the uplink */
} CbwChannel;

typedef struct {
    /* The sender's priors choose the messages. A receiver per schedule is its own sender. */
    const CbwBook *sender, *receiver;
    double offset_db; /* the sender's power over what the receiver expects */
    CbwChannel channel;
    CbwRule rule;
    double costs[CBW_HEADLINE_METRICS]; /* for MAP; all zero for the most probable word */
    double ratio;    /* of the bitwise receiver; 0 while it is still to be tuned */
    size_t carriers; /* count phy and rlc on the first so many; 0 for all */
    double pfa;      /* 1 for no threshold */
} CbwLink;

/* Whether a word sees one real gain, known to the receiver. */
static inline bool cbw_channel_is_steady(const CbwChannel *channel) {
    return channel->speed_kmh == 0 && channel->pilot == 0 && channel->own_cell == 0;
}

/* The fading branches of its union bound: 0 for AWGN, else one for each antenna. */
static inline size_t cbw_channel_branches(const CbwChannel *channel) {
    return channel->kind == CBW_AWGN ? 0 : 1 + channel->two_antennas;
}

/* Whether a word sees a gain of 1, known to the receiver. */
static inline bool cbw_channel_is_plain(const CbwChannel *channel) {
    return channel->kind == CBW_AWGN && !channel->two_antennas && cbw_channel_is_steady(channel);
}
