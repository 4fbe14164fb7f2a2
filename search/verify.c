#include "search/verify.h"

#include "analysis/spectrum.h"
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

static bool is_new(const CbwSearchSpec *spec, const CbwEntry *entry) {
    return !cbw_message_is_marker(entry->message) &&
           !(spec->base && cbw_book_find(spec->base, entry->label));
}

static bool word_is_permitted(const CbwSearchSpec *spec, const CbwEntry *entry, size_t length,
                              GError **error) {
    if (!is_new(spec, entry))
        return true;
    if (spec->forbidden && holds_word(spec->forbidden, &entry->word))
        return cbw_fail(error, "%s has a forbidden word", entry->label);
    if (spec->pool && !holds_word(spec->pool, &entry->word) &&
        !(spec->pins && cbw_book_find(spec->pins, entry->label)))
        return cbw_fail(error, "%s has a word from outside %s", entry->label, spec->pool->name);
    for (CbwMessageKind kind = CBW_PRE; kind <= CBW_POST; kind++) {
        const char *label = kind == CBW_PRE ? "PRE" : "POST";
        const CbwEntry *given = spec->base ? cbw_book_find(spec->base, label) : NULL;
        const CbwWord marker = given ? given->word : cbw_marker_word(kind);
        const size_t distance = cbw_word_distance(&entry->word, &marker);
        if ((given || length == CBW_MARKER_LENGTH) && distance < spec->guard)
            return cbw_fail(error, "%s is at distance %zu from %s, under the guard of %zu",
                            entry->label, distance, label, spec->guard);
    }
    return true;
}

typedef enum { DTX, ACK, NACK, STATES } State;

static State state_of(const CbwEntry *entry, size_t block) {
    return entry->message.ack >> block & 1 ? ACK : entry->message.nack >> block & 1 ? NACK : DTX;
}

/* The chance that the schedule under which `sent` is sent allows `read` too. */
static double chance_allowed(const CbwBook *book, const CbwEntry *sent, const CbwEntry *read) {
    double chance = 1;
    for (size_t carrier = 0; book->per_schedule && carrier < book->carriers; carrier++) {
        const size_t own = cbw_message_blocks(sent->message, carrier),
                     other = cbw_message_blocks(read->message, carrier);
        if (other && own != other && book->both_ranks >> 2 * carrier & 1)
            chance *= own ? 0 : 0.5;
    }
    return chance;
}

static size_t distance_asked(const CbwSearchSpec *spec, size_t carriers, const CbwEntry *a,
                             const CbwEntry *b) {
    if (chance_allowed(spec->messages, a, b) == 0)
        return 0;
    if (!spec->largest && (cbw_message_is_marker(a->message) || cbw_message_is_marker(b->message)))
        return spec->guard && (is_new(spec, a) || is_new(spec, b)) ? spec->guard : 1;
    const size_t *kinds = spec->kind_distances,
                 by_states[STATES][STATES] = {[ACK][NACK] = kinds[CBW_ACK_NACK],
                                              [DTX][ACK] = kinds[CBW_ACK_DTX],
                                              [DTX][NACK] = kinds[CBW_NACK_DTX]};
    size_t asked = spec->min_distance;
    for (size_t block = 0; block < 2 * carriers; block++) {
        const State x = state_of(a, block), y = state_of(b, block);
        asked = MAX(asked, by_states[MIN(x, y)][MAX(x, y)]);
    }
    return asked;
}

CBW_USES_POPCOUNT
static bool keeps_distances(const CbwSearchSpec *spec, const CbwBook *book, const bool *settled,
                            size_t index, GError **error) {
    const CbwEntry *entry = &book->entries[index];
    for (const CbwEntry *other = book->entries; other < entry; other++) {
        const size_t distance = cbw_word_distance(&entry->word, &other->word);
        const size_t need = distance_asked(spec, book->carriers, entry, other);
        if (distance < need && (!settled || settled[other - book->entries]))
            return cbw_fail(error, "%s and %s are at distance %zu, where %zu is asked",
                            other->label, entry->label, distance, need);
    }
    return true;
}

bool cbw_verify_constraints(const CbwSearchSpec *spec, const CbwBook *book, const bool *settled,
                            GError **error) {
    /* The largest books have too many pairs to go through, and one distance for all. */
    const bool far_apart =
        spec->largest && cbw_spectrum_count(book).min_distance >= spec->min_distance;
    for (size_t i = 0; i < book->size; i++)
        if ((!settled || settled[i]) &&
            !(word_is_permitted(spec, &book->entries[i], book->length, error) &&
              (far_apart || keeps_distances(spec, book, settled, i, error))))
            return false;
    return keeps_words(book, spec->base, error) && keeps_words(book, spec->pins, error);
}

/* The chance of preferring a word at this distance, from the textbook's closed forms. */
static double chance_of_error(const CbwSearchSpec *spec, const CbwBook *book, size_t distance) {
    const double snr = (double)distance * book->symbol_energy * pow(10, spec->esn0_db / 10);
    const double one_branch = -expm1(-log1p(1 / snr) / 2) / 2;
    return spec->branches == 0   ? erfc(sqrt(snr)) / 2
           : spec->branches == 1 ? one_branch
                                 : one_branch * one_branch * (3 - 2 * one_branch);
}

/* The share of the carriers on which `a` has an ACK that `b` lacks. */
static double acks_lacking(const CbwEntry *a, const CbwEntry *b, size_t carriers) {
    size_t lacking = 0;
    for (size_t first = 0; first < 2 * carriers; first += 2)
        lacking += (state_of(a, first) == ACK && state_of(b, first) != ACK) ||
                   (state_of(a, first + 1) == ACK && state_of(b, first + 1) != ACK);
    return carriers ? (double)lacking / (double)carriers : 0;
}

/* The weighted mean of the union bounds, each over its value for chances of 1, in the unit of the
 * first that counts. */
CBW_USES_POPCOUNT
static double mean_of_bounds(const CbwSearchSpec *spec, const CbwBook *book) {
    double chances[CBW_MAX_SEARCH_LENGTH + 1], bounds[CBW_HEADLINE_METRICS] = {0},
                                               levels[CBW_HEADLINE_METRICS] = {0};
    for (size_t distance = 0; distance <= book->length; distance++)
        chances[distance] = chance_of_error(spec, book, distance);
    const CbwEntry *const end = book->entries + book->size;
    for (const CbwEntry *sent = book->entries; sent < end; sent++)
        for (const CbwEntry *read = book->entries; read < end; read++) {
            const double events[] = {[CBW_MISDETECTION] = read != sent,
                                     [CBW_PHY] = acks_lacking(sent, read, book->carriers),
                                     [CBW_RLC] = acks_lacking(read, sent, book->carriers)};
            for (CbwMetric metric = 0; metric < CBW_HEADLINE_METRICS; metric++) {
                const double weight =
                    sent->prior * chance_allowed(book, sent, read) * events[metric];
                levels[metric] += weight;
                bounds[metric] += weight * chances[cbw_word_distance(&sent->word, &read->word)];
            }
        }
    double sum = 0, weights = 0, unit = 0;
    for (CbwMetric metric = 0; metric < CBW_HEADLINE_METRICS; metric++)
        if (levels[metric] > 0 && spec->weights[metric] > 0) {
            unit = unit > 0 ? unit : levels[metric];
            sum += spec->weights[metric] * bounds[metric] / levels[metric];
            weights += spec->weights[metric];
        }
    return unit * sum / weights;
}

/* The counts as the digits of a number, whose units are the pairs at the least distance allowed. */
static double spectrum_as_number(const CbwSearchSpec *spec, const CbwBook *book) {
    const CbwSpectrum spectrum = cbw_spectrum_count(book);
    const double base = (double)book->size * (double)(book->size - 1) / 2 + 1;
    double number = 0;
    for (size_t distance = book->length + 1; distance-- > 0;)
        number = number / base + (double)spectrum.pairs[distance];
    return number * pow(base, (double)spec->min_distance);
}

bool cbw_verify_value(const CbwSearchSpec *spec, const CbwBook *book, double value,
                      GError **error) {
    const double own = spec->largest       ? (double)book->size
                       : spec->by_spectrum ? spectrum_as_number(spec, book)
                                           : mean_of_bounds(spec, book);
    const double underflow = 1e-290;
    return fabs(own - value) <= 1e-9 * own + underflow ||
           cbw_fail(error, "its objective is %g, not %g", own, value);
}

bool cbw_verify_order(const CbwBook *earlier, const CbwBook *later, GError **error) {
    const CbwSpectrum first = cbw_spectrum_count(earlier), second = cbw_spectrum_count(later);
    size_t distance = 0;
    while (distance < earlier->length && first.pairs[distance] == second.pairs[distance])
        distance++;
    return first.pairs[distance] <= second.pairs[distance] ||
           cbw_fail(error, "it is misplaced, by the pairs at distance %zu", distance);
}
