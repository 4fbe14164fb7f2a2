/* Which messages of a book are sent, how often and how strongly. */
#pragma once

#include "book/power.h"

typedef enum { CBW_MARKERS_AS_GIVEN, CBW_MARKERS_DROPPED, CBW_MARKERS_ADDED } CbwMarkerChoice;

/* All zero leaves a book as it is. */
typedef struct {
    size_t scheduled; /* carriers, each with so many transport blocks */
    uint8_t blocks[CBW_MAX_CARRIERS];
    const char *const *only; /* labels, NULL-terminated */
    CbwMarkerChoice markers; /* PRE and POST */
    const CbwPriors *priors;
    double symbol_energy;
    bool per_schedule; /* the receiver knows the schedule, even if no word is reused */
    size_t ack_bits, length;
    double correlation; /* without `priors`, it goes with the scenario's */
    bool correlated;
    CbwShaping shaping;
    bool scenario_stated;
    CbwScenarioKind scenario;
    const CbwBook *priors_of; /* a book with the same messages, whose priors are to be taken */
} CbwTraffic;

/* Does nothing once `error` is set, and the book is then NULL. The pool owns a new book. */
const CbwBook *cbw_traffic_apply(CbwPool *pool, const CbwTraffic *traffic, const CbwBook *book,
                                 GError **error);
