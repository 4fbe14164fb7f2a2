#include "search/verify.h"

#include "analysis/bound.h"
#include "base/clones.h"
#include "book/derive.h"

#include <math.h>

static bool holds_word(const CbwBook *book, const CbwWord *word) {
    for (size_t i = 0; i < book->size; i++)
        if (cbw_word_equal(&book->entries[i].word, word))
            return true;
    return false;
}

static bool keeps_words(const CbwBook *book, const CbwBook *kept, GError **error) {
    for (size_t i = 0; kept && i < kept->size; i++) {
        const CbwEntry *entry = &kept->entries[i], *own = cbw_book_find(book, entry->label);
        if (own ? !cbw_word_equal(&own->word, &entry->word)
                : !cbw_message_is_marker(entry->message))
            return cbw_fail(error, "%s does not have its word from %s", entry->label, kept->name);
    }
    return true;
}

static bool word_is_permitted(const CbwBrief *brief, const CbwEntry *entry, size_t length,
                              GError **error) {
    if (cbw_message_is_marker(entry->message) ||
        (brief->base && cbw_book_find(brief->base, entry->label)))
        return true;
    if (brief->forbidden && holds_word(brief->forbidden, &entry->word))
        return cbw_fail(error, "%s has a forbidden word", entry->label);
    if (brief->pool && !holds_word(brief->pool, &entry->word) &&
        !(brief->pins && cbw_book_find(brief->pins, entry->label)))
        return cbw_fail(error, "%s has a word from outside %s", entry->label, brief->pool->name);
    for (CbwMessageKind kind = CBW_PRE; kind <= CBW_POST; kind++) {
        const char *label = kind == CBW_PRE ? "PRE" : "POST";
        const CbwEntry *given = brief->base ? cbw_book_find(brief->base, label) : NULL;
        const CbwWord marker = given ? given->word : cbw_marker_word(kind);
        const size_t distance = cbw_word_distance(&entry->word, &marker);
        if ((given || length == CBW_MARKER_LENGTH) && distance < brief->guard)
            return cbw_fail(error, "%s is at distance %zu from %s, under the guard of %zu",
                            entry->label, distance, label, brief->guard);
    }
    return true;
}

CBW_USES_POPCOUNT
static bool keeps_distances(const CbwBrief *brief, const CbwBook *book, const bool *settled,
                            size_t index, GError **error) {
    const CbwEntry *entry = &book->entries[index];
    for (const CbwEntry *other = book->entries; other < entry; other++) {
        const size_t distance = cbw_word_distance(&entry->word, &other->word);
        const size_t need =
            brief->largest ? brief->min_distance : cbw_brief_need(brief, entry, other);
        if (distance < need && (!settled || settled[other - book->entries]))
            return cbw_fail(error, "%s and %s are at distance %zu, where %zu is asked",
                            other->label, entry->label, distance, need);
    }
    return true;
}

bool cbw_verify_constraints(const CbwBrief *brief, const CbwBook *book, const bool *settled,
                            GError **error) {
    for (size_t i = 0; i < book->size; i++)
        if ((!settled || settled[i]) &&
            !(word_is_permitted(brief, &book->entries[i], book->length, error) &&
              keeps_distances(brief, book, settled, i, error)))
            return false;
    return keeps_words(book, brief->base, error) && keeps_words(book, brief->pins, error);
}

bool cbw_verify_cost(const CbwProblem *problem, const CbwBook *book, double cost, GError **error) {
    const CbwBrief *brief = &problem->brief;
    double value = 0;
    if (brief->largest) {
        value = -(double)book->size;
    } else if (brief->by_spectrum) {
        const CbwSpectrum spectrum = cbw_spectrum_count(book);
        for (size_t distance = 0; distance <= book->length; distance++)
            value += (double)spectrum.pairs[distance] * problem->pairwise[distance];
    } else {
        const size_t metrics = cbw_metric_count(book->carriers, false);
        g_autofree CbwWeightedSpectrum *spectrum =
            cbw_spectrum_weigh(book, metrics, CBW_BY_SQUARED_EUCLIDEAN);
        for (CbwMetric metric = 0; metric < metrics; metric++)
            value += problem->metric_scale[metric] *
                     cbw_bound_rate(book, spectrum, metric,
                                    (CbwBoundModel){brief->branches, -INFINITY}, brief->esn0_db);
    }
    return fabs(value - cost) <= 1e-9 * fabs(value) ||
           cbw_fail(error, "its objective is %g, not %g", value, cost);
}
