/* Tabu search for a heavy set of vertices without conflicts. */
#pragma once

#include "search/graph.h"

/* It stops early at `enough`, marks the best set in `chosen` and returns its weight. */
size_t cbw_graph_pack(const CbwGraph *graph, size_t enough, const CbwStepBudget *budget,
                      CbwRandom *random, bool *chosen);
