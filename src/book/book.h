/* The one codebook type. A book owns all of its strings, and they are printable: control
 * characters are spelled out as they come in. */
#pragma once

#include "base/capacity.h"
#include "base/error.h"
#include "base/pool.h"
#include "book/message.h"
#include "book/scenario.h"
#include "book/word.h"

typedef struct {
    char *label;
    CbwMessage message; /* plain in every entry if any label of the book is */
    CbwWord word;       /* all zero in a book of real symbols */
    double prior;       /* the book's priors add up to 1 */
    double power;       /* against the other words; of real symbols, their mean square */
    double *symbols;    /* real ones, with the power inside, in all entries or in none */
} CbwEntry;

typedef enum { CBW_USERS, CBW_STANDARDISED, CBW_PROPOSED, CBW_OURS } CbwStanding;

/* In the order of the enum, NULL-terminated. */
extern const char *const cbw_standing_names[];

typedef struct {
    char *name, *title, *source, *note; /* never NULL */
    size_t length, size;
    CbwEntry *entries;
    double symbol_energy;         /* 1 at SF256 */
    double times[CBW_MAX_LENGTH]; /* symbol centres in slots; all zero for back to back */
    bool own_priors;              /* the priors are part of the book, not the defaults */
    size_t carriers;              /* 0 when the labels are not HARQ feedback */
    bool ternary, real;
    bool shaped;         /* its symbols are real, or its words differ in power */
    double mean_power;   /* over the priors: it is this that an SNR refers to */
    uint32_t both_ranks; /* the set of carriers that are scheduled with one block or with two */
    bool per_schedule;   /* the receiver knows which; always so if words are reused between them */
    CbwStanding standing;
    CbwScenarioKind scenario;
    bool own_scenario; /* its user stated it; else finish tells it from the labels and words */
} CbwBook;

/* Build a book with create, add and finish; finish derives what follows from labels and words,
 * and must be called again after changing them. */
CbwBook *cbw_book_create(const char *name, size_t length);
CbwEntry *cbw_book_add(CbwBook *book, const char *label, CbwWord word, double prior);
CbwEntry *cbw_book_add_real(CbwBook *book, const char *label, const double *symbols, double prior);
CbwEntry *cbw_book_add_copy(CbwBook *book, const CbwEntry *entry);
CbwBook *cbw_book_finish(CbwBook *book);
void cbw_book_state_scenario(CbwBook *book, CbwScenarioKind scenario);
void cbw_book_destroy(CbwBook *book);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CbwBook, cbw_book_destroy)

/* The same description with no words, or with them. */
CbwBook *cbw_book_copy_empty(const CbwBook *book);
CbwBook *cbw_book_copy(const CbwBook *book);

static inline CbwBook *cbw_book_pooled(CbwPool *pool, CbwBook *book) {
    return cbw_pool_own(pool, book, cbw_book_destroy);
}

/* Fails when the priors leave the book nothing to send. */
bool cbw_priors_apply(CbwBook *book, const CbwPriors *priors, GError **error);

/* Whether `other` has a prior for each message of the book, and sends no others; and the same, with
 * the book then taking those priors. */
bool cbw_priors_fit(const CbwBook *book, const CbwBook *other);
bool cbw_priors_adopt(CbwBook *book, const CbwBook *other);

/* Scales the priors to add up to 1; false when they are all zero. */
bool cbw_priors_normalise(CbwBook *book);

/* An array that owns the books put in it. */
GPtrArray *cbw_book_array(void);

/* Replaces one of a book's strings with a printable copy of the text. */
void cbw_book_set_text(char **field, const char *text);

/* Whether two entries, maybe of different books, mean the same. */
bool cbw_entry_same_message(const CbwEntry *a, const CbwEntry *b);

/* The entry that means the same as `label`, or NULL. */
const CbwEntry *cbw_book_find(const CbwBook *book, const char *label);

/* PRE and POST aside. */
bool cbw_book_same_messages(const CbwBook *a, const CbwBook *b);

/* The chance that the receiver tries one entry while another is sent. It is 1 unless the book is
 * read per schedule. Each schedule that a message answers is then equally likely. */
static inline double cbw_book_rivalry(const CbwBook *book, size_t sent, size_t tried) {
    if (!book->per_schedule)
        return 1;
    const CbwMessage a = book->entries[sent].message, b = book->entries[tried].message;
    const uint32_t left_open =
        book->both_ranks & ~(cbw_message_one_block(a) | cbw_message_two_blocks(a));
    const uint32_t needed = left_open & (cbw_message_one_block(b) | cbw_message_two_blocks(b));
    return cbw_messages_coincide(a, b) ? 1.0 / (1 << __builtin_popcount(needed)) : 0;
}

/* Whether the entry only spells out DTX (all-D with no energy), so is never decided as a word. */
bool cbw_book_is_dtx(const CbwBook *book, size_t index);

/* Whether it holds every message of one A or N for each carrier, and no other. */
bool cbw_book_has_all_ack_bits(const CbwBook *book);

/* Whether it does so for NR. */
static inline bool cbw_book_is_ack_bits(const CbwBook *book) {
    return book->scenario == CBW_SCENARIO_NR && cbw_book_has_all_ack_bits(book);
}

/* A symbol as it is sent, with the book's mean power at 1; and the sums of squares over a word, and
 * over the difference of two. */
double cbw_book_symbol(const CbwBook *book, size_t index, size_t position);
double cbw_book_energy(const CbwBook *book, size_t index);
double cbw_book_squared_distance(const CbwBook *book, size_t a, size_t b);

/* Whether two entries of books of this length have the same symbols and the same power. */
bool cbw_entry_same_word(const CbwEntry *a, const CbwEntry *b, size_t length);

/* An entry's word as text. The caller frees it. */
char *cbw_book_word_text(const CbwBook *book, size_t index);

/* When a symbol is sent, in slots from the start of the word. */
double cbw_book_symbol_time(const CbwBook *book, size_t position);
