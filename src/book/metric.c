#include "book/metric.h"

#define CARRIER(number) "phy_carrier_" #number, "rlc_carrier_" #number

const char *const cbw_metric_names[CBW_METRICS + 1] = {
    "misdetection", "phy",        "rlc",         "phy_per_frame", "rlc_per_frame", "ack_missed",
    "nack_as_ack",  "dtx_as_ack", "class_error", CARRIER(1),      CARRIER(2),      CARRIER(3),
    CARRIER(4),     CARRIER(5),   CARRIER(6),    CARRIER(7),      CARRIER(8),      CARRIER(9),
    CARRIER(10),    CARRIER(11),  NULL};

static bool is_rlc_on_one_carrier(CbwMetric metric) {
    return metric >= CBW_PHY_CARRIER_1 && (metric - CBW_PHY_CARRIER_1) % 2;
}

double cbw_metric_target(CbwMetric metric) {
    const bool loses_packets = metric == CBW_RLC || metric == CBW_RLC_PER_FRAME ||
                               metric == CBW_NACK_AS_ACK || is_rlc_on_one_carrier(metric);
    return loses_packets ? 1e-4 : 1e-2;
}

size_t cbw_metric_count(size_t carriers, bool all_readings) {
    return !carriers ? 1 : all_readings ? CBW_PHY_CARRIER_1 + 2 * carriers : CBW_HEADLINE_METRICS;
}

static uint32_t blocks_in(uint32_t blocks) {
    return (uint32_t)__builtin_popcount(blocks);
}

/* One bit, that of its first block, for each carrier that has a block in the set. */
static uint32_t carriers_of(uint32_t blocks) {
    return (blocks | blocks >> 1) & CBW_FIRST_BLOCKS;
}

uint32_t cbw_metric_trials(CbwMetric metric, CbwMessage sent, size_t carriers) {
    sent = cbw_message_cut(sent, carriers);
    switch (metric) {
    case CBW_PHY:
    case CBW_RLC:
        return (uint32_t)carriers;
    case CBW_ACK_MISSED:
        return blocks_in(sent.ack);
    case CBW_NACK_AS_ACK:
        return blocks_in(sent.nack);
    case CBW_DTX_AS_ACK:
        return (uint32_t)carriers - blocks_in(carriers_of(sent.ack | sent.nack));
    default:
        return 1;
    }
}

uint32_t cbw_metric_events(CbwMetric metric, CbwMessage sent, CbwMessage read) {
    const uint32_t lost = sent.ack & ~read.ack, invented = read.ack & ~sent.ack;
    switch (metric) {
    case CBW_MISDETECTION:
        return 1;
    case CBW_PHY:
        return blocks_in(carriers_of(lost));
    case CBW_RLC:
        return blocks_in(carriers_of(invented));
    case CBW_PHY_PER_FRAME:
        return lost != 0;
    case CBW_RLC_PER_FRAME:
        return invented != 0;
    case CBW_ACK_MISSED:
        return blocks_in(lost);
    case CBW_NACK_AS_ACK:
        return blocks_in(invented & sent.nack);
    case CBW_DTX_AS_ACK:
        return blocks_in(carriers_of(invented) & ~carriers_of(sent.ack | sent.nack));
    case CBW_CLASS_ERROR:
        return !sent.ack != !read.ack;
    default:
        return carriers_of(is_rlc_on_one_carrier(metric) ? invented : lost) >>
                   (metric - CBW_PHY_CARRIER_1) / 2 * 2 &
               1;
    }
}

double cbw_metric_mean_trials(CbwMetric metric, const CbwBook *book, size_t carriers) {
    double mean = 0;
    for (size_t i = 0; i < book->size; i++)
        mean +=
            book->entries[i].prior * cbw_metric_trials(metric, book->entries[i].message, carriers);
    return mean;
}
