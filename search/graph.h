/* Words, or groups of words, and which of them are too close to be in one book. */
#pragma once

#include "search/found.h"

/* The conflicts of so many take 2 MB, and still fit in a cache. */
enum { CBW_MAX_VERTICES = 4096 };

typedef struct {
    size_t count, stride;
    uint64_t *conflicts;   /* [count][stride]: a bit per vertex */
    uint32_t *weights;     /* words per vertex; 1 unless changed */
    const uint32_t *words; /* per vertex, in a graph of open words; the problem's own */
} CbwGraph;

CbwGraph cbw_graph_create(size_t count);
void cbw_graph_join(CbwGraph *graph, size_t a, size_t b);
void cbw_graph_clear(CbwGraph *graph);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CbwGraph, cbw_graph_clear)

/* Of the problem's open words; with no vertices if they are too many or not listed. */
CbwGraph cbw_graph_of_open_words(const CbwProblem *problem);

/* Appends the words (uint32_t) of the first `size` chosen vertices, or none if there are fewer. */
void cbw_graph_append_set(const CbwGraph *graph, const bool *chosen, size_t size, GArray *words);
