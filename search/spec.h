/* What a search is asked for. */
#pragma once

#include "book/metric.h"

typedef enum { CBW_ACK_NACK, CBW_ACK_DTX, CBW_NACK_DTX, CBW_ERROR_KINDS } CbwErrorKind;

/* Books that are not needed are NULL. */
typedef struct {
    const CbwBook *messages;  /* labels, priors and length; its words are not read */
    const CbwBook *base;      /* keep its words, under the same meanings */
    const CbwBook *pins;      /* keep these too; unlike the base's, they must respect the guard */
    const CbwBook *forbidden; /* no new word is one of its words */
    const CbwBook *pool;      /* every new word is one of its words */
    size_t min_distance, guard;
    size_t kind_distances[CBW_ERROR_KINDS]; /* where two messages differ so on some block */
    bool largest;  /* in place of the messages: as many words as fit, with those of base and pins */
    bool by_score; /* in place of union bounds: the SNR at which ACK bits meet two targets */
    bool binary;   /* such words are of +1 and -1, each with a power of its own; else real */
    bool by_spectrum; /* fewest pairs at the least distance, then at the next, and so on */
    double weights[CBW_HEADLINE_METRICS]; /* else these, on the union bounds */
    double esn0_db;
    size_t branches;   /* of Rayleigh fading; 0 for AWGN */
    double peak_db;    /* for the score: the most power of a word over the mean; may be INFINITY */
    double targets[2]; /* of ack_missed and nack_as_ack */
} CbwSearchSpec;

/* Within these limits of Es/N0, the objective's chances keep their digits. */
enum { CBW_LEAST_SEARCH_SNR_DB = -20 };

static inline double cbw_most_search_snr_db(const CbwSearchSpec *spec) {
    return spec->branches ? 60 : 12;
}
