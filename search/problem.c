#include "search/problem.h"

#include "analysis/union_bound.h"
#include "base/clones.h"
#include "base/decibel.h"
#include "book/derive.h"

static uint32_t packed(const CbwWord *word) {
    return (uint32_t)word->minus[0];
}

static bool inherited(const CbwSearchSpec *spec, const CbwEntry *entry) {
    return spec->base && cbw_book_find(spec->base, entry->label);
}

static size_t distance_needed(const CbwSearchSpec *spec, const CbwEntry *a, const CbwEntry *b) {
    const CbwMessage x = a->message, y = b->message;
    if (cbw_message_is_marker(x) || cbw_message_is_marker(y)) {
        const bool standard = (cbw_message_is_marker(x) || inherited(spec, a)) &&
                              (cbw_message_is_marker(y) || inherited(spec, b));
        return standard ? 1 : MAX(1, spec->guard);
    }
    const int x_dtx = ~(x.ack | x.nack), y_dtx = ~(y.ack | y.nack);
    const int differs[CBW_ERROR_KINDS] = {[CBW_ACK_NACK] = (x.ack & y.nack) | (x.nack & y.ack),
                                          [CBW_ACK_DTX] = (x.ack & y_dtx) | (x_dtx & y.ack),
                                          [CBW_NACK_DTX] = (x.nack & y_dtx) | (x_dtx & y.nack)};
    size_t need = spec->min_distance;
    for (CbwErrorKind kind = 0; kind < CBW_ERROR_KINDS; kind++)
        need = MAX(need, differs[kind] ? spec->kind_distances[kind] : 0);
    return need;
}

static bool brief_is_sound(const CbwSearchSpec *spec, GError **error) {
    const CbwBook *messages = spec->messages;
    if (messages->length > CBW_MAX_SEARCH_LENGTH)
        return cbw_fail(error, "length %zu is past the search limit of %d", messages->length,
                        CBW_MAX_SEARCH_LENGTH);
    if (messages->size > CBW_MAX_SEARCH_MESSAGES)
        return cbw_fail(error, "%zu messages are past the search limit of %d", messages->size,
                        CBW_MAX_SEARCH_MESSAGES);
    const CbwBook *const books[] = {spec->base, spec->pins, spec->forbidden, spec->pool};
    for (size_t i = 0; i < G_N_ELEMENTS(books); i++)
        if (books[i] && (books[i]->length != messages->length || books[i]->ternary))
            return cbw_fail(
                error,
                "the search is for binary words of length %zu, but %s has %s words of length %zu",
                messages->length, books[i]->name, books[i]->ternary ? "ternary" : "binary",
                books[i]->length);
    return true;
}

static bool fix_words(CbwProblem *problem, const CbwBook *kept, GError **error) {
    const CbwBook *messages = problem->spec.messages;
    for (size_t i = 0; kept && i < kept->size; i++) {
        const CbwEntry *entry = &kept->entries[i], *own = cbw_book_find(messages, entry->label);
        if (!own && kept == problem->spec.base && cbw_message_is_marker(entry->message))
            continue;
        if (!own)
            return cbw_fail(error, "'%s' of %s is none of the messages searched for", entry->label,
                            kept->name);
        const size_t index = (size_t)(own - messages->entries);
        if (problem->fixed[index] && problem->words[index] != packed(&entry->word))
            return cbw_fail(error, "'%s' is given two different words", entry->label);
        problem->fixed[index] = true;
        problem->words[index] = packed(&entry->word);
    }
    return true;
}

/* PRE and POST are the base's, or else the standard's. */
static bool place_markers(CbwProblem *problem, GError **error) {
    const CbwSearchSpec *spec = &problem->spec;
    for (CbwMessageKind kind = CBW_PRE; kind <= CBW_POST; kind++) {
        const char *label = kind == CBW_PRE ? "PRE" : "POST";
        const CbwEntry *given = spec->base ? cbw_book_find(spec->base, label) : NULL;
        const CbwEntry *own = cbw_book_find(spec->messages, label);
        if (!given && problem->length != CBW_MARKER_LENGTH)
            continue;
        const CbwWord word = given ? given->word : cbw_marker_word(kind);
        if (spec->guard)
            problem->guard_words[problem->guard_count++] = packed(&word);
        if (own && !problem->fixed[own - spec->messages->entries]) {
            problem->fixed[own - spec->messages->entries] = true;
            problem->words[own - spec->messages->entries] = packed(&word);
        }
    }
    return !spec->guard || problem->guard_count ||
           cbw_fail(error, "a guard needs PRE and POST: length %d, or a base that has them",
                    CBW_MARKER_LENGTH);
}

static void bar_words(CbwProblem *problem) {
    const CbwBook *pool = problem->spec.pool, *forbidden = problem->spec.forbidden;
    if (!pool && !forbidden)
        return;
    const size_t bytes = ((size_t)1 << problem->length) / 8 + 1;
    problem->barred = memset(g_malloc(bytes), pool ? 0xff : 0, bytes);
    for (size_t i = 0; pool && i < pool->size; i++) {
        const uint32_t word = packed(&pool->entries[i].word);
        problem->barred[word / 8] &= (uint8_t) ~(1U << word % 8);
    }
    for (size_t i = 0; forbidden && i < forbidden->size; i++) {
        const uint32_t word = packed(&forbidden->entries[i].word);
        problem->barred[word / 8] |= (uint8_t)(1U << word % 8);
    }
}

static double pair_weight(const CbwBook *book, CbwMetric metric, size_t i, size_t j) {
    const CbwEntry *a = &book->entries[i], *b = &book->entries[j];
    return i == j ? 0
                  : (a->prior * cbw_metric_events(metric, a->message, b->message) +
                     b->prior * cbw_metric_events(metric, b->message, a->message)) /
                        cbw_metric_trials(metric, a->message, book->carriers);
}

/* Each bound is measured against its value for a book whose words are all equally far apart, so
 * that equal weights give the rare rlc errors an equal say. */
static bool weigh_metrics(CbwProblem *problem, GError **error) {
    const CbwSearchSpec *spec = &problem->spec;
    const size_t size = problem->size, metrics = cbw_metric_count(spec->messages->carriers, false);
    double totals[CBW_HEADLINE_METRICS] = {0}, in_all = 0, unit = 0;
    for (CbwMetric metric = (CbwMetric)metrics; metric-- > 0;) {
        for (size_t pair = 0; pair < size * size; pair++)
            totals[metric] += pair_weight(spec->messages, metric, pair / size, pair % size);
        if (totals[metric] > 0 && spec->weights[metric] > 0) {
            in_all += spec->weights[metric];
            unit = totals[metric];
        }
    }
    for (CbwMetric metric = 0; in_all > 0 && metric < metrics; metric++) {
        const double scale =
            totals[metric] > 0 ? spec->weights[metric] / in_all * unit / totals[metric] : 0;
        for (size_t pair = 0; pair < size * size; pair++)
            problem->weight[pair] +=
                scale * pair_weight(spec->messages, metric, pair / size, pair % size);
    }
    for (size_t d = 0; d <= problem->length; d++)
        problem->pairwise[d] = cbw_bound_pairwise(
            4.0 * (double)d, cbw_from_db(spec->esn0_db) * spec->messages->symbol_energy,
            spec->branches);
    return in_all > 0 ||
           cbw_fail(error, "the objective's errors cannot occur with these messages and priors");
}

/* One pair outweighs all pairs at any greater distance. */
static void weigh_spectrum(CbwProblem *problem) {
    const double pairs = (double)(problem->size * (problem->size - 1)) / 2;
    for (size_t pair = 0; pair < problem->size * problem->size; pair++)
        problem->weight[pair] = pair / problem->size != pair % problem->size;
    for (size_t d = 0; d <= problem->length; d++)
        problem->pairwise[d] = pow(pairs + 1, (double)problem->spec.min_distance - (double)d);
}

/* No choice of words changes the cost of a pair of given words. Where that cost is far above the
 * least that the other pairs can have, it would hide their differences in rounding. */
static void leave_out_given_pairs(CbwProblem *problem) {
    static const double far_above = 1e3;
    const size_t size = problem->size;
    double given = 0, least_of_others = 0;
    for (size_t i = 0; i < size; i++)
        for (size_t j = 0; j < i; j++)
            if (problem->fixed[i] && problem->fixed[j])
                given += problem->weight[i * size + j] *
                         problem->pairwise[cbw_distance(problem->words[i], problem->words[j])];
            else
                least_of_others +=
                    problem->weight[i * size + j] * problem->pairwise[problem->length];
    if (given <= far_above * least_of_others)
        return;
    problem->cost_left_out = given;
    for (size_t pair = 0; pair < size * size; pair++)
        if (problem->fixed[pair / size] && problem->fixed[pair % size])
            problem->weight[pair] = 0;
}

static int heaviest_first(const void *a, const void *b, void *loads) {
    const double gap =
        ((double *)loads)[*(const uint32_t *)b] - ((double *)loads)[*(const uint32_t *)a];
    return (gap > 0) - (gap < 0);
}

static void order_free_messages(CbwProblem *problem) {
    g_autofree double *loads = g_new0(double, problem->size);
    for (size_t i = 0; i < problem->size; i++) {
        for (size_t j = 0; j < problem->size; j++)
            loads[i] += problem->weight[i * problem->size + j];
        if (!problem->fixed[i])
            problem->free[problem->free_count++] = (uint32_t)i;
    }
    g_qsort_with_data(problem->free, (int)problem->free_count, sizeof(uint32_t), heaviest_first,
                      loads);
    problem->symmetric =
        problem->free_count == problem->size && !problem->guard_count && !problem->barred;
    if (problem->symmetric && problem->size) {
        problem->fixed[problem->free[0]] = true;
        memmove(problem->free, problem->free + 1, --problem->free_count * sizeof(uint32_t));
    }
}

/* The least that any free message needs from a message. */
static size_t least_need_from(const CbwProblem *problem, size_t message) {
    if (problem->spec.largest)
        return problem->spec.min_distance;
    size_t least = problem->length + 1;
    for (size_t f = 0; f < problem->free_count; f++)
        if (problem->free[f] != message)
            least = MIN(least, problem->need[message * problem->size + problem->free[f]]);
    return least;
}

CBW_USES_POPCOUNT
static void list_open_words(CbwProblem *problem) {
    g_autofree size_t *keep_off = g_new(size_t, problem->size);
    size_t among_free = problem->length + 1;
    for (size_t i = 0; i < problem->size; i++) {
        keep_off[i] = least_need_from(problem, i);
        among_free = MIN(among_free, problem->fixed[i] ? SIZE_MAX : keep_off[i]);
    }
    problem->least_need =
        problem->spec.largest || problem->free_count < 2 ? problem->spec.min_distance : among_free;
    if (problem->length > CBW_MAX_LISTED_LENGTH && !problem->spec.pool)
        return;
    problem->open_words = g_array_new(false, false, sizeof(uint32_t));
    for (uint32_t word = 0; word < 1U << MIN(problem->length, CBW_MAX_SEARCH_LENGTH); word++) {
        bool open = cbw_problem_permits(problem, word);
        for (size_t i = 0; open && i < problem->size; i++)
            open = !problem->fixed[i] || cbw_distance(word, problem->words[i]) >= keep_off[i];
        if (open)
            g_array_append_val(problem->open_words, word);
    }
}

CbwProblem *cbw_problem_create(const CbwSearchSpec *spec, GError **error) {
    if (!brief_is_sound(spec, error))
        return NULL;
    const CbwBook *messages = spec->messages;
    const size_t size = messages->size;
    g_autoptr(CbwProblem) problem = g_new(CbwProblem, 1);
    *problem = (CbwProblem){.spec = *spec,
                            .length = messages->length,
                            .size = size,
                            .words = g_new0(uint32_t, size + 1),
                            .fixed = g_new0(bool, size + 1),
                            .free = g_new(uint32_t, size + 1),
                            .weight = g_new0(double, size *size + 1),
                            .need = g_new0(uint8_t, size * size + 1)};
    if (!fix_words(problem, spec->base, error) || !fix_words(problem, spec->pins, error) ||
        !place_markers(problem, error))
        return NULL;
    if (spec->by_spectrum || spec->largest)
        weigh_spectrum(problem);
    else if (!weigh_metrics(problem, error))
        return NULL;
    for (size_t i = 0; i < size; i++)
        for (size_t j = 0; j < i; j++)
            problem->need[i * size + j] = problem->need[j * size + i] =
                (uint8_t)distance_needed(spec, &messages->entries[i], &messages->entries[j]);
    if (!spec->largest)
        leave_out_given_pairs(problem);
    bar_words(problem);
    order_free_messages(problem);
    list_open_words(problem);
    return g_steal_pointer(&problem);
}

void cbw_problem_destroy(CbwProblem *problem) {
    if (!problem)
        return;
    g_free(problem->words);
    g_free(problem->fixed);
    g_free(problem->free);
    g_free(problem->weight);
    g_free(problem->need);
    g_free(problem->barred);
    g_clear_pointer(&problem->open_words, g_array_unref);
    g_free(problem);
}

CBW_USES_POPCOUNT
static CbwScore score_pairs(const CbwProblem *problem, const uint32_t *words) {
    CbwScore score = {0};
    for (size_t i = 0; i < problem->size; i++)
        for (size_t j = 0; j < i; j++) {
            const size_t distance = cbw_distance(words[i], words[j]), pair = i * problem->size + j;
            score.cost += problem->weight[pair] * problem->pairwise[distance];
            score.shortfall += MAX(0, problem->need[pair] - (int64_t)distance);
        }
    return score;
}

CbwScore cbw_problem_score(const CbwProblem *problem, const uint32_t *words) {
    return score_pairs(problem, words);
}

CBW_USES_POPCOUNT
static CbwPairCounts count_pairs(const CbwProblem *problem, const uint32_t *words) {
    CbwPairCounts counts = {0};
    for (size_t i = 0; i < problem->size; i++)
        for (size_t j = 0; j < i; j++)
            counts.at[cbw_distance(words[i], words[j])] +=
                problem->weight[i * problem->size + j] > 0;
    return counts;
}

CbwPairCounts cbw_problem_pairs(const CbwProblem *problem, const uint32_t *words) {
    return count_pairs(problem, words);
}

int cbw_pairs_compare(const CbwPairCounts *a, const CbwPairCounts *b) {
    for (size_t distance = 0; distance < G_N_ELEMENTS(a->at); distance++)
        if (a->at[distance] != b->at[distance])
            return a->at[distance] < b->at[distance] ? -1 : 1;
    return 0;
}

CbwBook *cbw_problem_book(const CbwProblem *problem, const uint32_t *words, size_t count) {
    const CbwBook *messages = problem->spec.messages;
    CbwBook *book = cbw_book_copy_empty(messages);
    for (size_t i = 0, number = 0; i < count; i++) {
        char label[32];
        do
            g_snprintf(label, sizeof label, "w%zu", number++);
        while (i >= messages->size && cbw_book_find(messages, label));
        cbw_book_add(book, i < messages->size ? messages->entries[i].label : label,
                     (CbwWord){.minus = {words[i]}},
                     i < messages->size ? messages->entries[i].prior : 0);
    }
    return cbw_book_finish(book);
}
