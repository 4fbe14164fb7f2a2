#include "search/exact/threshold_proof.h"

#include "search/exact/lagrangian.h"

/* Each pass should take this many times the work of the last: with less, more of the work repeats
 * earlier passes, and with more, a stop wastes more. The rise adapts to that, within these limits.
 */
static const double growth = 2.5, least_rise = 0.002, most_rise = 0.04;

/* What is left of a subtree, and the best book in the rest. */
typedef struct {
    uint64_t steps;
    size_t count;
    CbwSubtree left[CBW_MAX_PROOF_MESSAGES + 1];
} Outcome;

typedef struct {
    const CbwProblem *problem;
    const CbwPairFloor *floors;
    const CbwStepBudget *budget;
    double threshold;
    const CbwSubtree *subtrees;
    bool splits; /* workers would go idle, so what is left at the top is halved */
} Wave;

typedef struct {
    const Wave *wave;
    const CbwSubtree *subtree;
    uint64_t last_step; /* it is set on reaching the subtree, so that every turn gets somewhere */
    uint32_t words[CBW_MAX_SEARCH_MESSAGES];
    Outcome *outcome;
} Walk;

bool cbw_proof_suits(const CbwProblem *problem) {
    return !problem->spec.largest && !problem->spec.by_spectrum && problem->free_count > 1 &&
           problem->free_count <= CBW_MAX_PROOF_MESSAGES &&
           problem->length >= CBW_MIN_PROOF_LENGTH && problem->length <= CBW_MAX_PROOF_LENGTH;
}

void cbw_proof_begin_pass(CbwProof *proof, const CbwProblem *problem, double bound, double cost) {
    const double grown = (double)proof->steps / (double)MAX(1, proof->last_steps);
    const double change = CLAMP(log(growth) / log(fmax(grown, 1.01)), 0.5, 2);
    proof->rise =
        proof->last_steps ? CLAMP(proof->rise * change, least_rise, most_rise) : most_rise;
    proof->threshold = fmin(cost, fmax(bound * (1 + proof->rise), cost / 16));
    proof->last_steps = proof->steps;
    proof->steps = 0;
    g_array_append_val(proof->subtrees, ((CbwSubtree){.end = 1U << problem->length}));
}

static void leave(const Walk *walk, size_t depth, uint32_t first, uint32_t end) {
    CbwSubtree *left = &walk->outcome->left[walk->outcome->count++];
    *left = (CbwSubtree){(uint32_t)depth, end};
    for (size_t t = 0; t < depth; t++)
        left->words[t] = walk->words[walk->wave->problem->free[t]];
    left->words[depth] = first;
}

static void leave_openings(const Walk *walk, const CbwNode *node, size_t first, size_t count,
                           uint32_t end) {
    const size_t half = walk->wave->splits && node->depth == walk->subtree->depth ? count / 2 : 0;
    if (half)
        leave(walk, node->depth, node->openings[first].word, node->openings[first + half].word);
    leave(walk, node->depth, node->openings[first + half].word, end);
}

/* Bit k of `twins` says that positions k and k + 1 agree in all words so far, so that only one
 * order of them need be tried. */
static void explore(Walk *walk, CbwNode *node, uint32_t twins) {
    const CbwProblem *problem = node->problem;
    const CbwSubtree *subtree = walk->subtree;
    const size_t depth = node->depth;
    Outcome *outcome = walk->outcome;
    if (depth == problem->free_count) {
        cbw_found_offer((CbwFound *)(outcome + 1), problem, walk->words);
        return;
    }
    if (!cbw_node_tighten(node, &outcome->steps))
        return;
    if (depth == subtree->depth)
        walk->last_step = outcome->steps + walk->wave->budget->steps;
    const uint32_t start = depth <= subtree->depth ? subtree->words[depth] : 0,
                   end = depth < subtree->depth    ? start + 1
                         : depth == subtree->depth ? subtree->end
                                                   : 1U << problem->length;
    size_t count = node->ends[1];
    while (count && node->openings[count - 1].word >= end)
        count--;
    for (size_t i = 0; i < count; i++) {
        const uint32_t word = node->openings[i].word;
        if (word < start || ~word & word >> 1 & twins)
            continue;
        if (depth >= subtree->depth &&
            (outcome->steps > walk->last_step || cbw_job_must_stop(walk->wave->budget->job))) {
            leave_openings(walk, node, i, count - i, end);
            return;
        }
        walk->words[problem->free[depth]] = word;
        g_auto(CbwNode) child = cbw_node_child(node, &node->openings[i]);
        explore(walk, &child, twins & ~(word ^ word >> 1));
    }
}

static void walk_subtree(const void *context, size_t index, void *record) {
    const Wave *wave = context;
    const CbwProblem *problem = wave->problem;
    Walk walk = {wave, &wave->subtrees[index], .outcome = record};
    memcpy(walk.words, problem->words, sizeof walk.words);
    g_auto(CbwNode) root = cbw_node_root(problem, wave->floors, wave->threshold);
    explore(&walk, &root, problem->symmetric ? (1U << (problem->length - 1)) - 1 : 0);
}

void cbw_proof_advance(CbwProof *proof, const CbwProblem *problem, const CbwPairFloor *floors,
                       size_t width, const CbwStepBudget *budget, CbwFound *found) {
    GArray *subtrees = proof->subtrees;
    const guint count = (guint)MIN(width, subtrees->len), kept = subtrees->len - count;
    const Wave wave = {
        problem,      floors, budget, proof->threshold, &g_array_index(subtrees, CbwSubtree, kept),
        count < width};
    const size_t bytes = sizeof(Outcome) + cbw_found_bytes(problem->size);
    g_autofree char *records = cbw_job_map(budget->job, count, bytes, walk_subtree, &wave);
    g_array_set_size(subtrees, kept);
    for (size_t i = 0; i < count; i++) {
        const Outcome *outcome = (const Outcome *)(records + i * bytes);
        const CbwFound *book = (const CbwFound *)(outcome + 1);
        g_array_append_vals(subtrees, outcome->left, (guint)outcome->count);
        proof->steps += outcome->steps;
        proof->all_steps += outcome->steps;
        if (book->size)
            cbw_found_offer(found, problem, book->words);
    }
}
