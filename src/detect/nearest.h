/* The tables of the tuned path, for a book of distinct binary words. */
#pragma once

#include "book/book.h"
#include "detect/kernels/kernel.h"

CbwNearest cbw_nearest_create(const CbwBook *book, size_t min_distance, double threshold);
void cbw_nearest_clear(CbwNearest *nearest);

/* For a book of at most CBW_SMALL_BOOK words. */
CbwRings cbw_nearest_rings(const CbwNearest *nearest, const CbwBook *book, size_t sent);
