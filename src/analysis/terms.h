/* The union bound's coefficients for the threshold, and for pairs whose distances are too many to
 * list. */
#pragma once

#include "analysis/weighted.h"

/* Distances within a thousandth of each other become one term at their weighted mean, and so do
 * energies. Any that stands alone stays exact. The caller frees the result with g_free. */
CbwWeightedSpectrum *cbw_terms_gather(const CbwBook *book, size_t metrics, bool with_pairs);
