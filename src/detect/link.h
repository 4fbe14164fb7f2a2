/* The settings of a radio link, and constant descriptions of the stages that it is made of:
 *
 *     words -> channel -> estimator -> a metric for each word -> decision rule -> tally
 *
 * A stage works on a batch of frames, whose rows kernels/kernel.h describes. stages.c lists them.
 */
#pragma once

#include "book/metric.h"

typedef struct CbwBatch CbwBatch;
typedef struct CbwChannel CbwChannel;
typedef struct CbwDetector CbwDetector;
typedef struct CbwFading CbwFading;
typedef struct CbwJob CbwJob;
typedef void CbwStage(const CbwDetector *detector, const CbwBatch *batch, size_t frames);

typedef struct {
    const char *name, *title;
    /* Sets the taps and their draws, for gains at these times in slots. The pool owns the tables.
     */
    void (*prepare)(const CbwChannel *channel, const double *times, CbwFading *fading,
                    CbwPool *pool);
    CbwStage *draw;      /* from the batch's `draws` to its `gains` */
    const void *profile; /* for those two */
    bool fades;          /* else its gain is 1 */
    bool selective;      /* its gain differs between symbols, even at no speed */
    bool has_rice_factor, has_bounds;
} CbwChannelModel;

/* What the receiver knows of the channel, and so how likely it finds each word. */
typedef struct {
    const char *name, *title; /* no title where it goes without saying */
    /* Sets the detector's threshold, and its `estimator` if it needs rows or tables. Collective. */
    void (*prepare)(CbwDetector *detector, const CbwJob *job);
    /* From `sent`, `gains` and noise to `received` and `expected` if it is coherent, and else to
     * `metrics` and `peaks`. `again` is for the same frames at another SNR. */
    void (*receive)(const CbwDetector *detector, const CbwBatch *batch, double esn0_db,
                    size_t frames, bool again);
    bool coherent;
    bool exact; /* its likelihoods are the true ones */
} CbwEstimator;

typedef struct {
    const char *name, *title;
    CbwStage *decide; /* to `decisions`, unless it has `read` */
    /* A rule that decides each transport block alone, by a ratio, may read a message that is not
     * in the book. Its `decide` fills `marginals` and `ratios`, as a score needs. */
    CbwMessage (*read)(const CbwDetector *detector, const CbwBatch *batch, size_t frame,
                       double ratio);
    bool takes_costs;       /* and weighs words by their priors */
    bool equalises, slices; /* divides by the channel; then takes the nearest symbol */
} CbwRule;

extern const CbwChannelModel cbw_channel_awgn, cbw_channel_rayleigh, cbw_channel_rician,
    cbw_channel_ped_a, cbw_channel_ped_b, cbw_channel_veh_a, cbw_channel_veh_b;
extern const CbwEstimator cbw_estimator_perfect, cbw_estimator_pilot;
extern const CbwRule cbw_rule_ml, cbw_rule_map, cbw_rule_zf, cbw_rule_hard, cbw_rule_bitwise;

/* NULL-terminated, with the default first. */
extern const CbwChannelModel *const cbw_channel_models[];
extern const CbwEstimator *const cbw_estimators[];
extern const CbwRule *const cbw_rules[];

/* By their place in those; NULL past the last. */
const char *cbw_channel_name_at(size_t index);
const char *cbw_rule_name_at(size_t index);

/* Here and in a link, whatever is zero has its usual value, but for `pfa`: ML detection in AWGN. */
struct CbwChannel {
    const CbwChannelModel *model;
    double rice_factor; /* linear */
    double speed_kmh;
    size_t antennas; /* each at the stated SNR */
    double pilot;    /* pilot energy per slot over a full symbol's; 0 for perfect knowledge */
    double own_cell; /* the cell's energy per chip over a full symbol's; 0 on the uplink */
    double chip_rate_hz, carrier_hz; /* usually HSDPA's 3.84 MHz at 2 GHz; a slot is 2560 chips */
};

typedef struct {
    /* The sender's priors choose the messages. A receiver per schedule is its own sender. */
    const CbwBook *sender, *receiver;
    double offset_db; /* the sender's power over what the receiver expects */
    CbwChannel channel;
    const CbwRule *rule;
    double costs[CBW_HEADLINE_METRICS]; /* for MAP; all zero for the most probable word */
    double ratio;    /* of the bitwise receiver; 0 while it is still to be tuned */
    size_t carriers; /* count phy and rlc on the first so many; 0 for all */
    double pfa;      /* 1 for no threshold */
    const CbwEstimator *estimator;
} CbwLink;

/* The same link with its usual values spelled out. */
CbwLink cbw_link_complete(CbwLink link);

static inline bool cbw_link_is_bitwise(const CbwLink *link) {
    return link->rule && link->rule->read;
}

static inline bool cbw_channel_fades(const CbwChannel *channel) {
    return channel->model && channel->model->fades;
}

/* Whether a word sees one gain, and no error of a pilot or interference. */
static inline bool cbw_channel_is_steady(const CbwChannel *channel) {
    return channel->speed_kmh == 0 && channel->pilot == 0 && channel->own_cell == 0 &&
           !(channel->model && channel->model->selective);
}

/* Whether that gain is 1. */
static inline bool cbw_channel_is_plain(const CbwChannel *channel) {
    return !cbw_channel_fades(channel) && channel->antennas <= 1 && cbw_channel_is_steady(channel);
}

/* Whether there are union bounds for its model and antennas, and their fading branches. */
static inline bool cbw_channel_has_bounds(const CbwChannel *channel) {
    return cbw_channel_fades(channel) ? channel->model->has_bounds : channel->antennas <= 1;
}

static inline size_t cbw_channel_branches(const CbwChannel *channel) {
    return cbw_channel_fades(channel) ? MAX(1, channel->antennas) : 0;
}
