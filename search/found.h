/* What every method takes and gives: a budget of work, and the best book that it finds. */
#pragma once

#include "base/job.h"
#include "search/problem.h"

typedef struct {
    const CbwJob *job;
    uint64_t steps; /* a step is about the work of finding one word's cost against a book */
} CbwStepBudget;

/* The best book that meets the constraints. Pointer-free, so that it can travel between ranks. */
typedef struct {
    double cost;    /* minus the size, when the largest book is sought */
    double bound;   /* from exact methods: nothing in their part of the space costs less */
    bool complete;  /* from exact methods: their part is exhausted */
    uint64_t steps; /* from exact methods: their work */
    size_t size;    /* 0 until there is a book */
    uint32_t words[];
} CbwFound;

static inline size_t cbw_found_bytes(size_t words) {
    return sizeof(CbwFound) + (words + words % 2) * sizeof(uint32_t);
}

/* Record `index` of an array of them, each with room for `words`. */
static inline CbwFound *cbw_found_at(void *records, size_t words, size_t index) {
    return (CbwFound *)((char *)records + index * cbw_found_bytes(words));
}

/* A local search starts from `words`, which need not meet the distances, and leaves its last state
 * there. It offers its books to `found`. */
typedef struct {
    const CbwProblem *problem;
    CbwStepBudget budget;
    CbwRandom *random;
    uint32_t *words;
    CbwFound *found;
} CbwTrial;

/* Keeps the words if they meet the constraints and are better, by a fresh count. */
void cbw_found_offer(CbwFound *found, const CbwProblem *problem, const uint32_t *words);

/* Negative if `a` is better. Spectra are compared exactly, and union bounds to nine digits. */
int cbw_found_compare(const CbwProblem *problem, const CbwFound *a, const CbwFound *b);

/* Any better book costs less than this; INFINITY if `found` is NULL. So a lower bound that reaches
 * it is a proof. */
double cbw_found_cost_to_beat(const CbwProblem *problem, const CbwFound *found);
