/* The heuristics that pack as many words as they can at a given distance. */
#pragma once

#include "search/graph.h"

/* The lexicode: from zero up, each next word that keeps the distance. Returns its words (uint32_t),
 * zero first, as far as the power of two at or above `most`. */
GArray *cbw_lexicode(size_t length, size_t distance, size_t most);

/* Tabu search for a heavy set of vertices without conflicts. It stops early at `enough`, marks the
 * best set in `chosen` and returns its weight. */
size_t cbw_graph_pack(const CbwGraph *graph, size_t enough, const CbwStepBudget *budget,
                      CbwRandom *random, bool *chosen);

/* A union of orbits under a random group of symmetries: the best known codes are very symmetric,
 * and far easier to find among orbits than among words. For a length up to CBW_MAX_LISTED_LENGTH,
 * it finds a code of up to `capacity` words that holds the zero word. */
void cbw_orbits_pack(const CbwTrial *trial, size_t capacity);
