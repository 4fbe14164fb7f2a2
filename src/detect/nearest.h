/* The tables of the tuned path, for a book of distinct binary words. */
#pragma once

#include "book/book.h"
#include "detect/kernels/kernel.h"

CbwNearest cbw_nearest_create(const CbwBook *book, size_t min_distance, double threshold);
void cbw_nearest_clear(CbwNearest *nearest);
