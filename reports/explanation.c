#include "book/power.h"
#include "reports/sections.h"

enum { LISTED_DISTANCES = 3, LONGEST_QUOTED_WORD = 12 };

static const char with_nearest[] = ", with their nearest neighbours (so many at a distance)";

static double per_million(double rate) {
    return cbw_rounded(1e6 * rate, rate < 1e-4 ? 2 : 3);
}

/* Rows have "books", whose columns are numbered 1 and 2. */
static void add_sides(CbwPool *pool, CbwBlock *table, const char *key, const char *heading,
                      CbwCellFormat format) {
    for (int side = 0; side < 2; side++)
        cbw_table_column(table, cbw_pool_printf(pool, "books.%d.%s", side, key),
                         cbw_pool_printf(pool, "%s %d", heading, side + 1), format);
}

static size_t least_distance(const CbwBookProfile *profiles) {
    return MIN(profiles[0].spectrum.min_distance, profiles[1].spectrum.min_distance);
}

/* The next at which either book has a pair; past CBW_MAX_LENGTH if there is none. */
static size_t next_distance(const CbwBookProfile *profiles, size_t distance) {
    do
        distance++;
    while (distance <= CBW_MAX_LENGTH && !profiles[0].spectrum.pairs[distance] &&
           !profiles[1].spectrum.pairs[distance]);
    return distance;
}

static void remark_on_distances(const CbwDocument *document, const CbwBookProfile *profiles) {
    const CbwBookProfile *a = &profiles[0], *b = &profiles[1];
    const size_t least = least_distance(profiles), next = next_distance(profiles, least);
    if (a->book->symbol_energy != b->book->symbol_energy)
        cbw_document_add(document, CBW_PARAGRAPH,
                         "A distance counts by the energy of its symbols: %g in %s, and %g in %s.",
                         a->book->symbol_energy, a->book->name, b->book->symbol_energy,
                         b->book->name);
    cbw_document_add(
        document, CBW_PARAGRAPH,
        "Of pairs of words at distance %zu, %s has %" G_GUINT64_FORMAT
        " and %s has %" G_GUINT64_FORMAT ". A pair matters only as often as its words are sent: on "
        "average a word sent has %g and %g "
        "neighbours at that distance%s.",
        least, a->book->name, a->spectrum.pairs[least], b->book->name, b->spectrum.pairs[least],
        cbw_rounded(a->neighbours[least], 3), cbw_rounded(b->neighbours[least], 3),
        next > CBW_MAX_LENGTH ? ""
                              : cbw_pool_printf(document->pool, ", and %g and %g at distance %zu",
                                                cbw_rounded(a->neighbours[next], 3),
                                                cbw_rounded(b->neighbours[next], 3), next));
}

static json_t *distance_json(const CbwBookProfile *profile, size_t distance) {
    return json_pack("{ss sI sf}", "name", profile->book->name, "pairs",
                     (json_int_t)profile->spectrum.pairs[distance], "neighbours",
                     cbw_rounded(profile->neighbours[distance], 3));
}

void cbw_section_side_by_side(const CbwDocument *document, const CbwExplanation *explanation) {
    const CbwBookProfile *profiles = explanation->profiles;
    if (!explanation->matched)
        cbw_document_add(document, CBW_PARAGRAPH,
                         "%s and %s do not carry the same messages: they have %zu and %zu words.",
                         profiles[0].book->name, profiles[1].book->name, profiles[0].book->size,
                         profiles[1].book->size);
    if (!explanation->plain || explanation->euclidean || profiles[0].book->size < 2 ||
        profiles[1].book->size < 2)
        return;
    remark_on_distances(document, profiles);
    CbwBlock *table = cbw_document_table(
        document, "side_by_side", CBW_COLUMNS({"distance", "distance", CBW_AS_NUMBER}),
        "Pairs of words, and neighbours per word sent: %s (1) and %s (2)", profiles[0].book->name,
        profiles[1].book->name);
    add_sides(document->pool, table, "pairs", "pairs", CBW_AS_NUMBER);
    add_sides(document->pool, table, "neighbours", "neighbours", CBW_AS_NUMBER);
    for (size_t distance = least_distance(profiles);
         distance <= CBW_MAX_LENGTH && cbw_table_height(table) <= LISTED_DISTANCES;
         distance = next_distance(profiles, distance))
        cbw_table_row(table, "{sI s[oo]}", "distance", (json_int_t)distance, "books",
                      distance_json(&profiles[0], distance), distance_json(&profiles[1], distance));
}

static json_t *cause_json(const CbwCauseInBook *cause, bool euclidean) {
    const CbwBook *book = cause->book;
    g_autofree char *word = cause->sent && !book->real && book->length <= LONGEST_QUOTED_WORD
                                ? cbw_book_word_text(book, (size_t)(cause->sent - book->entries))
                                : NULL;
    return json_pack(
        "{ss? so* so so* so}", "word", word, "power_db",
        cause->sent && euclidean ? cbw_json_number(cbw_book_power_db(book, cause->sent)) : NULL,
        "distance", cbw_json_number(cbw_rounded(cause->distance, 3)), "nearest",
        cause->neighbours ? json_sprintf("%zu at %.3g", cause->neighbours, cause->distance) : NULL,
        "per_million", cbw_json_number(per_million(cause->rate)));
}

static void add_causes(const CbwDocument *document, const CbwExplanation *explanation,
                       const char *caption, const GArray *causes) {
    const CbwBookProfile *profiles = explanation->profiles;
    const CbwCause *first = (const CbwCause *)causes->data;
    const bool confusions = first->read, counted = !isnan(first->in[0].rate + first->in[1].rate);
    const CbwColumn *columns =
        CBW_COLUMNS({"sent", "sent"}, {confusions ? "read" : NULL, "read as"},
                    {confusions ? NULL : "percent", "% sent", CBW_AS_NUMBER});
    CbwBlock *table = cbw_document_table(document, confusions ? "confusions" : "messages", columns,
                                         "%s: %s (1) and %s (2)", caption, profiles[0].book->name,
                                         profiles[1].book->name);
    if (!confusions && explanation->euclidean)
        add_sides(document->pool, table, "power_db", "power dB", CBW_AS_DECIBELS);
    else if (!confusions &&
             MAX(profiles[0].book->length, profiles[1].book->length) <= LONGEST_QUOTED_WORD)
        add_sides(document->pool, table, "word", "word", CBW_AS_QUOTED_BITS);
    const char *nearness = confusions ? "distance" : "nearest";
    if (confusions || explanation->plain)
        add_sides(document->pool, table, nearness, nearness, CBW_AS_NUMBER);
    if (counted)
        add_sides(document->pool, table, "per_million", "errors", CBW_AS_NUMBER);
    for (const CbwCause *cause = first; cause < first + MIN(causes->len, CBW_LISTED_CAUSES);
         cause++) {
        const CbwEntry *a = cause->in[0].sent, *b = cause->in[1].sent;
        const double prior =
            a && b && fabs(a->prior - b->prior) <= 0.01 * a->prior ? a->prior : NAN;
        if (!counted || cause->in[0].rate + cause->in[1].rate > 0)
            cbw_table_row(table, "{ss ss* so s[oo]}", "sent", cause->sent, "read", cause->read,
                          "percent", cbw_json_number(cbw_rounded(100 * prior, 3)), "books",
                          cause_json(&cause->in[0], explanation->euclidean),
                          cause_json(&cause->in[1], explanation->euclidean));
    }
}

/* The leader's rate against the other's. */
static const char *against(CbwPool *pool, const CbwAccount *account, double first, double second) {
    return cbw_pool_printf(pool, "%.10g against %.10g",
                           per_million(account->leader ? second : first),
                           per_million(account->leader ? first : second));
}

static const char *greatest_by_message(CbwPool *pool, const CbwAccount *account) {
    const CbwCause *cause = (const CbwCause *)account->messages->data;
    while (cause[1].sent && cause->in[account->leader].rate >= cause->in[!account->leader].rate)
        cause++;
    return cbw_pool_printf(pool, "when %s is sent (%s)", cause->sent,
                           against(pool, account, cause->in[0].rate, cause->in[1].rate));
}

static const char *greatest_by_distance(CbwPool *pool, const CbwAccount *account) {
    const double *better = account->by_distance[account->leader],
                 *worse = account->by_distance[!account->leader];
    size_t at = 0;
    for (size_t distance = 1; distance <= CBW_MAX_LENGTH; distance++)
        at = worse[distance] - better[distance] > worse[at] - better[at] ? distance : at;
    if (account->missed[!account->leader] - account->missed[account->leader] >
        worse[at] - better[at])
        return cbw_pool_printf(pool, "on words read as DTX (%s)",
                               against(pool, account, account->missed[0], account->missed[1]));
    return cbw_pool_printf(
        pool, "on confusions at distance %zu (%s)", at,
        against(pool, account, account->by_distance[0][at], account->by_distance[1][at]));
}

static void add_account(const CbwDocument *document, const CbwExplanation *explanation,
                        const CbwAccount *account, CbwSnrUnit unit) {
    CbwPool *pool = document->pool;
    const CbwBookProfile *profiles = explanation->profiles;
    const char *metric = cbw_metric_names[account->goal.metric],
               *leader = profiles[account->leader].book->name;
    g_autofree char *snr = cbw_decibel_text(account->snr_db, NAN, NAN);
    cbw_document_put(document, "{ss sf ss s[ss] s[ff]}", "metric", metric, "snr_db",
                     account->snr_db, "leader", leader, "names", profiles[0].book->name,
                     profiles[1].book->name, "rates", account->rates[0], account->rates[1]);
    cbw_document_add(document, CBW_PARAGRAPH,
                     "On %s, at %s %s dB, %s makes fewer errors per million than %s: %s. It gains "
                     "most %s%s%s.",
                     metric, cbw_snr_unit_titles[unit], snr, leader,
                     profiles[!account->leader].book->name,
                     against(pool, account, account->rates[0], account->rates[1]),
                     greatest_by_message(pool, account), explanation->euclidean ? "" : ", and ",
                     explanation->euclidean ? "" : greatest_by_distance(pool, account));
    const char *differ = cbw_pool_printf(pool, "that differ most in %s errors per million", metric);
    add_causes(
        document, explanation,
        cbw_pool_printf(pool, "The messages %s%s", differ, explanation->plain ? with_nearest : ""),
        account->messages);
    add_causes(document, explanation, cbw_pool_printf(pool, "The confusions %s", differ),
               account->confusions);
}

void cbw_section_causes(const CbwDocument *document, const CbwExplanation *explanation,
                        CbwSnrUnit unit) {
    if (explanation->euclidean && explanation->accounts->len + explanation->commonest->len)
        cbw_document_add(document, CBW_PARAGRAPH,
                         "Distances are squared Euclidean ones, at mean power 1, and a word's "
                         "power is over that mean.");
    for (guint i = 0; i < explanation->accounts->len; i++)
        add_account(cbw_document_within(document, "why"), explanation,
                    &g_array_index(explanation->accounts, CbwAccount, i), unit);
    if (!explanation->accounts->len && explanation->commonest->len)
        add_causes(document, explanation,
                   cbw_pool_printf(document->pool, "The commonest messages%s", with_nearest),
                   explanation->commonest);
}
