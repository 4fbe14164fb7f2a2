/* Words, or groups of words, and which of them are too close to be in one book. */
#pragma once

#include "search/effort.h"

enum { CBW_MAX_VERTICES = 4096 };

typedef struct {
    size_t count, stride;
    uint64_t *conflicts; /* [count][stride]: a bit per vertex */
    uint32_t *weights;   /* words per vertex; 1 unless changed */
} CbwGraph;

CbwGraph cbw_graph_create(size_t count);
void cbw_graph_join(CbwGraph *graph, size_t a, size_t b);
void cbw_graph_clear(CbwGraph *graph);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CbwGraph, cbw_graph_clear)

/* Of the problem's open words; with no vertices if they are too many or not listed. */
CbwGraph cbw_graph_of_open_words(const CbwProblem *problem);

/* Tabu search for a heavy set without conflicts. It stops early at `enough`, marks the best set in
 * `chosen` and returns its weight. */
size_t cbw_graph_pack(const CbwGraph *graph, size_t enough, const CbwEffort *effort,
                      CbwRandom *random, bool *chosen);

/* Appends every conflict-free set of `size` vertices to `sets` (uint32_t), up to `most` of them.
 * Returns whether the list is complete. */
bool cbw_graph_enumerate(const CbwGraph *graph, size_t size, size_t most, const CbwEffort *effort,
                         GArray *sets);
