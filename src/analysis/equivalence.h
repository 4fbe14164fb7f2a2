/* Books that differ only by the order and signs of their positions, found with nauty. */
#pragma once

#include "book/book.h"

/* Position k moves to `target[k]`, inverted if `flip[k]`. */
typedef struct {
    uint8_t target[CBW_MAX_LENGTH];
    bool flip[CBW_MAX_LENGTH];
} CbwIsometry;

CbwWord cbw_isometry_apply(const CbwIsometry *map, const CbwWord *word, size_t length);

/* Whether a map takes `from` to `to`: each word to the word with its label if `labelled`, else to
 * one that is used as often. The map is applied and checked before it is returned. */
bool cbw_equivalence_find(const CbwBook *from, const CbwBook *to, bool labelled, CbwIsometry *map);

/* The order of the group of maps that keep the words, and how often each is used. Checked
 * generators (CbwIsometry) are appended to `generators`. */
double cbw_equivalence_automorphisms(const CbwBook *book, GArray *generators);
