/* How often each message is sent. */
#pragma once

#include "book/message.h"

/* Carriers are independent. A MIMO carrier is DTX with `dtx`; otherwise it has one or two blocks
 * equally often, if the book offers both, and each block is ACK or NACK in the ratio ack : nack.
 * PRE and POST take their shares of all words sent, where the book has them. */
typedef struct {
    double ack, nack, dtx, pre, post;
    bool equal; /* every word alike, as always in a book of plain labels */
} CbwPriors;

static const CbwPriors cbw_default_priors = {.ack = 0.9, .nack = 0.09, .dtx = 0.01};

/* The chance of a message's state on one carrier. `both_ranks`: it may have one block or two. */
double cbw_priors_of_carrier(const CbwPriors *priors, CbwMessage message, size_t carrier,
                             bool both_ranks);
