/* Large codes as unions of orbits under a random group of symmetries. The best known codes are very
 * symmetric, and far easier to find among orbits than among words. */
#pragma once

#include "search/found.h"

/* Finds a code of this length (up to CBW_MAX_LISTED_LENGTH) and distance that holds the zero word,
 * of up to `capacity` words, and puts it in `found` if it is larger than the one there. */
void cbw_orbits_pack(size_t length, size_t distance, size_t capacity, const CbwStepBudget *budget,
                     CbwRandom *random, CbwFound *found);
