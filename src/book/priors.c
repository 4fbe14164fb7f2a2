#include "book/priors.h"

#include <math.h>

double cbw_priors_of_carrier(const CbwPriors *priors, CbwMessage message, size_t carrier,
                             bool both_ranks) {
    const double active = priors->ack + priors->nack;
    if (!cbw_message_blocks(message, carrier))
        return priors->dtx;
    if (active <= 0)
        return 0;
    const uint32_t blocks = 3U << 2 * carrier;
    return (both_ranks ? active / 2 : active) *
           pow(priors->ack / active, __builtin_popcount(message.ack & blocks)) *
           pow(priors->nack / active, __builtin_popcount(message.nack & blocks));
}
