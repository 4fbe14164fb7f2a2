/* The linear assignment problem, by the Hungarian method. */
#pragma once

#include <stddef.h>

/* The least cost of giving each row a column of its own, or INFINITY if that cannot be done. The
 * first row of `costs` becomes a lower bound on what each choice for it adds to that least cost. */
double cbw_hungarian_reduce(double *costs, size_t rows, size_t columns);
