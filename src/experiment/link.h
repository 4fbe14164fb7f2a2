/* From settings that suit any book to the scenario that some books share, and from that to the link
 * that one is sent over. */
#pragma once

#include "detect/link.h"
#include "experiment/traffic.h"

/* All zero is ML detection in AWGN, with the scenario's threshold. */
typedef struct {
    CbwLink link; /* without a receiver; with a sender only if that has another book */
    CbwTraffic traffic;
    const char *const *sent; /* as for cbw_book_sending, or NULL */
    bool twice;              /* the sender repeats its word within the slot */
    size_t parts;            /* that are detected apart */
    bool joint; /* the receiver tries all schedules' words, as it does for any other sender */
} CbwLinkSettings;

/* What a result assumes. */
typedef struct {
    CbwScenarioKind kind;
    CbwLinkSettings settings; /* which give each of the books the same priors and threshold */
    bool scored;              /* its usual targets are those of the score */
    bool mixed;               /* only some of the books have feedback labels */
} CbwScenario;

/* These do nothing once `error` is set, and a link's books are then NULL. The pool owns new books.
 *
 * The scenario of books, NULL-terminated, is the one that they have in common; else plain if one of
 * them is, and else HSDPA's. Unless the settings give priors, all take those of the first book that
 * has its own for the same messages. If one is read per schedule, all are. */
CbwScenario cbw_scenario_choose(CbwPool *pool, const CbwLinkSettings *settings,
                                const CbwBook *const *books, GError **error);
CbwLink cbw_scenario_link(CbwPool *pool, const CbwScenario *scenario, const CbwBook *book,
                          GError **error);

/* Both steps, for a book on its own. */
CbwLink cbw_link_prepare(CbwPool *pool, const CbwLinkSettings *settings, const CbwBook *book,
                         GError **error);
