#include "reports/sections.h"
#include "run/runs.h"

/* An object or array of a state. One walk over a step's fields either stores or restores them. */
typedef struct {
    json_t *json;
    bool restoring;
    size_t items; /* walked so far */
} Node;

/* Takes a value, and returns what is stored under the key; a NULL key is an array's next item. */
static json_t *exchange(Node *node, const char *key, json_t *value) {
    if (node->restoring)
        json_decref(value);
    else if (key)
        json_object_set_new(node->json, key, value);
    else
        json_array_append_new(node->json, value);
    return key ? json_object_get(node->json, key) : json_array_get(node->json, node->items++);
}

static Node walk_array(Node *parent, const char *key) {
    return (Node){exchange(parent, key, json_array()), parent->restoring};
}

/* Restoring makes room in `items` for those that are stored. */
static Node walk_list(Node *parent, const char *key, GArray *items) {
    const Node list = walk_array(parent, key);
    if (list.restoring && g_array_set_size(items, (guint)json_array_size(list.json))->len)
        memset(items->data, 0, (size_t)items->len * g_array_get_element_size(items));
    return list;
}

static uint64_t walk_integer(Node *node, const char *key, uint64_t value) {
    return (uint64_t)json_integer_value(exchange(node, key, json_integer((json_int_t)value)));
}

static void walk_count(Node *node, const char *key, uint64_t *count) {
    *count = walk_integer(node, key, *count);
}

/* One that was not finite is left as it is. */
static void walk_real(Node *node, const char *key, double *value) {
    const json_t *stored = exchange(node, key, cbw_json_number(*value));
    *value = json_is_number(stored) ? json_number_value(stored) : *value;
}

static void walk_words(Node list, uint32_t *words, size_t count, const CbwProblem *problem) {
    const uint32_t mask = list.restoring ? (1U << problem->length) - 1 : UINT32_MAX;
    for (size_t k = 0; k < count; k++)
        words[k] = (uint32_t)walk_integer(&list, NULL, words[k]) & mask;
}

static void walk_point(Node node, CbwPoint *point, size_t metrics) {
    walk_count(&node, NULL, &point->frames);
    const uint64_t stop = walk_integer(&node, NULL, point->stop);
    point->stop = (CbwStop)MIN(stop, CBW_STOPPED_ON_TIME);
    walk_real(&node, NULL, &point->scale);
    Node tallies = walk_array(&node, NULL);
    for (CbwTally *tally = point->tallies; tally < point->tallies + metrics; tally++) {
        Node sums = walk_array(&tallies, NULL);
        walk_count(&sums, NULL, &tally->trials);
        walk_count(&sums, NULL, &tally->events);
        walk_count(&sums, NULL, &tally->squares);
        walk_count(&sums, NULL, &tally->frames_hit);
        walk_real(&sums, NULL, &tally->weighted);
        walk_real(&sums, NULL, &tally->weighted_squares);
    }
}

static void walk_curve(Node *state, CbwCurve *curve) {
    if (state->restoring && json_array_size(json_object_get(state->json, "points")) != curve->count)
        return;
    walk_count(state, "blocks", &curve->blocks);
    walk_real(state, "seconds", &curve->seconds);
    Node points = walk_array(state, "points"), confusion = walk_array(state, "confusion");
    for (size_t i = 0; i < curve->count; i++)
        walk_point(walk_array(&points, NULL), &curve->points[i], curve->metrics);
    for (size_t cell = 0; cell < curve->count * curve->cells; cell++)
        walk_count(&confusion, NULL, &curve->confusion[cell]);
}

static void walk_proof(Node node, const CbwProblem *problem, CbwProof *proof) {
    walk_real(&node, "threshold", &proof->threshold);
    walk_real(&node, "rise", &proof->rise);
    walk_count(&node, "steps", &proof->steps);
    walk_count(&node, "last_steps", &proof->last_steps);
    walk_count(&node, "all_steps", &proof->all_steps);
    Node subtrees = walk_list(&node, "subtrees", proof->subtrees);
    for (guint i = 0; i < proof->subtrees->len; i++) {
        CbwSubtree *each = &g_array_index(proof->subtrees, CbwSubtree, i);
        Node pair = walk_array(&subtrees, NULL), words = walk_array(&pair, NULL);
        if (node.restoring)
            each->depth =
                (uint32_t)MIN(json_array_size(words.json) - 1, CBW_MAX_PROOF_MESSAGES - 1);
        walk_words(words, each->words, each->depth + 1, problem);
        each->end = (uint32_t)walk_integer(&pair, NULL, each->end);
    }
}

static void walk_history(Node *state, GArray *history) {
    Node marks = walk_list(state, "history", history);
    for (guint i = 0; i < history->len; i++) {
        Node mark = walk_array(&marks, NULL);
        walk_real(&mark, NULL, &g_array_index(history, CbwImprovement, i).seconds);
        walk_real(&mark, NULL, &g_array_index(history, CbwImprovement, i).cost);
    }
}

static void store_candidates(Node list, const GPtrArray *candidates) {
    for (guint i = 0; i < candidates->len; i++) {
        CbwFound *found = candidates->pdata[i];
        Node pair = walk_array(&list, NULL);
        walk_real(&pair, NULL, &found->cost);
        walk_words(walk_array(&pair, NULL), found->words, found->size, NULL);
    }
}

static int best_first(const void *a, const void *b, void *problem) {
    return cbw_found_compare(problem, *(CbwFound *const *)a, *(CbwFound *const *)b);
}

/* Their costs are worked out anew. It returns whether the rest of the state is to be restored. */
static bool restore_candidates(const json_t *state, const CbwProblem *problem,
                               CbwSearchResult *result) {
    const json_t *list = json_object_get(state, "candidates");
    for (size_t i = 0; i < json_array_size(list); i++) {
        json_t *words = json_array_get(json_array_get(list, i), 1);
        const size_t size = json_array_size(words);
        if (problem->spec.largest ? size < problem->size : size != problem->size) {
            g_ptr_array_set_size(result->candidates, 0);
            return false;
        }
        CbwFound *found = g_malloc0(cbw_found_bytes(size));
        found->size = size;
        walk_words((Node){words, true}, found->words, size, problem);
        found->cost =
            problem->spec.largest ? -(double)size : cbw_problem_score(problem, found->words).cost;
        g_ptr_array_add(result->candidates, found);
    }
    /* The first release stored no "packed", and lost differences between these costs in rounding.
     * Its books stand, but not their order nor its proofs. */
    if (!json_object_get(state, "packed") &&
        (problem->spec.by_spectrum || problem->objective.cost_left_out > 0)) {
        g_ptr_array_sort_with_data(result->candidates, best_first, (void *)problem);
        result->verdict = result->candidates->len ? CBW_BEST_FOUND : CBW_UNDECIDED;
        return false;
    }
    return list;
}

static void walk_search(Node *state, const CbwProblem *problem, CbwSearchResult *result) {
    if (!state->restoring)
        store_candidates(walk_array(state, "candidates"), result->candidates);
    else if (!restore_candidates(state->json, problem, result))
        return;
    const uint64_t verdict = walk_integer(state, "verdict", result->verdict);
    result->verdict = (CbwVerdict)MIN(verdict, CBW_IMPOSSIBLE);
    const json_t *reason = exchange(state, "reason", json_string(result->reason));
    if (state->restoring) {
        result->reason = cbw_pool_printf(result->pool, "%s", cbw_json_text(reason));
        result->bound = result->verdict == CBW_IMPOSSIBLE ? INFINITY : -INFINITY;
    }
    walk_real(state, "bound", &result->bound);
    result->word_sets = (int64_t)walk_integer(state, "word_sets", (uint64_t)result->word_sets);
    walk_count(state, "generation", &result->generation);
    walk_count(state, "steps", &result->steps);
    walk_real(state, "seconds", &result->seconds);
    walk_history(state, result->history);
    const Node packed = walk_list(state, "packed", result->packed);
    walk_words(packed, (uint32_t *)result->packed->data, result->packed->len, problem);
    walk_proof((Node){exchange(state, "proof", json_object()), state->restoring}, problem,
               &result->proof);
}

static void walk_score(Node *state, CbwLinkScore *score) {
    const json_t *snr = exchange(state, "snr", cbw_required_snr_json(score->snr));
    if (state->restoring)
        *score = (CbwLinkScore){cbw_required_snr_of(snr), NAN, {NAN, NAN}};
    walk_real(state, "ratio", &score->ratio);
    walk_real(state, "ack_missed", &score->rates[0]);
    walk_real(state, "nack_as_ack", &score->rates[1]);
}

/* Between the machine's order of bytes and little-endian, either way. */
static void copy_little_endian(void *to, const void *from, size_t floats) {
    for (size_t i = 0; i < floats; i++) {
        uint32_t bits = 0;
        memcpy(&bits, (const char *)from + i * sizeof bits, sizeof bits);
        bits = GUINT32_TO_LE(bits);
        memcpy((char *)to + i * sizeof bits, &bits, sizeof bits);
    }
}

static void walk_descent(Node *state, CbwDescent *descent) {
    gsize size = descent->count * sizeof(float);
    g_autofree guchar *own = g_malloc(size);
    copy_little_endian(own, descent->state, descent->count);
    g_autofree char *text = g_base64_encode(own, size);
    g_autofree guchar *stored =
        g_base64_decode(cbw_json_text(exchange(state, "floats", json_string(text))), &size);
    if (size != descent->count * sizeof(float))
        return;
    copy_little_endian(descent->state, stored, descent->count);
    walk_count(state, "steps", &descent->steps);
    walk_real(state, "seconds", &descent->seconds);
    walk_real(state, "esn0_db", &descent->esn0_db);
    walk_real(state, "ratio", &descent->ratio);
    walk_history(state, descent->history);
}

static void walk_step(Node state, CbwStep step) {
    if (step.curve)
        walk_curve(&state, step.curve);
    else if (step.search)
        walk_search(&state, step.problem, step.search);
    else if (step.score)
        walk_score(&state, step.score);
    else if (step.descent)
        walk_descent(&state, step.descent);
    else if (state.restoring)
        *step.snr = cbw_required_snr_of(state.json);
    else
        json_object_update_new(state.json, cbw_required_snr_json(*step.snr));
}

json_t *cbw_checkpoint_of(CbwStep step) {
    json_t *state = json_object();
    walk_step((Node){state}, step);
    if (step.per_schedule)
        json_object_set_new(state, "per_schedule", json_true());
    return state;
}

bool cbw_checkpoint_restore(const json_t *state, CbwStep step) {
    /* The first release counted a reused word as an error of the receiver's. */
    if (step.per_schedule && !json_object_get(state, "per_schedule"))
        return false;
    walk_step((Node){(json_t *)state, true}, step);
    return json_is_object(state);
}
