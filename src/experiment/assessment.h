/* What a book's distances say of it, with no simulation and no threshold. */
#pragma once

#include "analysis/compat.h"
#include "analysis/union_bound.h"

/* The usual distance from new words to PRE and POST, and the usual Es/N0 for bounds. */
enum { CBW_USUAL_GUARD = 3, CBW_USUAL_SNR_DB = 1, CBW_USUAL_FADING_SNR_DB = 10 };

typedef struct {
    const CbwBook *book, *base;
    CbwSpectrum spectrum;
    size_t metrics;                      /* that apply to the book */
    double bounds[CBW_HEADLINE_METRICS]; /* union bounds */
    double required_db;                  /* the Es/N0 at which the first meets its target, or NAN */
    bool compatible;                     /* with the base */
    size_t guard;                        /* SIZE_MAX where it is undefined */
} CbwAssessment;

/* `base` may be NULL. `branches` are of Rayleigh fading, and 0 for AWGN. */
CbwAssessment cbw_assess(const CbwBook *book, const CbwBook *base, size_t branches, double esn0_db);

/* Each of the books, which the pool takes, as usual and without a base. */
GArray *cbw_assess_all(CbwPool *pool, GPtrArray *books);
