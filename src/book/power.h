/* Words of unequal power. Only the ratios count: a book is sent with mean power 1 over its priors.
 */
#pragma once

#include "book/book.h"

typedef enum {
    CBW_POWER_AS_GIVEN,
    CBW_POWER_EQUAL,
    CBW_POWER_ENTROPY,
    CBW_POWER_STEP
} CbwPowerRule;

/* Entropy shaping makes a word's power -log(prior); a word that is never sent gets that of the
 * rarest that is. Step shaping puts the word of ACK alone `step_db` under the rest. */
typedef struct {
    CbwPowerRule rule;
    double step_db;
    bool limited; /* no word is then to have more than `peak_db` over the mean */
    double peak_db;
} CbwShaping;

/* A new book with these powers, or NULL with an error. */
CbwBook *cbw_book_shaped(const CbwBook *book, CbwShaping shaping, GError **error);

/* Scales positive powers to a mean of 1, holding down those that would pass the peak. */
void cbw_powers_limit(double *powers, const double *priors, size_t count, double peak_db);

/* A word's power over the mean, in dB. */
double cbw_book_power_db(const CbwBook *book, const CbwEntry *entry);

/* The energy of the strongest word over the mean, in dB. */
double cbw_book_peak_db(const CbwBook *book);

/* Fails unless the words have no power of their own and no real symbols. `what` needs that. */
bool cbw_book_require_unshaped(const CbwBook *book, const char *what, GError **error);
