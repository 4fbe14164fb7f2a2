/* The threshold proof against plain exhaustive search. */
#include "search/exact/threshold_proof.h"
#include "tests/unit/searching.h"

/* It cuts a branch only when the words placed already cost too much. */
static void try_every_book(const CbwProblem *problem, uint32_t *words, size_t depth, double cost,
                           double *least) {
    if (depth == problem->free_count) {
        *least = cost;
        return;
    }
    const size_t message = problem->free[depth];
    for (uint32_t word = 0; word >> problem->length == 0; word++) {
        double sum = cost;
        for (size_t i = 0; i < problem->size; i++)
            if (problem->fixed[i])
                sum += cbw_problem_pair_cost(problem, message, i, word, words[i]);
        for (size_t t = 0; t < depth; t++)
            sum += cbw_problem_pair_cost(problem, message, problem->free[t], word,
                                         words[problem->free[t]]);
        words[message] = word;
        if (sum < *least)
            try_every_book(problem, words, depth + 1, sum, least);
    }
}

/* The cost of the best book that one pass finds, or INFINITY. */
static double pass_at(const CbwProblem *problem, double threshold, uint64_t steps_per_turn) {
    CbwSearchResult *result = cbw_search_result_create(experiment.pool);
    g_autofree CbwPairFloor *floors = cbw_pair_floors(problem);
    g_autofree CbwFound *found = g_malloc0(cbw_found_bytes(problem->size));
    cbw_proof_begin_pass(&result->proof, problem, threshold, threshold);
    while (result->proof.subtrees->len)
        cbw_proof_advance(&result->proof, problem, floors, 4,
                          &(CbwStepBudget){&(CbwJob){.threads = 1}, steps_per_turn}, found);
    return found->size ? found->cost : INFINITY;
}

static CbwSearchSpec draw_spec(CbwRandom *random, size_t number) {
    static const char *const labels[] = {"A/N", "AN/D", "A/A", "D/NA", "AA/N", "N/AA", "N/D"};
    static const double snrs_db[] = {1, -6, 1, 8};
    const size_t length = 5 + number % 2, pinned = number / 2 % 3;
    CbwBook *messages = cbw_book_create("messages", length), *pins = cbw_book_create("", length);
    for (size_t i = 0; i < MAX(1, pinned) + 5 - number % 2; i++) {
        cbw_book_add(messages, labels[i], (CbwWord){0}, pow(cbw_random_uniform(random), 3));
        if (i < pinned)
            cbw_book_add(pins, labels[i], (CbwWord){{i ? 7 + 8 * cbw_random_below(random, 4) : 0}},
                         0);
    }
    messages->own_priors = true;
    messages->per_schedule = number % 5 == 0;
    CbwSearchSpec spec = balanced(lasting(cbw_book_finish(messages)));
    spec.pins = lasting(cbw_book_finish(pins));
    spec.min_distance = 1 + cbw_random_below(random, 2) + number % 2;
    spec.esn0_db = snrs_db[cbw_random_below(random, G_N_ELEMENTS(snrs_db))];
    spec.branches = number % 7 == 0;
    return spec;
}

TEST(a_pass_finds_the_optimum_just_under_its_threshold_and_nothing_below_it) {
    for (size_t number = 0; number < effort(60); number++) {
        CbwRandom random = cbw_random_create(9, CBW_STREAM_SEARCH, number);
        const CbwSearchSpec spec = draw_spec(&random, number);
        const CbwProblem *problem = cbw_problem_create(&spec, experiment.pool, NULL);
        g_autofree uint32_t *words = g_memdup2(problem->words, sizeof problem->words);
        double least = INFINITY;
        try_every_book(problem, words, 0, problem->objective.given_cost, &least);
        assert_true(cbw_proof_suits(problem) && isfinite(least));
        assert_within_share(pass_at(problem, least, number % 4 ? 1000000 : 1), least, 1e-9);
        assert_true(isinf(pass_at(problem, least * 0.999, 1000)));
    }
}

/* With the others in their places, so many of a good book's messages can be proved. */
TEST(a_pass_does_not_lose_a_three_carrier_book) {
    const CbwBook *book = catalogued("3c-searched");
    for (size_t first = 0; first < book->size; first += 5) {
        CbwBook *pins = cbw_book_copy_empty(book);
        for (size_t i = 10; i < book->size; i++)
            cbw_book_add_copy(pins, &book->entries[(first + i) % book->size]);
        CbwSearchSpec spec = on_rel8(3, 3);
        spec.pins = lasting(cbw_book_finish(pins));
        const CbwProblem *problem = cbw_problem_create(&spec, experiment.pool, NULL);
        uint32_t words[CBW_MAX_SEARCH_MESSAGES];
        for (size_t i = 0; i < problem->size; i++)
            words[i] =
                (uint32_t)cbw_book_find(book, spec.messages->entries[i].label)->word.minus[0];
        const double cost = cbw_problem_score(problem, words).cost;
        assert_between(pass_at(problem, cost, 10000), 0.99 * cost, cost);
    }
}

TEST(the_bound_and_the_proof_are_the_same_on_any_number_of_threads) {
    const CbwSearchSettings settings = {CBW_AUTO, 1, 0, 4000000, 8, 5};
    const Search one = search_with(on_rel8(3, 3), settings, 1),
                 three = search_with(on_rel8(3, 3), settings, 3);
    assert_between(one.result->bound, 2e-3, cbw_search_best(one.result)->cost);
    assert_true(one.result->bound == three.result->bound);
    assert_int_equal(one.result->proof.all_steps, three.result->proof.all_steps);
}

TEST(the_gap_in_db_brings_the_book_down_to_the_bound) {
    CbwSearchSpec spec = balanced(numbered_messages(2, 6));
    const uint32_t words[] = {0, 63};
    const double at_3_db = tail(sqrt(2 * 6 * pow(10, 0.3)));
    assert_near(cbw_objective_gap_db(&spec, words, at_3_db), 2, 1e-4);
    spec.by_spectrum = true;
    assert_true(isnan(cbw_objective_gap_db(&spec, words, at_3_db)));
}
