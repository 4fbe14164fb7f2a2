/* A codeword of up to 128 symbols from {+1, -1, 0}. Bit 0 is +1 and bit 1 is -1. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Symbol k is bit k of both sets. Bits past the word's length are clear. */
typedef struct {
    uint64_t minus[2], silent[2];
} CbwWord;

int cbw_word_symbol(const CbwWord *word, size_t position);
void cbw_word_set(CbwWord *word, size_t position, int symbol);
bool cbw_word_equal(const CbwWord *a, const CbwWord *b);

/* The number of symbols that are not 0. */
size_t cbw_word_energy(const CbwWord *word, size_t length);

/* The squared Euclidean distance: four times the Hamming distance between binary words. */
static inline size_t cbw_word_squared_distance(const CbwWord *a, const CbwWord *b) {
    int total = 0;
    for (size_t i = 0; i < 2; i++) {
        const uint64_t opposite = (a->minus[i] ^ b->minus[i]) & ~(a->silent[i] | b->silent[i]);
        total +=
            4 * __builtin_popcountll(opposite) + __builtin_popcountll(a->silent[i] ^ b->silent[i]);
    }
    return (size_t)total;
}

/* The Hamming distance: the number of symbols that differ. */
static inline size_t cbw_word_distance(const CbwWord *a, const CbwWord *b) {
    int total = 0;
    for (size_t i = 0; i < 2; i++)
        total += __builtin_popcountll((a->minus[i] ^ b->minus[i]) | (a->silent[i] ^ b->silent[i]));
    return (size_t)total;
}

/* "0110", or "+1 -1 0" when ternary. The caller frees it. */
char *cbw_word_text(const CbwWord *word, size_t length, bool ternary);

/* Reads joined bits. Returns their number, or 0 when the text is anything else or too long. */
size_t cbw_word_parse_bits(const char *text, CbwWord *word);
