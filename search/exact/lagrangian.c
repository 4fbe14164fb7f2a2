/* The bound is the sum, over the unplaced messages, of each one's cheapest opening. Two terms in an
 * opening's value stand for the other unplaced messages: a tangent plane of the pairs' floor, and a
 * Lagrange penalty on each word of its sphere, since the spheres of a book do not overlap. Any
 * plane and any penalties give a bound; subgradient steps look for good ones. */
#include "search/exact/lagrangian.h"

enum { LANES = 8, HALF = CBW_MAX_PROOF_LENGTH / 2, MAX_SPACE = 1 << CBW_MAX_PROOF_LENGTH };

enum {
    ITERATIONS = 60, /* past these, branching is quicker than climbing on */
    STALLS = 4,      /* iterations without a better bound, after which the step is halved */
    DROP_EVERY = 3,  /* iterations; dropping openings costs about as much as one */
    OPENINGS_PER_STEP = 64
};

/* Steps aim a little past the threshold, so that they do not shrink to nothing before it. Each
 * keeps some of the last direction, which damps the zigzag. */
static const float aim = 1.01F, deflection = 0.6F;

/* The tangent's step for one of the penalties', and the most of the way that it goes at once. */
static const float tangent_pace = 400, longest_tangent_step = 0.2F;

/* Far more than single precision can lose in a bound, whose terms are 1 at most. */
static const float limit = 1 + 1e-4F;

typedef float Lanes __attribute__((vector_size(LANES * sizeof(float)), aligned(4), may_alias));

typedef struct {
    CbwNode *node;
    size_t rows, length, space;
    float constant, form[CBW_MAX_PROOF_MESSAGES][CBW_MAX_PROOF_MESSAGES];
    float least[CBW_MAX_PROOF_MESSAGES];       /* the value of each row's cheapest opening */
    uint32_t cheapest[CBW_MAX_PROOF_MESSAGES]; /* and its word */
    float sphere[MAX_SPACE], direction[MAX_SPACE], *values;
} Ascent;

static size_t row_count(const CbwNode *node) {
    return node->problem->free_count - node->depth;
}

/* Spheres have radius 1 from distance 3 on, and else just their centre. */
static size_t sphere_arms(const CbwProblem *problem) {
    return problem->least_need >= 3 ? problem->length : 0;
}

CbwNode cbw_node_root(const CbwProblem *problem, const CbwPairFloor *floors, double threshold) {
    const GArray *open = problem->open_words;
    CbwNode node = {problem,
                    floors,
                    threshold,
                    .placed_cost = (float)(problem->objective.given_cost / threshold),
                    .openings = g_new(CbwOpening, problem->free_count * open->len),
                    .penalties = g_new0(float, (size_t)1 << problem->length)};
    for (size_t row = 0, count = 0; row < problem->free_count; node.ends[++row] = count)
        for (guint w = 0; w < open->len; w++) {
            const uint32_t word = g_array_index(open, uint32_t, w);
            double cost = 0;
            for (size_t i = 0; i < problem->size; i++)
                if (problem->fixed[i])
                    cost += cbw_problem_pair_cost(problem, problem->free[row], i, word,
                                                  problem->words[i]);
            if (cost < limit * threshold)
                node.openings[count++] = (CbwOpening){word, (float)(cost / threshold)};
        }
    return node;
}

CBW_USES_POPCOUNT
CbwNode cbw_node_child(const CbwNode *parent, const CbwOpening *taken) {
    const CbwProblem *problem = parent->problem;
    const size_t rows = row_count(parent) - 1;
    CbwNode node = {problem,
                    parent->floors,
                    parent->threshold,
                    parent->depth + 1,
                    parent->placed_cost + taken->cost,
                    .openings = g_new(CbwOpening, parent->ends[rows + 1]),
                    .penalties = g_memdup2(parent->penalties, sizeof(float) << problem->length)};
    memcpy(node.tangent, parent->tangent + 1, rows * sizeof *node.tangent);
    for (size_t k = 0; k <= sphere_arms(problem); k++)
        node.penalties[taken->word ^ 1U << k >> 1] = 0;
    for (size_t row = 0, count = 0; row < rows; node.ends[++row] = count) {
        float added[CBW_MAX_PROOF_LENGTH + 1];
        for (size_t d = 0; d <= problem->length; d++)
            added[d] = (float)fmin(
                2, cbw_problem_pair_cost(problem, problem->free[node.depth + row],
                                         problem->free[parent->depth], 0, (1U << d) - 1) /
                       node.threshold);
        for (size_t i = parent->ends[row + 1]; i < parent->ends[row + 2]; i++) {
            const CbwOpening *each = &parent->openings[i];
            const float cost = each->cost + added[cbw_distance(each->word, taken->word)];
            node.openings[count] = (CbwOpening){each->word, cost};
            count += (cost < limit) & (each->excess + taken->excess < parent->slack);
        }
    }
    return node;
}

void cbw_node_clear(CbwNode *node) {
    g_free(node->openings);
    g_free(node->penalties);
}

CBW_INLINE float sum_of(const Lanes *lanes) {
    float sum = 0;
    for (size_t i = 0; i < LANES; i++)
        sum += (*lanes)[i];
    return sum;
}

/* Fills in the penalty of each word's sphere, and returns that of all words. */
CBW_INLINE float sum_spheres(Ascent *ascent) {
    const Lanes *penalties = (const Lanes *)ascent->node->penalties;
    const size_t vectors = ascent->space / LANES;
    const bool arms = sphere_arms(ascent->node->problem);
    Lanes all = {0};
    for (size_t v = 0; v < vectors; v++) {
        const Lanes own = penalties[v];
        Lanes sum = own;
        if (arms)
            sum += __builtin_shufflevector(own, own, 1, 0, 3, 2, 5, 4, 7, 6) +
                   __builtin_shufflevector(own, own, 2, 3, 0, 1, 6, 7, 4, 5) +
                   __builtin_shufflevector(own, own, 4, 5, 6, 7, 0, 1, 2, 3);
        for (size_t bit = 1; arms && bit < vectors; bit *= 2)
            sum += penalties[v ^ bit];
        ((Lanes *)ascent->sphere)[v] = sum;
        all += own;
    }
    return sum_of(&all);
}

/* A row of the form times a vector for each message. */
CBW_INLINE void apply_form(const Ascent *ascent, size_t row, float vectors[][CBW_MAX_PROOF_LENGTH],
                           float *restrict product) {
    float sum[CBW_MAX_PROOF_LENGTH] = {0};
    for (size_t other = 0; other < ascent->rows; other++)
#pragma GCC unroll 12
        for (size_t k = 0; k < CBW_MAX_PROOF_LENGTH; k++)
            sum[k] += ascent->form[row][other] * vectors[other][k];
    memcpy(product, sum, sizeof sum);
}

/* The plane's term for each pattern of half a word. */
CBW_INLINE void tabulate(const float *gradient, size_t bits, float *terms) {
    terms[0] = 0;
    for (size_t k = 0; k < bits; k++)
        terms[0] += 2 * gradient[k];
#pragma GCC unroll 6
    for (size_t k = 0; k < HALF; k++)
        if (k < bits)
#pragma omp simd
            for (size_t low = 0; low < 1U << k; low++)
                terms[low + (1U << k)] = terms[low] - 4 * gradient[k];
}

CBW_INLINE float evaluate(Ascent *ascent) {
    CbwNode *node = ascent->node;
    const size_t half = ascent->length / 2;
    float bound = node->placed_cost + ascent->constant - sum_spheres(ascent);
    for (size_t row = 0; row < ascent->rows; row++) {
        float gradient[CBW_MAX_PROOF_LENGTH], low[1 << HALF], high[1 << HALF], least = INFINITY;
        apply_form(ascent, row, node->tangent, gradient);
        tabulate(gradient, half, low);
        tabulate(gradient + half, ascent->length - half, high);
        uint32_t cheapest = 0;
        for (size_t i = node->ends[row]; i < node->ends[row + 1]; i++) {
            const uint32_t word = node->openings[i].word;
            const float value = (node->openings[i].cost + ascent->sphere[word]) +
                                (low[word & ((1U << half) - 1)] + high[word >> half]);
            ascent->values[i] = value;
            if (G_UNLIKELY(value < least)) {
                least = value;
                cheapest = word;
            }
        }
        ascent->least[row] = least;
        ascent->cheapest[row] = cheapest;
        for (size_t k = 0; k < ascent->length; k++)
            least -= gradient[k] * node->tangent[row][k];
        bound += least;
    }
    return bound;
}

static void drop_openings(const Ascent *ascent, float bound) {
    CbwNode *node = ascent->node;
    node->slack = limit - bound;
    for (size_t row = 0, i = 0, count = 0; row < ascent->rows; node->ends[++row] = count)
        for (; i < node->ends[row + 1]; i++) {
            const float excess = ascent->values[i] - ascent->least[row];
            node->openings[count] = node->openings[i];
            node->openings[count].excess = excess;
            count += excess < node->slack;
        }
}

/* Penalties rise where the cheapest openings' spheres overlap and fall where none lies, and the
 * tangent moves towards those openings. Polyak's rule sizes the step to gain `rise`. */
CBW_INLINE void climb(Ascent *ascent, float rise) {
    CbwNode *node = ascent->node;
    float away[CBW_MAX_PROOF_MESSAGES][CBW_MAX_PROOF_LENGTH] = {0}, *direction = ascent->direction;
    const size_t arms = sphere_arms(node->problem);
    float squares[CBW_MAX_PROOF_LENGTH] = {0}, norm = FLT_MIN;
    for (size_t row = 0; row < ascent->rows; row++) {
        const uint32_t word = ascent->cheapest[row];
        for (size_t k = 0; node->problem->least_need && k <= arms; k++)
            direction[word ^ 1U << k >> 1] += 1;
        for (size_t k = 0; k < ascent->length; k++)
            away[row][k] = 1 - 2 * (float)(word >> k & 1) - node->tangent[row][k];
    }
    for (size_t row = 0; row < ascent->rows; row++)
        for (size_t k = 0; k < CBW_MAX_PROOF_LENGTH; k++)
            squares[k] += ascent->form[row][row] * away[row][k] * away[row][k];
    for (size_t k = 0; k < ascent->length; k++)
        norm += 2 * tangent_pace * squares[k];
    typedef int32_t Mask __attribute__((vector_size(sizeof(Lanes))));
    Lanes sums = {0}, *penalties = (Lanes *)node->penalties, *moves = (Lanes *)direction;
    for (size_t v = 0; v < ascent->space / LANES; v++) {
        const Lanes move = moves[v] - 1;
        moves[v] = (Lanes)((Mask)move & ((move > 0) | (penalties[v] > 0)));
        sums += moves[v] * moves[v];
    }
    const float step = rise / (norm + sum_of(&sums)),
                share = MIN(longest_tangent_step, tangent_pace * step);
#pragma omp simd
    for (size_t word = 0; word < ascent->space; word++) {
        const float penalty = node->penalties[word] + step * direction[word];
        node->penalties[word] = MIN(MAX(penalty, 0), 1);
        direction[word] *= deflection;
    }
    for (size_t row = 0; row < ascent->rows; row++)
        for (size_t k = 0; k < CBW_MAX_PROOF_LENGTH; k++)
            node->tangent[row][k] += share * away[row][k];
}

CBW_USES_VECTORS
static bool ascend(Ascent *ascent, uint64_t *steps) {
    CbwNode *node = ascent->node;
    float best = -INFINITY, boldness = 1;
    for (int iteration = 0, stalls = 0, dropped = -DROP_EVERY; iteration < ITERATIONS;
         iteration++) {
        const float bound = evaluate(ascent);
        *steps += (node->ends[ascent->rows] + ascent->space) / OPENINGS_PER_STEP + ascent->rows;
        if (bound >= limit)
            return false;
        if (bound > best && iteration >= dropped + DROP_EVERY) {
            drop_openings(ascent, bound);
            dropped = iteration;
        }
        stalls = bound > best ? 0 : stalls + 1;
        best = MAX(best, bound);
        if (stalls == STALLS) {
            boldness /= 2;
            stalls = 0;
        }
        climb(ascent, boldness * (aim - bound));
    }
    return true;
}

bool cbw_node_tighten(CbwNode *node, uint64_t *steps) {
    const CbwPairFloor *floor = &node->floors[node->depth];
    const size_t rows = row_count(node), length = node->problem->length;
    g_autofree float *values = g_new(float, node->ends[rows]);
    g_autofree Ascent *ascent = g_new(Ascent, 1);
    ascent->node = node;
    ascent->rows = rows;
    ascent->length = length;
    ascent->space = (size_t)1 << length;
    ascent->values = values;
    ascent->constant = (float)(floor->constant / node->threshold);
    memset(ascent->direction, 0, sizeof(float) << length);
    for (size_t a = 0; a < rows; a++)
        for (size_t b = 0; b < rows; b++)
            ascent->form[a][b] = (float)(floor->form[a][b] / node->threshold);
    return ascend(ascent, steps);
}
