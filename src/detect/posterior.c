#include "detect/chain.h"

/* The states of the later carriers, and then of the earlier ones. */
static uint64_t half_key(CbwMessage message, uint32_t half) {
    return (uint64_t)(message.ack & half) << 32 | (message.nack & half);
}

static uint32_t low_half(const CbwBook *book) {
    return (1U << book->carriers / 2 * 2) - 1;
}

static int by_halves(const void *a, const void *b, void *book) {
    const CbwEntry *entries = ((const CbwBook *)book)->entries;
    const CbwMessage first = entries[*(const size_t *)a].message,
                     second = entries[*(const size_t *)b].message;
    uint32_t half = ~low_half(book);
    if (half_key(first, half) == half_key(second, half))
        half = ~half;
    return (half_key(first, half) > half_key(second, half)) -
           (half_key(first, half) < half_key(second, half));
}

/* The number of a message's class, among those from `first` on; it is added if it is new. */
static size_t class_of(GArray *examples, size_t first, CbwMessage message, uint32_t half) {
    for (size_t c = first; c < examples->len; c++)
        if (half_key(g_array_index(examples, CbwMessage, c), half) == half_key(message, half))
            return c;
    return g_array_append_val(examples, message)->len - 1;
}

static void classify(CbwPosterior *posterior, const CbwBook *book, const size_t *order,
                     CbwPool *pool) {
    const uint32_t low = low_half(book);
    g_autoptr(GArray) examples = g_array_new(false, false, sizeof(CbwMessage));
    posterior->run_ends = cbw_pool_zeros(pool, uint16_t, book->size);
    posterior->low_class = cbw_pool_zeros(pool, uint16_t, book->size);
    uint32_t used = 0;
    for (size_t i = 0; i < book->size; i++) {
        const CbwMessage message = book->entries[order[i]].message;
        posterior->run_ends[class_of(examples, MAX(1, examples->len) - 1, message, ~low)] =
            (uint16_t)(i + 1);
        used |= message.ack | message.nack;
    }
    posterior->runs = examples->len;
    for (size_t i = 0; i < book->size; i++)
        posterior->low_class[i] =
            (uint16_t)class_of(examples, posterior->runs, book->entries[order[i]].message, low);
    posterior->classes = examples->len;

    GArray *members = cbw_pool_array(pool, sizeof(uint16_t));
    for (; used; used &= used - 1) {
        const uint32_t bit = used & -used;
        for (CbwBlockState state = 0; state < CBW_BLOCK_STATES; state++) {
            for (size_t c = 0; c < examples->len; c++)
                if ((c >= posterior->runs) == ((bit & low) != 0) &&
                    cbw_message_state(g_array_index(examples, CbwMessage, c), bit) == state)
                    g_array_append_val(members, (uint16_t){(uint16_t)c});
            posterior->member_ends[CBW_BLOCK_STATES * posterior->blocks + state] = members->len;
        }
        posterior->block_bits[posterior->blocks++] = bit;
    }
    posterior->members = (uint16_t *)members->data;
}

static void set_prior_odds(CbwPosterior *posterior, const CbwBook *book) {
    for (size_t block = 0; block < posterior->blocks; block++) {
        double ack = 0, other = 0;
        for (const CbwEntry *entry = book->entries; entry < book->entries + book->size; entry++)
            *(entry->message.ack & posterior->block_bits[block] ? &ack : &other) += entry->prior;
        posterior->ack_odds[block] = other == 0 ? 0 : ack == 0 ? INFINITY : (float)(ack / other);
    }
}

/* The second of a pair takes the correlation of the first, with a negative amplitude. */
static void place_binary_words(CbwPosterior *posterior, const CbwBook *book, const size_t *order,
                               CbwPool *pool) {
    const size_t chunks = cbw_chunks(book->length);
    posterior->places = cbw_pool_zeros(pool, uint16_t, cbw_posterior_padded(book->size) * chunks);
    posterior->paired = book->size % 2 == 0;
    for (size_t i = 1; i < book->size; i += 2)
        posterior->paired &= cbw_word_distance(&book->entries[order[i - 1]].word,
                                               &book->entries[order[i]].word) == book->length;
    for (size_t i = 0; i < book->size; i++) {
        const double amplitude = fabs(cbw_book_symbol(book, order[i], 0));
        cbw_nearest_place(&book->entries[order[i]].word, book->length,
                          posterior->places + i * chunks);
        *cbw_posterior_at(posterior, i, CBW_SYMBOL_TERMS) =
            (float)(posterior->paired && i % 2 ? -amplitude : amplitude);
    }
}

static void place_symbols(const CbwPosterior *posterior, const CbwBook *book, const size_t *order,
                          bool squares) {
    for (size_t i = 0; i < book->size; i++)
        for (size_t k = 0; k < book->length; k++) {
            const float symbol = (float)cbw_book_symbol(book, order[i], k);
            *cbw_posterior_at(posterior, i, CBW_SYMBOL_TERMS + k) = symbol;
            if (squares)
                *cbw_posterior_at(posterior, i, CBW_SYMBOL_TERMS + book->length + k) =
                    symbol * symbol;
        }
}

CbwPosterior cbw_posterior_create(const CbwBook *book, bool gain_varies, CbwPool *pool) {
    const bool binary = !book->real && !book->ternary, squares = gain_varies && !binary;
    const size_t padded = cbw_posterior_padded(book->size);
    CbwPosterior posterior = {book->length, book->size,
                              CBW_SYMBOL_TERMS + (binary ? 1 : book->length * (1 + squares))};
    size_t *order = posterior.words = cbw_pool_zeros(pool, size_t, book->size);
    for (size_t i = 0; i < book->size; i++)
        order[i] = i;
    g_qsort_with_data(order, (int)book->size, sizeof *order, by_halves, (void *)book);
    posterior.table = cbw_pool_zeros(pool, float, padded *posterior.terms);
    for (size_t i = 0; i < padded; i++) {
        *cbw_posterior_at(&posterior, i, CBW_PRIOR_TERM) =
            i < book->size ? (float)log2(book->entries[order[i]].prior) : -INFINITY;
        *cbw_posterior_at(&posterior, i, CBW_ENERGY_TERM) =
            i < book->size && !squares ? (float)cbw_book_energy(book, order[i]) : 0;
    }
    if (binary)
        place_binary_words(&posterior, book, order, pool);
    else
        place_symbols(&posterior, book, order, squares);
    classify(&posterior, book, order, pool);
    set_prior_odds(&posterior, book);
    return posterior;
}
