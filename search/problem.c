#include "search/problem.h"

#include "book/derive.h"

/* Unlisted words are drawn until one is permitted; the cap ends that where next to none is. */
enum { DRAWS_FOR_A_WORD = 1 << 16 };

static uint32_t packed(const CbwWord *word) {
    return (uint32_t)word->minus[0];
}

static bool inherited(const CbwSearchSpec *spec, const CbwEntry *entry) {
    return spec->base && cbw_book_find(spec->base, entry->label);
}

static size_t distance_needed(const CbwSearchSpec *spec, const CbwEntry *a, const CbwEntry *b) {
    const CbwMessage x = a->message, y = b->message;
    if (spec->messages->per_schedule && !cbw_messages_coincide(x, y))
        return 0;
    if (cbw_message_is_marker(x) || cbw_message_is_marker(y)) {
        const bool standard = (cbw_message_is_marker(x) || inherited(spec, a)) &&
                              (cbw_message_is_marker(y) || inherited(spec, b));
        return standard ? 1 : MAX(1, spec->guard);
    }
    const uint32_t x_dtx = ~(x.ack | x.nack), y_dtx = ~(y.ack | y.nack);
    const uint32_t differs[CBW_ERROR_KINDS] = {[CBW_ACK_NACK] = (x.ack & y.nack) | (x.nack & y.ack),
                                               [CBW_ACK_DTX] = (x.ack & y_dtx) | (x_dtx & y.ack),
                                               [CBW_NACK_DTX] =
                                                   (x.nack & y_dtx) | (x_dtx & y.nack)};
    size_t need = spec->min_distance;
    for (CbwErrorKind kind = 0; kind < CBW_ERROR_KINDS; kind++)
        need = MAX(need, differs[kind] ? spec->kind_distances[kind] : 0);
    return need;
}

static bool spec_is_valid(const CbwSearchSpec *spec, GError **error) {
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

static void set_barred(CbwProblem *problem, const CbwBook *book, bool barred) {
    for (size_t i = 0; book && i < book->size; i++) {
        const uint32_t word = packed(&book->entries[i].word), bit = 1U << word % 8;
        problem->barred[word / 8] = (uint8_t)((problem->barred[word / 8] & ~bit) | barred * bit);
    }
}

static void bar_words(CbwProblem *problem, CbwPool *memory) {
    const CbwBook *pool = problem->spec.pool, *forbidden = problem->spec.forbidden;
    if (!pool && !forbidden)
        return;
    const size_t bytes = ((size_t)1 << problem->length) / 8 + 1;
    problem->barred = memset(cbw_pool_zeros(memory, uint8_t, bytes), pool ? 0xff : 0, bytes);
    set_barred(problem, pool, false);
    set_barred(problem, forbidden, true);
}

static int heaviest_first(const void *a, const void *b, void *loads) {
    const double gap =
        ((double *)loads)[*(const uint32_t *)b] - ((double *)loads)[*(const uint32_t *)a];
    return (gap > 0) - (gap < 0);
}

static void order_free_messages(CbwProblem *problem) {
    for (uint32_t i = 0; i < problem->size; i++)
        if (!problem->fixed[i])
            problem->free[problem->free_count++] = i;
    g_qsort_with_data(problem->free, (int)problem->free_count, sizeof(uint32_t), heaviest_first,
                      problem->objective.load);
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
static void list_open_words(CbwProblem *problem, CbwPool *memory) {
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
    problem->open_words = cbw_pool_array(memory, sizeof(uint32_t));
    for (uint32_t word = 0; word < 1U << MIN(problem->length, CBW_MAX_SEARCH_LENGTH); word++) {
        bool open = cbw_problem_permits(problem, word);
        for (size_t i = 0; open && i < problem->size; i++)
            open = !problem->fixed[i] || cbw_distance(word, problem->words[i]) >= keep_off[i];
        if (open)
            g_array_append_val(problem->open_words, word);
    }
}

CbwProblem *cbw_problem_create(const CbwSearchSpec *spec, CbwPool *memory, GError **error) {
    if (!spec_is_valid(spec, error))
        return NULL;
    const CbwBook *messages = spec->messages;
    const size_t size = messages->size;
    CbwProblem *problem = cbw_pool_zeros(memory, CbwProblem, 1);
    *problem = (CbwProblem){*spec, messages->length, size};
    problem->need = cbw_pool_zeros(memory, uint8_t, size * size + 1);
    if (!fix_words(problem, spec->base, error) || !fix_words(problem, spec->pins, error) ||
        !place_markers(problem, error) ||
        !cbw_objective_init(&problem->objective, spec, problem->fixed, problem->words, memory,
                            error))
        return NULL;
    for (size_t i = 0; i < size; i++)
        for (size_t j = 0; j < i; j++)
            problem->need[i * size + j] = problem->need[j * size + i] =
                (uint8_t)distance_needed(spec, &messages->entries[i], &messages->entries[j]);
    bar_words(problem, memory);
    order_free_messages(problem);
    list_open_words(problem, memory);
    return problem;
}

CBW_USES_POPCOUNT
CbwScore cbw_problem_score(const CbwProblem *problem, const uint32_t *words) {
    CbwScore score = {0};
    for (size_t i = 0; i < problem->size; i++)
        for (size_t j = 0; j < i; j++) {
            const size_t distance = cbw_distance(words[i], words[j]), pair = i * problem->size + j;
            score.cost += cbw_pair_cost(&problem->objective, pair, distance);
            score.shortfall += MAX(0, problem->need[pair] - (int64_t)distance);
        }
    return score;
}

uint32_t cbw_random_word(const CbwProblem *problem, CbwRandom *random) {
    const GArray *open = problem->open_words;
    if (open)
        return g_array_index(open, uint32_t, cbw_random_below(random, open->len));
    uint32_t word = 0;
    for (size_t draw = 0; draw < DRAWS_FOR_A_WORD && (!draw || !cbw_problem_permits(problem, word));
         draw++)
        word = (uint32_t)cbw_random_below(random, (size_t)1 << problem->length);
    return word;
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
