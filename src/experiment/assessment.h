/* What a book's distances say of it on a link, with no simulation. */
#pragma once

#include "analysis/compat.h"
#include "analysis/union_bound.h"
#include "experiment/experiment.h"
#include "experiment/link.h"

/* The usual distance from new words to PRE and POST, and the usual Es/N0 for bounds. */
enum { CBW_USUAL_GUARD = 3, CBW_USUAL_SNR_DB = 1, CBW_USUAL_FADING_SNR_DB = 10 };

typedef struct {
    const CbwBook *book, *base;
    CbwSpectrum spectrum; /* from here to `compatible`: plain figures, which may be remembered */
    double bounds[CBW_HEADLINE_METRICS]; /* union bounds */
    double missed[CBW_HEADLINE_METRICS]; /* the part of each that falls under the threshold */
    double required_db;                  /* the Es/N0 at which the first meets its target, or NAN */
    bool compatible;                     /* with the base */
    size_t metrics;                      /* that have a bound; 0 if there is a `problem` */
    size_t guard;                        /* SIZE_MAX where it is undefined */

    /* What the bounds hold for, to be shown beside them. The link's sender is the book as sent. */
    CbwLink link;
    double esn0_db;
    CbwBoundModel model;
    const char *problem; /* why the link does not suit the book, or NULL */
} CbwAssessment;

/* Its figures are those of cbw_curves_by_bound. Of the settings it takes what has a union bound:
 * the traffic, the Pfa, and AWGN or else flat Rayleigh fading with their antennas. `base` may be
 * NULL, and `esn0_db` NAN for the channel's usual one. A new set of words takes some tenths of a
 * second, for its threshold. */
CbwAssessment cbw_assess(CbwExperiment *experiment, const CbwLinkSettings *settings,
                         const CbwBook *book, const CbwBook *base, double esn0_db);

/* As the objective of a search sees the book: with no threshold. */
CbwAssessment cbw_assess_for_search(const CbwSearchSpec *spec, const CbwBook *book,
                                    const CbwBook *base);
