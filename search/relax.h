/* What to give up when no book exists. */
#pragma once

#include "search/search.h"

/* Those before CBW_RELAX_PINS are limits to lower; the others are books to leave out. */
typedef enum {
    CBW_RELAX_GUARD,
    CBW_RELAX_MIN_DISTANCE,
    CBW_RELAX_KIND_DISTANCE, /* plus a CbwErrorKind */
    CBW_RELAX_PINS = CBW_RELAX_KIND_DISTANCE + CBW_ERROR_KINDS,
    CBW_RELAX_FORBIDDEN,
    CBW_RELAX_POOL,
    CBW_RELAX_BASE,
    CBW_CONSTRAINTS
} CbwConstraint;

typedef struct {
    CbwConstraint constraint;
    size_t limit; /* the looser one; 0 for a book */
} CbwRelaxation;

typedef struct {
    size_t count;
    CbwRelaxation found[CBW_CONSTRAINTS];
    bool out_of_time;
} CbwRelaxations;

/* Loosens each constraint in turn, and lists those that alone let a book be found. The pool and the
 * base are tried only if nothing else helps. Collective. */
CbwRelaxations cbw_relax(const CbwSearchSpec *spec, const CbwJob *job);
