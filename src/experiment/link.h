/* From settings that suit any book to the link that one book is sent over. */
#pragma once

#include "book/power.h"
#include "detect/link.h"

typedef enum { CBW_MARKERS_AS_GIVEN, CBW_MARKERS_DROPPED, CBW_MARKERS_ADDED } CbwMarkerChoice;

/* Which messages of a book are sent, how often and how strongly. All zero leaves it as it is. */
typedef struct {
    size_t scheduled; /* carriers, each with so many transport blocks */
    uint8_t blocks[CBW_MAX_CARRIERS];
    const char *const *only; /* labels, NULL-terminated */
    CbwMarkerChoice markers; /* PRE and POST */
    const CbwPriors *priors;
    double symbol_energy;
    bool per_schedule; /* the receiver knows the schedule, even if no word is reused */
    size_t ack_bits, length;
    double correlation; /* without `priors`, it goes with the book's default ones */
    bool correlated;
    CbwShaping shaping;
} CbwTraffic;

/* All zero is ML detection in AWGN, with the book's usual threshold. */
typedef struct {
    CbwLink link; /* without a receiver; with a sender only if that has another book */
    CbwTraffic traffic;
    const char *const *sent; /* as for cbw_book_sending, or NULL */
    bool twice;              /* the sender repeats its word within the slot */
    size_t parts;            /* that are detected apart */
    bool joint; /* the receiver tries all schedules' words, as it does for any other sender */
} CbwLinkSettings;

/* These do nothing once `error` is set, and their books are then NULL. The pool owns new books. */
const CbwBook *cbw_traffic_apply(CbwPool *pool, const CbwTraffic *traffic, const CbwBook *book,
                                 GError **error);
CbwLink cbw_link_prepare(CbwPool *pool, const CbwLinkSettings *settings, const CbwBook *book,
                         GError **error);
