/* The check of a search's result. It reads the brief and the finished book with the analysis
 * layer, and shares none of the methods' tables or bookkeeping. */
#pragma once

#include "search/problem.h"

/* Fails, naming the offending words, unless the book meets every constraint. `settled`, if not
 * NULL, limits the check to the words that it marks. */
bool cbw_verify_constraints(const CbwBrief *brief, const CbwBook *book, const bool *settled,
                            GError **error);

/* Fails unless the book's union bounds or spectrum give the cost that a method claims. */
bool cbw_verify_cost(const CbwProblem *problem, const CbwBook *book, double cost, GError **error);
