#include "analysis/equivalence.h"
#include "analysis/spectrum.h"
#include "book/derive.h"
#include "search/heuristic/move_costs.h"
#include "search/relax.h"
#include "search/verify.h"
#include "tests/unit/searching.h"

static CbwSearchSpec largest(size_t length, size_t distance) {
    return (CbwSearchSpec){numbered_messages(1, length), .min_distance = distance, .largest = true};
}

/* A pair's cost is capped at the unit. */
static double cost_of_book(const CbwProblem *problem, const uint32_t *words, double unit,
                           double penalty) {
    double cost = penalty * (double)cbw_problem_score(problem, words).shortfall;
    for (size_t i = 0; i < problem->size; i++)
        for (size_t j = 0; j < i; j++)
            cost += fmin(1, cbw_pair_cost(&problem->objective, i * problem->size + j,
                                          cbw_distance(words[i], words[j])) /
                                unit);
    return cost;
}

TEST(incremental_costs_equal_a_fresh_count) {
    g_autoptr(CbwBook) messages = built_in("3c-patent");
    const CbwSearchSpec spec = {
        .messages = messages, .min_distance = 3, .weights = {1, 1, 1}, .esn0_db = 1};
    const CbwProblem *problem = cbw_problem_create(&spec, experiment.pool, NULL);
    CbwRandom random = cbw_random_create(7, CBW_STREAM_SEARCH, 0);
    uint32_t words[26];
    for (size_t i = 0; i < problem->size; i++)
        words[i] = (uint32_t)messages->entries[i].word.minus[0];
    g_auto(CbwMoveCosts) table = cbw_move_costs_create(problem, &random, words);
    const double unit = 0.01, penalty = 0.5;
    cbw_move_costs_reset(&table, unit, penalty);
    for (size_t move = 0; move < 300; move++) {
        const size_t mover = cbw_random_below(&random, problem->free_count),
                     slot = move % 2
                                ? cbw_random_below(&random, table.slot_count)
                                : table.slot_of[cbw_random_below(&random, problem->free_count)];
        const double before = cost_of_book(problem, words, unit, penalty),
                     promised = cbw_move_costs_change(&table, mover, slot);
        cbw_move_costs_move(&table, mover, slot);
        assert_near(promised, cost_of_book(problem, words, unit, penalty) - before, 1e-4);
    }
}

TEST(the_independent_check_refuses_a_wrong_value_or_order) {
    g_autoptr(CbwBook) book = built_in("3c-proposal-rel8"), patent = built_in("3c-patent"),
                       free_book = built_in("3c-proposal-free");
    static const double reference[] = {1.068739e-2, 7.217533e-3, 3.516841e-4};
    for (CbwMetric metric = 0; metric < CBW_HEADLINE_METRICS; metric++) {
        CbwSearchSpec spec = {book, .esn0_db = 1};
        spec.weights[metric] = 1;
        const double value = union_bound(book, metric);
        assert_within_share(value, reference[metric], 1e-6);
        assert_true(cbw_verify_value(&spec, book, value, NULL));
        assert_false(cbw_verify_value(&spec, book, value * (1 + 1e-8), NULL));
    }
    assert_true(cbw_verify_order(patent, free_book, NULL));
    assert_false(cbw_verify_order(free_book, patent, NULL));
}

static void spoil_chances(CbwProblem *problem) {
    problem->objective.pairwise[4] *= 1.001;
}

static void spoil_weights(CbwProblem *problem) {
    problem->objective.weight[problem->size] *= 2;
}

static void spoil_needs(CbwProblem *problem) {
    memset(problem->need, 0, problem->size * problem->size);
}

TEST(a_fault_in_any_table_of_the_methods_is_caught) {
    static void (*const faults[])(CbwProblem *) = {spoil_chances, spoil_weights, spoil_needs};
    g_autoptr(CbwBook) messages = built_in("3c-patent");
    for (size_t i = 0; i < G_N_ELEMENTS(faults); i++) {
        CbwProblem *problem = cbw_problem_create(
            &(CbwSearchSpec){messages, .min_distance = 3, .weights = {1}, .esn0_db = -6},
            experiment.pool, NULL);
        CbwSearchResult *result = cbw_search_result_create(experiment.pool);
        g_autoptr(GError) error = NULL;
        faults[i](problem);
        assert_false(cbw_search(problem, &(CbwSearchSettings){CBW_ANNEAL, 1, 0, 1000, 8, 8},
                                &(CbwJob){0}, result, &error));
        assert_non_null(strstr(error->message, "failed its check"));
    }
}

TEST(an_even_spectrum_is_proved_optimal_however_long_the_words) {
    const Search search = search_for(
        (CbwSearchSpec){numbered_messages(4, 21), .min_distance = 3, .by_spectrum = true}, 1000000);
    g_autoptr(CbwBook) book = candidate(&search, 0);
    assert_int_equal(search.result->verdict, CBW_OPTIMAL);
    assert_int_equal(cbw_spectrum_count(book).pairs[14], 6);
}

TEST(the_independent_check_refuses_each_broken_constraint) {
    g_autoptr(CbwBook) patent = built_in("3c-patent"), free_book = built_in("3c-proposal-free"),
                       base = built_in("rel8-dc");
    assert_true(cbw_verify_constraints(
        &(CbwSearchSpec){patent, .base = base, .min_distance = 3, .guard = 1}, patent, NULL, NULL));
    const CbwSearchSpec broken[] = {
        {patent, .min_distance = 4}, {patent, .base = base, .guard = 2},
        {patent, .pins = free_book}, {patent, .forbidden = base},
        {patent, .pool = base},      {patent, .kind_distances = {[CBW_ACK_NACK] = 5}}};
    for (size_t i = 0; i < G_N_ELEMENTS(broken); i++)
        assert_false(cbw_verify_constraints(&broken[i], patent, NULL, NULL));
    assert_false(
        cbw_verify_constraints(&(CbwSearchSpec){patent, .base = base}, free_book, NULL, NULL));
}

TEST(rel8_allows_26_words_at_distance_4) {
    g_autoptr(CbwBook) base = built_in("rel8-dc"), given = cbw_book_with_markers(base, false, NULL);
    for (CbwMethod method = CBW_ILP; method <= CBW_ENUMERATE; method++) {
        const Search search =
            search_with((CbwSearchSpec){given, base, .min_distance = 4, .largest = true},
                        (CbwSearchSettings){method, 1, 0, 1000000000, 8, 5}, 0);
        assert_int_equal(search.result->verdict, CBW_OPTIMAL);
        assert_int_equal(cbw_search_best(search.result)->size, 26);
    }
}

TEST(there_are_976_word_sets_and_99_keep_guard_3) {
    CbwSearchSpec unguarded = on_rel8(4, 0);
    unguarded.by_spectrum = true;
    const Search all = search_for(unguarded, 1000), guarded = search_for(on_rel8(4, 3), 1000);
    g_autoptr(CbwBook) book = candidate(&all, 0);
    assert_int_equal(all.result->word_sets, 976);
    assert_int_equal(cbw_spectrum_count(book).pairs[4], 122);
    assert_int_equal(all.result->verdict, CBW_OPTIMAL);
    assert_int_equal(guarded.result->word_sets, 99);
}

TEST(running_out_of_steps_proves_nothing) {
    CbwSearchSpec tight = balanced(numbered_messages(256, 16));
    tight.min_distance = 6;
    const Search hard = search_for(tight, 1000), open = search_for(on_rel8(3, 3), 1000);
    assert_int_equal(hard.result->verdict, CBW_UNDECIDED);
    assert_int_equal(open.result->verdict, CBW_BEST_FOUND);
    assert_between(open.result->bound / cbw_search_best(open.result)->cost, 0, 0.99);
}

TEST(the_largest_books_reach_the_known_sizes) {
    static const size_t known[][3] = {{8, 3, 20},  {6, 4, 4}, {7, 4, 8},   {8, 4, 16}, {9, 4, 20},
                                      {10, 4, 40}, {9, 5, 6}, {10, 5, 12}, {10, 6, 6}, {10, 7, 2}};
    for (size_t i = 0; i < G_N_ELEMENTS(known); i++) {
        const Search search = search_for(largest(known[i][0], known[i][1]), 5000000);
        g_autoptr(CbwBook) book = candidate(&search, 0);
        assert_int_equal(book->size, known[i][2]);
        assert_in_range(cbw_spectrum_count(book).min_distance, known[i][1], known[i][0]);
    }
}

static void assert_same_on_any_threads(CbwSearchSpec spec, CbwMethod method) {
    const CbwSearchSettings settings = {method, 1, 0, 300000, 8, 5};
    const Search one = search_with(spec, settings, 1), three = search_with(spec, settings, 3);
    assert_in_range(one.result->candidates->len, 1, settings.keep);
    assert_int_equal(one.result->candidates->len, three.result->candidates->len);
    for (guint i = 0; i < one.result->candidates->len; i++) {
        const CbwFound *a = one.result->candidates->pdata[i],
                       *b = three.result->candidates->pdata[i];
        assert_true(a->cost == b->cost && a->size == b->size);
        assert_memory_equal(a->words, b->words, a->size * sizeof *a->words);
    }
}

TEST(one_seed_gives_one_result_on_any_number_of_threads) {
    assert_same_on_any_threads(on_rel8(3, 3), CBW_AUTO);
    assert_same_on_any_threads(on_rel8(3, 3), CBW_TABU);
    assert_same_on_any_threads(on_rel8(3, 3), CBW_ILP);
    assert_same_on_any_threads(largest(11, 4), CBW_AUTO);
}

TEST(no_book_is_listed_twice) {
    const Search search = search_with(balanced(feedback_messages(2, false, 10)),
                                      (CbwSearchSettings){CBW_AUTO, 1, 0, 1000000, 32, 8}, 0);
    assert_in_range(search.result->candidates->len, 2, 8);
    for (size_t i = 0; i < search.result->candidates->len; i++)
        for (size_t j = 0; j < i; j++) {
            g_autoptr(CbwBook) one = candidate(&search, i), other = candidate(&search, j);
            assert_false(cbw_equivalence_find(one, other, true, &(CbwIsometry){0}));
        }
}

TEST(pins_forbidden_words_and_distances_by_kind_hold) {
    g_autoptr(CbwBook) pins = cbw_book_create("pins", 10), forbidden = built_in("rel8-dc");
    cbw_book_add(pins, "A/A", (CbwWord){{0x1ff}}, 0);
    cbw_book_add(forbidden, "zero", (CbwWord){0}, 0);
    CbwSearchSpec spec = balanced(feedback_messages(2, false, 10));
    spec.pins = pins;
    spec.forbidden = forbidden;
    spec.kind_distances[CBW_ACK_NACK] = 5;
    const Search search = search_for(spec, 200000);
    g_autoptr(CbwBook) book = candidate(&search, 0);
    assert_int_equal(cbw_book_find(book, "A/A")->word.minus[0], 0x1ff);
    for (const CbwEntry *a = book->entries; a < book->entries + book->size; a++) {
        for (size_t i = 0; i < forbidden->size; i++)
            assert_false(cbw_word_equal(&a->word, &forbidden->entries[i].word));
        for (const CbwEntry *b = book->entries; b < book->entries + book->size; b++)
            assert_true(!(a->message.ack & b->message.nack) ||
                        cbw_word_distance(&a->word, &b->word) >= 5);
    }
}

TEST(relabelling_keeps_the_words_and_lowers_the_bound) {
    g_autoptr(CbwBook) given = built_in("3c-proposal-rel8");
    const Search search = search_for((CbwSearchSpec){given, .pool = given, .min_distance = 1,
                                                     .weights[CBW_RLC] = 1, .esn0_db = 1},
                                     300000);
    g_autoptr(CbwBook) book = candidate(&search, 0);
    for (size_t i = 0; i < given->size; i++) {
        size_t uses = 0;
        for (size_t j = 0; j < book->size; j++)
            uses += cbw_word_equal(&given->entries[i].word, &book->entries[j].word);
        assert_int_equal(uses, 1);
    }
    assert_between(union_bound(book, CBW_RLC), 0, 3.516841e-4 / 2);
}

static void assert_gets_a_book(CbwSearchSpec spec, uint64_t steps, size_t size, size_t distance) {
    const Search search = search_for(spec, steps);
    g_autoptr(CbwBook) book = candidate(&search, 0);
    assert_int_equal(book->size, size);
    assert_in_range(cbw_spectrum_count(book).min_distance, distance, book->length);
}

TEST(problems_of_every_size_get_a_book) {
    CbwSearchSpec fading = balanced(feedback_messages(4, false, 12)),
                  many = balanced(numbered_messages(300, 20));
    fading.branches = 1;
    fading.esn0_db = 10;
    many.min_distance = 7;
    assert_gets_a_book(balanced(feedback_messages(1, false, 10)), 200000, 2, 10);
    assert_gets_a_book(balanced(feedback_messages(2, true, 10)), 200000, 48, 3);
    assert_gets_a_book(fading, 200000, 80, 3);
    assert_gets_a_book(many, 2000000, 300, 7);
}

TEST(a_budget_of_one_step_starts_few_trials_whatever_the_chains) {
    const Search search =
        search_with(on_rel8(3, 3), (CbwSearchSettings){CBW_AUTO, 1, 0, 1, 4096, 5}, 0);
    assert_int_equal(search.result->steps, 8);
}

TEST(relaxing_finds_the_nearest_limit_that_has_a_book) {
    CbwSearchSpec spec = balanced(numbered_messages(4, 5));
    spec.min_distance = 5;
    const CbwRelaxations all = cbw_relax(&spec, &(CbwJob){0});
    assert_true(all.count == 1 && !all.out_of_time);
    assert_int_equal(all.found[0].constraint, CBW_RELAX_MIN_DISTANCE);
    assert_int_equal(all.found[0].limit, 3);
    assert_true(cbw_relax(&spec, &(CbwJob){.deadline = 1e-9}).out_of_time);
}

TEST(enumeration_finds_a_book_though_its_steps_are_few_for_so_many_word_sets) {
    const Search search =
        search_with(on_rel8(4, 0), (CbwSearchSettings){CBW_ENUMERATE, 1, 0, 10000, 8, 1}, 0);
    assert_int_equal(search.result->word_sets, 976);
    assert_int_equal(search.result->verdict, CBW_BEST_FOUND);
}
