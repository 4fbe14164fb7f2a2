/* The vector loops of the detector, one set per instruction set. All sets do the same arithmetic in
 * the same order, fusing the same multiplies and adds, so they give the same counts.
 *
 * A batch holds one frame per column and one quantity per row. Rows are CBW_ROW floats apart and
 * 64-byte aligned; columns past `frames` are scratch. */
#pragma once

#include "detect/link.h"

enum {
    CBW_LANES = 16,
    CBW_BATCH = 256, /* ten rows and the sums stay in a first-level cache of 32 KiB */
    CBW_ROW = CBW_BATCH + CBW_LANES,
    CBW_CHUNK_SYMBOLS = 5,
    CBW_CHUNK_SUMS = 1 << CBW_CHUNK_SYMBOLS,
    CBW_MAX_CHUNKS = (CBW_MAX_LENGTH + CBW_CHUNK_SYMBOLS - 1) / CBW_CHUNK_SYMBOLS,
    CBW_PLACE_UNIT = 8,
    CBW_SMALL_BOOK = 64, /* up to this size words go into rings; past it, into opposite pairs */
    CBW_WORD_GROUP = 4,
    CBW_TILE = 8, /* words whose scores are summed side by side */
    CBW_MAX_BLOCKS = 2 * CBW_MAX_CARRIERS,
};

static inline size_t cbw_chunks(size_t length) {
    return (length + CBW_CHUNK_SYMBOLS - 1) / CBW_CHUNK_SYMBOLS;
}

/* Sixteen xoshiro128+ generators side by side. */
typedef struct {
    uint32_t state[4][CBW_LANES];
} CbwNoise;

/* One thread's memory. The noise is standard normal, and its four parts are drawn as one. */
struct CbwBatch {
    size_t noise_rows;
    float *noise, *tie_breaks, *draws, *own_noise; /* of symbols, the rule, channel and estimator */
    float *sent;                                   /* a row per symbol */
    float *gains;                                  /* complex, as cbw_gain_row says */
    float *estimates;                              /* the estimator's own */
    /* After a rake, a symbol arrives as signal x amplitude x symbol + spread x noise. */
    float *signal, *spread, *estimated_gain;
    float *received, *expected; /* a row per symbol: its value, and its amplitude as assumed */
    float *metrics; /* in their place: each word's log likelihood against noise alone; or NULL */
    float *peaks; /* against the threshold; by default the best correlation over its word's norm */
    int32_t *decisions;        /* a word, or the book's size for DTX */
    float *marginals, *ratios; /* a row per transport block and state, and per block */
    void *scratch;
};

/* A small book as seen from the word sent, which comes first. Its rivals follow in rings of equal
 * distance from it. */
typedef struct {
    size_t count;
    size_t ends[CBW_SMALL_BOOK];
    float losses[CBW_SMALL_BOOK]; /* twice the distance */
    int32_t words[CBW_SMALL_BOOK];
    uint16_t places[CBW_SMALL_BOOK * CBW_MAX_CHUNKS];
} CbwRings;

/* Maximum likelihood over distinct binary words. A word's correlation is the sum, over chunks of
 * five symbols, of one of the chunk's 32 signed sums. */
typedef struct {
    size_t length, size, chunks, min_distance;
    uint16_t *places;   /* [word][chunk]: which of all the sums is its own, times CBW_PLACE_UNIT */
    int32_t *antipodes; /* NULL, or pairs of opposite words: only the first of each has places */
    float least_correlation; /* under it, DTX */
    CbwRings *rings;         /* around each word of a small book; else NULL */
} CbwNearest;

/* One word sent in every frame of a batch, whose first rows hold the noise. */
typedef struct {
    const float *symbols;
    int32_t index; /* in the receiver's book */
    float amplitude;
    bool faded; /* the row after the noise holds each frame's gain */
} CbwSent;

typedef struct {
    size_t frames;  /* in which another word has the best correlation */
    size_t misread; /* those of them that were read as that word, not as DTX */
    size_t weak;    /* in which the word sent has the best, but under the threshold */
} CbwErrors;

typedef struct {
    const float *amplitudes; /* rising */
    size_t points;
    bool faded;
    uint32_t *decided; /* [point][word, then DTX]; right decisions are left out */
} CbwSweep;

/* Any receiver over any words. */
typedef struct {
    size_t length, size;
    float *symbols;       /* [size, rounded up to CBW_WORD_GROUP][length] */
    float *inverse_norms; /* [size] */
    float *log_priors;    /* [size], for MAP */
    float *costs;         /* [read][sent], or NULL for the most probable word */
    float *energies; /* [size] in a shaped book, if the mean gain is all that counts; or NULL */
    const CbwRule *rule;
    bool binary, ties; /* `binary`: every symbol is +1 or -1 */
    float threshold;
} CbwReceiver;

/* A word's log posterior is a sum of terms: its log2 prior, its energy, and then its symbols, each
 * times a quantity of the frame. Their squares follow where the gain varies within a word. A binary
 * word has just its amplitude, and `places` as in CbwNearest. */
enum { CBW_PRIOR_TERM, CBW_ENERGY_TERM, CBW_SYMBOL_TERMS };

/* The words are sorted by message. Each is in two classes, by the states of its later carriers and
 * by those of its earlier ones; the first kind are runs of words. A block's posterior of being in a
 * state is a sum over classes, which are few. */
typedef struct {
    size_t length, size, terms;
    float *table;     /* [tile][term][word in the tile] */
    size_t *words;    /* their places in the book */
    uint16_t *places; /* or NULL */
    bool paired;      /* each odd word has the opposite signs of the one before */
    size_t runs, classes, blocks;
    uint16_t *run_ends, *low_class, *members;
    size_t member_ends[CBW_BLOCK_STATES * CBW_MAX_BLOCKS]; /* [block][state] */
    uint32_t block_bits[CBW_MAX_BLOCKS];                   /* as in a CbwMessage */
    float ack_odds[CBW_MAX_BLOCKS];                        /* by the priors; 0 if always ACK */
} CbwPosterior;

static inline size_t cbw_posterior_padded(size_t words) {
    return (words + CBW_TILE - 1) / CBW_TILE * CBW_TILE;
}

static inline float *cbw_posterior_at(const CbwPosterior *book, size_t word, size_t term) {
    return book->table + (word / CBW_TILE * book->terms + term) * CBW_TILE + word % CBW_TILE;
}

static inline float *cbw_marginal(float *rows, size_t block, CbwBlockState state) {
    return rows + (CBW_BLOCK_STATES * block + state) * CBW_ROW;
}

/* With g as the derivative of a frame's loss by a word's log posterior before normalising, the sums
 * get g for the word, g times the frame for the word, and g times the word for the frame. */
typedef struct {
    const float *marginals, *slopes;             /* the loss's derivative by each marginal */
    const float *least_of_word, *least_of_frame; /* a g under both is left out */
    size_t stride; /* of words and frames here: a multiple of CBW_LANES */
    const float *words, *frames;
    float *word_totals, *word_sums, *frame_sums;
} CbwSlopes;

/* A branch is one tap of one antenna. It has a complex gain at each instant: the symbols, and then
 * the pilots. */
struct CbwFading {
    size_t antennas, taps;
    size_t symbols; /* the word's length, or 1 when the channel holds for the word */
    size_t slots;   /* pilot estimates per word; 0 for perfect knowledge */
    uint8_t slot_of[CBW_MAX_LENGTH];
    size_t rank;         /* complex draws per branch */
    float *factor;       /* [instant][rank]: factor x factor' is the correlation of a tap's gains */
    float *scatter;      /* per tap: its deviation per real dimension */
    float line_of_sight; /* on the first tap */
};

static inline size_t cbw_branches(const CbwFading *fading) {
    return fading->antennas * fading->taps;
}

/* Rows of real parts, each with its imaginary part next. A branch draws its gains, and then the
 * errors of its pilots. */
static inline size_t cbw_draw_row(const CbwFading *fading, size_t branch) {
    return 2 * branch * (fading->rank + fading->slots);
}

static inline size_t cbw_gain_row(const CbwFading *fading, size_t branch, size_t instant) {
    return 2 * (branch * (fading->symbols + fading->slots) + instant);
}

typedef struct {
    float estimate_deviation, interference;
    float *signal; /* in place of the batch's */
} CbwCombining;

enum { CBW_TAIL = 8, CBW_STATES = 1 << CBW_TAIL };

/* A terminated convolutional code of constraint length 9, punctured or repeated. */
typedef struct {
    size_t bits, outputs, coded;
    uint16_t sent[CBW_MAX_CODED_BITS]; /* for each bit sent, its place in the mother code */
    uint8_t branches[CBW_STATES / 2];  /* the outputs on input 0 in each even state */
} CbwTrellis;

/* Memory for decoding a batch. */
typedef struct {
    float *received;     /* a row per bit sent */
    float *correlations; /* one row */
    uint8_t *bits;       /* a row per information bit, with a bit per byte */
    void *scratch;
} CbwDecoding;

typedef struct {
    const char *name;
    /* Standard normal values in an even number of rows. */
    void (*noise)(CbwNoise *noise, float *rows, size_t row_count, size_t frames);
    /* Both move the frames that remain to the front and return their number. After screen those
     * remain that may be in error; after decide those that another word wins. It lists the words
     * misread, and the amplitude at which each weak frame would pass. */
    size_t (*screen)(const CbwNearest *book, const CbwSent *sent, float *rows, size_t frames);
    CbwErrors (*decide)(const CbwNearest *book, const CbwSent *sent, float *rows, size_t frames,
                        int32_t *misread, float *passing, void *scratch);
    /* Adds the errors at every point of a curve. */
    void (*sweep)(const CbwNearest *book, const CbwRings *rings, const CbwSweep *curve,
                  const float *rows, size_t frames, void *scratch);
    /* The stages: Gaussian gains; a rake; peaks, and decisions unless those are NULL; marginals. */
    void (*fade)(const CbwFading *fading, const CbwBatch *batch, size_t frames);
    void (*combine)(const CbwFading *fading, const CbwCombining *rake, const CbwBatch *batch,
                    size_t frames);
    void (*judge)(const CbwReceiver *receiver, const CbwBatch *batch, size_t frames);
    void (*marginalise)(const CbwPosterior *book, const CbwBatch *batch, size_t frames);
    /* After a call of that on CBW_LANES frames, with the same scratch. */
    void (*propagate)(const CbwPosterior *book, const CbwSlopes *batch, void *scratch);
    void (*viterbi)(const CbwTrellis *code, const CbwDecoding *batch, size_t frames);
} CbwKernel;

extern const CbwKernel cbw_kernel_avx512, cbw_kernel_avx2, cbw_kernel_portable;

/* Of the kernels in this build, whether or not this processor runs them; NULL past the last. */
const char *cbw_kernel_name_at(size_t index);

/* The kernels that this processor runs, fastest first, NULL-terminated. */
const CbwKernel *const *cbw_kernel_list(void);

/* By name, or the fastest for "auto" and NULL. */
const CbwKernel *cbw_kernel_find(const char *name, GError **error);

static inline void cbw_count_listed(const int32_t *decisions, size_t listed, uint32_t *decided) {
    for (size_t i = 0; i < listed; i++)
        decided[decisions[i]]++;
}
