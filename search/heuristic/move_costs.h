/* Every free message's cost at each of a set of words, kept up to date as messages move. It is the
 * cost of the message's pairs, in the unit of the last reset, plus a penalty for each bit of
 * distance that they lack. It is single precision, so a book is scored afresh before it is kept. */
#pragma once

#include "search/found.h"

/* The spare slots hold every word of length 10, that of HARQ-ACK. */
enum { CBW_SPARE_SLOTS = 1024, CBW_VACANT = -1 };

/* Slot f starts with the word of free message f; the rest are spare words. */
typedef struct {
    const CbwProblem *problem;
    uint32_t *words; /* the caller's */
    size_t slot_count, stride;
    uint32_t slots[CBW_MAX_SEARCH_MESSAGES + CBW_SPARE_SLOTS];
    int32_t
        holder[CBW_MAX_SEARCH_MESSAGES + CBW_SPARE_SLOTS]; /* a free message on it, or CBW_VACANT */
    size_t slot_of[CBW_MAX_SEARCH_MESSAGES];               /* per free message */
    float *costs; /* [free message][stride]; huge past the last slot */
    float *rows;  /* [message, and two of scratch][distance, factor][stride] */
    float factors[CBW_MAX_SEARCH_LENGTH + 1], penalty;
} CbwMoveCosts;

/* The spare words are all open ones if they are few; else neighbours of the book's words, and
 * random ones. Reset the table before use. */
CbwMoveCosts cbw_move_costs_create(const CbwProblem *problem, CbwRandom *random, uint32_t *words);

void cbw_move_costs_clear(CbwMoveCosts *table);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CbwMoveCosts, cbw_move_costs_clear)

/* Fills the table afresh, which also drops the rounding that moves leave behind. The unit should
 * be near the book's cost. */
void cbw_move_costs_reset(CbwMoveCosts *table, double unit, double penalty);

/* The free message that would have to make way for the mover at a slot, or CBW_VACANT. Messages
 * that no schedule has in common may share a slot. */
static inline int32_t cbw_move_costs_displaced(const CbwMoveCosts *table, size_t mover,
                                               size_t slot) {
    const CbwProblem *problem = table->problem;
    const int32_t other = table->holder[slot];
    return problem->least_need || other == CBW_VACANT || (size_t)other == mover ||
                   problem->need[problem->free[mover] * problem->size + problem->free[other]]
               ? other
               : CBW_VACANT;
}

/* What the book gains or loses if a free message takes a slot, swapping with one that it displaces.
 */
float cbw_move_costs_change(const CbwMoveCosts *table, size_t mover, size_t slot);
void cbw_move_costs_move(CbwMoveCosts *table, size_t mover, size_t slot);
