#include "detect/chain.h"

static int by_word(const void *a, const void *b, void *book) {
    const CbwEntry *entries = ((const CbwBook *)book)->entries;
    return memcmp(&entries[*(const int32_t *)a].word, &entries[*(const int32_t *)b].word,
                  sizeof(CbwWord));
}

/* Inverting all words reverses their order, so opposites lie at mirrored places in it. */
static int32_t *pair_opposites(const CbwBook *book) {
    if (book->size <= CBW_SMALL_BOOK || book->size % 2)
        return NULL;
    g_autofree int32_t *order = g_new(int32_t, book->size), *pairs = g_new0(int32_t, book->size);
    for (size_t i = 0; i < book->size; i++)
        order[i] = (int32_t)i;
    g_qsort_with_data(order, (int)book->size, sizeof *order, by_word, (void *)book);
    for (size_t i = 0; i < book->size / 2; i++) {
        const int32_t first = order[i], second = order[book->size - 1 - i];
        if (cbw_word_distance(&book->entries[first].word, &book->entries[second].word) !=
            book->length)
            return NULL;
        pairs[2 * i] = first;
        pairs[2 * i + 1] = second;
    }
    return g_steal_pointer(&pairs);
}

void cbw_nearest_place(const CbwWord *word, size_t length, uint16_t *places) {
    for (size_t c = 0; c < cbw_chunks(length); c++) {
        size_t sum = c * CBW_CHUNK_SUMS;
        for (size_t k = c * CBW_CHUNK_SYMBOLS; k < MIN(length, (c + 1) * CBW_CHUNK_SYMBOLS); k++)
            sum |= (size_t)(cbw_word_symbol(word, k) < 0) << k % CBW_CHUNK_SYMBOLS;
        places[c] = (uint16_t)(sum * CBW_PLACE_UNIT);
    }
}

static CbwRings rings_around(const CbwNearest *nearest, const CbwBook *book, size_t sent) {
    size_t distances[CBW_SMALL_BOOK], placed = 0;
    for (size_t i = 0; i < book->size; i++)
        distances[i] = cbw_word_distance(&book->entries[sent].word, &book->entries[i].word);
    CbwRings rings = {0};
    for (size_t distance = 0; placed < book->size; distance++) {
        const size_t start = placed;
        for (size_t i = 0; i < book->size; i++) {
            if (distances[i] != distance)
                continue;
            memcpy(rings.places + placed * nearest->chunks, nearest->places + i * nearest->chunks,
                   nearest->chunks * sizeof *rings.places);
            rings.words[placed++] = (int32_t)i;
        }
        if (distance && placed > start) {
            rings.losses[rings.count] = 2 * (float)distance;
            rings.ends[rings.count++] = placed;
        }
    }
    return rings;
}

CbwNearest cbw_nearest_create(const CbwBook *book, size_t min_distance, double threshold,
                              CbwPool *pool) {
    const size_t chunks = cbw_chunks(book->length);
    CbwNearest nearest = {.length = book->length,
                          .size = book->size,
                          .chunks = chunks,
                          .min_distance = min_distance,
                          .places = cbw_pool_zeros(pool, uint16_t, book->size * chunks),
                          .antipodes = cbw_pool_own(pool, pair_opposites(book), g_free),
                          .least_correlation = (float)(threshold * sqrt((double)book->length))};
    for (size_t i = 0; i < (nearest.antipodes ? book->size / 2 : book->size); i++)
        cbw_nearest_place(
            &book->entries[nearest.antipodes ? (size_t)nearest.antipodes[2 * i] : i].word,
            book->length, nearest.places + i * chunks);
    if (book->size <= CBW_SMALL_BOOK)
        nearest.rings = cbw_pool_zeros(pool, CbwRings, book->size);
    for (size_t i = 0; nearest.rings && i < book->size; i++)
        nearest.rings[i] = rings_around(&nearest, book, i);
    return nearest;
}
