#include "run/checkpoint.h"

#include "reports/rates.h"

static uint64_t integer_at(const json_t *array, size_t index) {
    return (uint64_t)json_integer_value(json_array_get(array, index));
}

static double real_at(const json_t *array, size_t index) {
    return json_number_value(json_array_get(array, index));
}

static uint64_t integer_of(const json_t *object, const char *key) {
    return (uint64_t)json_integer_value(json_object_get(object, key));
}

static json_t *curve_json(const CbwCurve *curve) {
    json_t *points = json_array(), *confusion = json_array();
    for (size_t i = 0; i < curve->count; i++) {
        const CbwPoint *point = &curve->points[i];
        json_t *tallies = json_array();
        for (const CbwTally *t = point->tallies; t < point->tallies + curve->metrics; t++)
            json_array_append_new(tallies, json_pack("[IIIIff]", (json_int_t)t->trials,
                                                     (json_int_t)t->events, (json_int_t)t->squares,
                                                     (json_int_t)t->frames_hit, t->weighted,
                                                     t->weighted_squares));
        json_array_append_new(points, json_pack("[Iifo]", (json_int_t)point->frames, point->stop,
                                                point->scale, tallies));
    }
    for (size_t cell = 0; cell < curve->count * curve->cells; cell++)
        json_array_append_new(confusion, json_integer((json_int_t)curve->confusion[cell]));
    return json_pack("{sI sf so so}", "blocks", (json_int_t)curve->blocks, "seconds",
                     curve->seconds, "points", points, "confusion", confusion);
}

static void restore_curve(const json_t *state, CbwCurve *curve) {
    const json_t *points = json_object_get(state, "points");
    if (json_array_size(points) != curve->count)
        return;
    curve->blocks = integer_of(state, "blocks");
    curve->seconds = cbw_json_get_number(state, "seconds", 0);
    for (size_t i = 0; i < curve->count; i++) {
        const json_t *stored = json_array_get(points, i);
        CbwPoint *point = &curve->points[i];
        point->frames = integer_at(stored, 0);
        point->stop = (CbwStop)MIN(integer_at(stored, 1), CBW_STOPPED_ON_TIME);
        point->scale = real_at(stored, 2);
        for (size_t metric = 0; metric < curve->metrics; metric++) {
            const json_t *t = json_array_get(json_array_get(stored, 3), metric);
            point->tallies[metric] =
                (CbwTally){integer_at(t, 0), integer_at(t, 1), integer_at(t, 2),
                           integer_at(t, 3), real_at(t, 4),    real_at(t, 5)};
        }
    }
    for (size_t cell = 0; cell < curve->count * curve->cells; cell++)
        curve->confusion[cell] = integer_at(json_object_get(state, "confusion"), cell);
}

static json_t *words_json(const uint32_t *words, size_t count) {
    json_t *array = json_array();
    for (size_t k = 0; k < count; k++)
        json_array_append_new(array, json_integer(words[k]));
    return array;
}

static uint32_t word_at(const json_t *words, size_t index, const CbwProblem *problem) {
    return (uint32_t)integer_at(words, index) & ((1U << problem->length) - 1);
}

static json_t *proof_json(const CbwProof *proof) {
    json_t *subtrees = json_array();
    for (guint i = 0; i < proof->subtrees->len; i++) {
        const CbwSubtree *each = &g_array_index(proof->subtrees, CbwSubtree, i);
        json_array_append_new(
            subtrees, json_pack("[oi]", words_json(each->words, each->depth + 1), each->end));
    }
    return json_pack("{sf sf sI sI sI so}", "threshold", proof->threshold, "rise", proof->rise,
                     "steps", (json_int_t)proof->steps, "last_steps", (json_int_t)proof->last_steps,
                     "all_steps", (json_int_t)proof->all_steps, "subtrees", subtrees);
}

static void restore_proof(const json_t *state, const CbwProblem *problem, CbwProof *proof) {
    const json_t *subtrees = json_object_get(state, "subtrees");
    *proof = (CbwProof){cbw_json_get_number(state, "threshold", 0),
                        cbw_json_get_number(state, "rise", 0),
                        integer_of(state, "steps"),
                        integer_of(state, "last_steps"),
                        integer_of(state, "all_steps"),
                        proof->subtrees};
    for (size_t i = 0; i < json_array_size(subtrees); i++) {
        const json_t *stored = json_array_get(subtrees, i), *words = json_array_get(stored, 0);
        CbwSubtree subtree = {(uint32_t)MIN(json_array_size(words) - 1, CBW_MAX_PROOF_MESSAGES - 1),
                              (uint32_t)integer_at(stored, 1)};
        for (size_t t = 0; t <= subtree.depth; t++)
            subtree.words[t] = word_at(words, t, problem);
        g_array_append_val(proof->subtrees, subtree);
    }
}

static json_t *history_json(const GArray *history) {
    json_t *marks = json_array();
    for (guint i = 0; i < history->len; i++) {
        const CbwImprovement mark = g_array_index(history, CbwImprovement, i);
        json_array_append_new(marks, json_pack("[ff]", mark.seconds, mark.cost));
    }
    return marks;
}

static void restore_history(const json_t *state, GArray *history) {
    const json_t *mark = NULL;
    for (size_t i = 0; (mark = json_array_get(json_object_get(state, "history"), i)); i++)
        g_array_append_val(history, ((CbwImprovement){real_at(mark, 0), real_at(mark, 1)}));
}

static json_t *search_json(const CbwSearchResult *result) {
    json_t *candidates = json_array();
    for (guint i = 0; i < result->candidates->len; i++) {
        const CbwFound *found = result->candidates->pdata[i];
        json_array_append_new(
            candidates, json_pack("[fo]", found->cost, words_json(found->words, found->size)));
    }
    return json_pack("{si ss so sI sI sI sf so so so so}", "verdict", result->verdict, "reason",
                     result->reason, "bound", cbw_json_number(result->bound), "word_sets",
                     (json_int_t)result->word_sets, "generation", (json_int_t)result->generation,
                     "steps", (json_int_t)result->steps, "seconds", result->seconds, "candidates",
                     candidates, "history", history_json(result->history), "packed",
                     words_json((const uint32_t *)result->packed->data, result->packed->len),
                     "proof", proof_json(&result->proof));
}

static CbwFound *found_of(const json_t *stored, const CbwProblem *problem) {
    const json_t *words = json_array_get(stored, 1);
    const size_t size = json_array_size(words);
    if (problem->spec.largest ? size < problem->size : size != problem->size)
        return NULL;
    CbwFound *found = g_malloc0(cbw_found_bytes(size));
    found->size = size;
    for (size_t k = 0; k < size; k++)
        found->words[k] = word_at(words, k, problem);
    found->cost =
        problem->spec.largest ? -(double)size : cbw_problem_score(problem, found->words).cost;
    return found;
}

static int best_first(const void *a, const void *b, void *problem) {
    return cbw_found_compare(problem, *(CbwFound *const *)a, *(CbwFound *const *)b);
}

static void restore_search(const json_t *state, const CbwProblem *problem,
                           CbwSearchResult *result) {
    const json_t *candidates = json_object_get(state, "candidates");
    for (size_t i = 0; i < json_array_size(candidates); i++) {
        CbwFound *found = found_of(json_array_get(candidates, i), problem);
        if (!found) {
            g_ptr_array_set_size(result->candidates, 0);
            return;
        }
        g_ptr_array_add(result->candidates, found);
    }
    /* The first release stored no "packed", and lost differences between these costs in rounding.
     * Its books stand, but not their order nor its proofs. */
    const json_t *packed = json_object_get(state, "packed");
    if (!packed && (problem->spec.by_spectrum || problem->objective.cost_left_out > 0)) {
        g_ptr_array_sort_with_data(result->candidates, best_first, (void *)problem);
        result->verdict = result->candidates->len ? CBW_BEST_FOUND : CBW_UNDECIDED;
        return;
    }
    if (!candidates)
        return;
    for (size_t k = 0; k < json_array_size(packed); k++)
        g_array_append_val(result->packed, (uint32_t){word_at(packed, k, problem)});
    restore_history(state, result->history);
    result->verdict = (CbwVerdict)MIN(integer_of(state, "verdict"), CBW_IMPOSSIBLE);
    g_free(result->reason);
    result->reason = g_strdup(cbw_json_get_text(state, "reason"));
    result->bound = cbw_json_get_number(state, "bound",
                                        result->verdict == CBW_IMPOSSIBLE ? INFINITY : -INFINITY);
    result->word_sets = (int64_t)integer_of(state, "word_sets");
    result->generation = integer_of(state, "generation");
    result->steps = integer_of(state, "steps");
    result->seconds = cbw_json_get_number(state, "seconds", 0);
    restore_proof(json_object_get(state, "proof"), problem, &result->proof);
}

static json_t *score_json(const CbwLinkScore *score) {
    return json_pack("{so so so so}", "snr", cbw_required_snr_json(score->snr), "ratio",
                     cbw_json_number(score->ratio), "ack_missed", cbw_json_number(score->rates[0]),
                     "nack_as_ack", cbw_json_number(score->rates[1]));
}

static CbwLinkScore score_of(const json_t *state) {
    return (CbwLinkScore){cbw_required_snr_of(json_object_get(state, "snr")),
                          cbw_json_get_number(state, "ratio", NAN),
                          {cbw_json_get_number(state, "ack_missed", NAN),
                           cbw_json_get_number(state, "nack_as_ack", NAN)}};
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

static json_t *descent_json(const CbwDescent *descent) {
    g_autofree guchar *bytes = g_malloc_n(descent->count, sizeof(float));
    copy_little_endian(bytes, descent->state, descent->count);
    g_autofree char *floats = g_base64_encode(bytes, descent->count * sizeof(float));
    return json_pack("{sI sf sf sf ss so}", "steps", (json_int_t)descent->steps, "seconds",
                     descent->seconds, "esn0_db", descent->esn0_db, "ratio", descent->ratio,
                     "floats", floats, "history", history_json(descent->history));
}

static void restore_descent(const json_t *state, CbwDescent *descent) {
    gsize size = 0;
    g_autofree guchar *bytes = g_base64_decode(cbw_json_get_text(state, "floats"), &size);
    if (size != descent->count * sizeof(float))
        return;
    copy_little_endian(descent->state, bytes, descent->count);
    descent->steps = integer_of(state, "steps");
    descent->seconds = cbw_json_get_number(state, "seconds", 0);
    descent->esn0_db = cbw_json_get_number(state, "esn0_db", 0);
    descent->ratio = cbw_json_get_number(state, "ratio", 1);
    restore_history(state, descent->history);
}

json_t *cbw_checkpoint_of(CbwStep step) {
    json_t *state = step.curve     ? curve_json(step.curve)
                    : step.search  ? search_json(step.search)
                    : step.score   ? score_json(step.score)
                    : step.descent ? descent_json(step.descent)
                                   : cbw_required_snr_json(*step.snr);
    if (step.per_schedule)
        json_object_set_new(state, "per_schedule", json_true());
    return state;
}

bool cbw_checkpoint_restore(const json_t *state, CbwStep step) {
    /* The first release counted a reused word as an error of the receiver's. */
    if (step.per_schedule && !json_object_get(state, "per_schedule"))
        return false;
    if (step.curve)
        restore_curve(state, step.curve);
    else if (step.search)
        restore_search(state, step.problem, step.search);
    else if (step.score)
        *step.score = score_of(state);
    else if (step.descent)
        restore_descent(state, step.descent);
    else
        *step.snr = cbw_required_snr_of(state);
    return json_is_object(state);
}
