/* The local searches for the best book of given messages. */
#pragma once

#include "search/found.h"

typedef struct {
    double temperature; /* at the start, in mean costs per message; 1 undoes any book */
    double penalty;     /* for a bit of missing distance, as a share of the cost */
    bool labels_only;   /* keep the set of words */
} CbwAnnealing;

/* Simulated annealing by the Metropolis rule: it proposes one move or swap at a time. */
void cbw_anneal(const CbwTrial *trial, CbwAnnealing annealing);

/* Heat-bath annealing: in its turn, a message draws its next word from all words at once, by their
 * costs. Where those fit in a table it is far faster than proposing one move at a time. It realigns
 * again and again, cools the promising starts, and goes on from each book that is about as good as
 * the last. It begins by scrambling the words if `afresh`. */
bool cbw_heat_bath_suits(const CbwProblem *problem);
void cbw_heat_bath_anneal(const CbwTrial *trial, bool afresh);

/* Tabu search over moves and swaps, with a table of every message's cost at every word. */
void cbw_tabu(const CbwTrial *trial);

/* The one move or swap that lowers the cost most without losing distance; false if none does. */
bool cbw_tabu_best_change(const CbwProblem *problem, CbwRandom *random, uint32_t *words);

/* Realignment. Swapping or inverting positions in all free words at once keeps their distances from
 * each other, and changes only how they lie against the given words. Good books differ mostly in
 * this, and no sequence of single moves leads from one to the next. It anneals over such maps from
 * a random one. Words that end up barred are drawn afresh, and others may lack distance. */
void cbw_realign(const CbwTrial *trial, const float *costs);

/* What each free message would cost at each word against the given ones, for a book of about this
 * cost; NULL where realignment does not suit the problem. The caller frees it. */
float *cbw_realign_costs(const CbwProblem *problem, double cost);

/* Descent on the spectrum itself, of which a cost shows only the first few distances. It moves each
 * free message of the book found in turn to the word with the best spectrum, while any gains. */
void cbw_descend_spectrum(const CbwTrial *trial);
