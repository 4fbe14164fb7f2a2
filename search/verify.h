/* The check of a search's result. It knows the specification and the finished book, and nothing of
 * the problem or the objective that the methods work on: it has its own distances, error events,
 * pairwise chances and scales. */
#pragma once

#include "search/spec.h"

/* Fails, naming the offending words, unless the book meets every constraint. `settled`, if not
 * NULL, limits the check to the words that it marks. */
bool cbw_verify_constraints(const CbwSearchSpec *spec, const CbwBook *book, const bool *settled,
                            GError **error);

/* Fails unless the book's objective has the value that a method claims. */
bool cbw_verify_value(const CbwSearchSpec *spec, const CbwBook *book, double value, GError **error);

/* Fails if `later` has the better spectrum. */
bool cbw_verify_order(const CbwBook *earlier, const CbwBook *later, GError **error);
