/* How often each message is sent. */
#pragma once

#include "book/book.h"

/* Carriers are independent. A MIMO carrier is DTX with `dtx`; otherwise it has one or two blocks
 * equally often, if the book offers both, and each block is ACK or NACK in the ratio ack : nack.
 * PRE and POST take their shares of all words sent, where the book has them. */
typedef struct {
    double ack, nack, dtx, pre, post;
    bool equal; /* every word alike, as always in a book of plain labels */
} CbwPriors;

static const CbwPriors cbw_default_priors = {.ack = 0.9, .nack = 0.09, .dtx = 0.01};

/* Fails when the priors leave the book nothing to send. */
bool cbw_priors_apply(CbwBook *book, const CbwPriors *priors, GError **error);

/* Scales the priors to add up to 1; false when they are all zero. */
bool cbw_priors_normalise(CbwBook *book);
