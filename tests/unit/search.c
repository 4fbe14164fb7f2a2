#include "search/search.h"
#include "analysis/equivalence.h"
#include "analysis/union_bound.h"
#include "formats/read.h"
#include "search/prices.h"
#include "search/verify.h"
#include "tests/unit/support.h"

#define REL8 "search --base rel8-dc --no-verify "

static CbwBook *candidate(const json_t *data, size_t rank) {
    const json_t *row = json_array_get(value_at(data, "candidates"), rank);
    assert_non_null(row);
    return cbw_format_read_text(cbw_json_get_text(row, "codebook"), "found", NULL);
}

static void assert_status(const json_t *data, const char *expected) {
    assert_string_equal(cbw_json_get_text(data, "status"), expected);
}

/* A pair's price is capped at the unit. */
static double price_of_book(const CbwProblem *problem, const uint32_t *words, double unit,
                            double penalty) {
    double price = penalty * (double)cbw_problem_score(problem, words).shortfall;
    for (size_t i = 0; i < problem->size; i++)
        for (size_t j = 0; j < i; j++)
            price += fmin(1, problem->weight[i * problem->size + j] *
                                 problem->pairwise[cbw_distance(words[i], words[j])] / unit);
    return price;
}

TEST(incremental_prices_equal_a_fresh_count) {
    g_autoptr(CbwBook) messages = built_in("3c-patent");
    const CbwSearchSpec spec = {
        .messages = messages, .min_distance = 3, .weights = {1, 1, 1}, .esn0_db = 1};
    g_autoptr(CbwProblem) problem = cbw_problem_create(&spec, NULL);
    CbwRandom random = cbw_random_create(7, CBW_STREAM_SEARCH, 0);
    uint32_t words[26];
    for (size_t i = 0; i < problem->size; i++)
        words[i] = (uint32_t)messages->entries[i].word.minus[0];
    g_auto(CbwPrices) table = cbw_prices_create(problem, &random, words);
    const double unit = 0.01, penalty = 0.5;
    cbw_prices_reset(&table, unit, penalty);
    for (size_t move = 0; move < 300; move++) {
        const size_t mover = cbw_random_below(&random, problem->free_count),
                     slot = move % 2
                                ? cbw_random_below(&random, table.slot_count)
                                : table.slot_of[cbw_random_below(&random, problem->free_count)];
        const double before = price_of_book(problem, words, unit, penalty),
                     promised = cbw_prices_change(&table, mover, slot);
        cbw_prices_move(&table, mover, slot);
        assert_near(promised, price_of_book(problem, words, unit, penalty) - before, 1e-4);
    }
}

TEST(the_independent_check_refuses_a_wrong_value_or_order) {
    g_autoptr(CbwBook) book = built_in("3c-proposal-rel8"), patent = built_in("3c-patent"),
                       free_book = built_in("3c-proposal-free");
    static const double reference[] = {1.068739e-2, 7.217533e-3, 3.516841e-4};
    g_autofree CbwWeightedSpectrum *spectrum =
        cbw_spectrum_weigh(book, CBW_HEADLINE_METRICS, CBW_BY_SQUARED_EUCLIDEAN);
    for (CbwMetric metric = 0; metric < CBW_HEADLINE_METRICS; metric++) {
        CbwSearchSpec spec = {book, .esn0_db = 1};
        spec.weights[metric] = 1;
        const double value =
            cbw_bound_rate(book, spectrum, metric, (CbwBoundModel){0, -INFINITY}, 1);
        assert_within_share(value, reference[metric], 1e-6);
        assert_true(cbw_verify_value(&spec, book, value, NULL));
        assert_false(cbw_verify_value(&spec, book, value * (1 + 1e-8), NULL));
    }
    assert_true(cbw_verify_order(patent, free_book, NULL));
    assert_false(cbw_verify_order(free_book, patent, NULL));
}

static void spoil_chances(CbwProblem *problem) {
    problem->pairwise[4] *= 1.001;
}

static void spoil_weights(CbwProblem *problem) {
    problem->weight[problem->size] *= 2;
}

static void spoil_needs(CbwProblem *problem) {
    memset(problem->need, 0, problem->size * problem->size);
}

TEST(a_fault_in_any_table_of_the_methods_is_caught) {
    static void (*const faults[])(CbwProblem *) = {spoil_chances, spoil_weights, spoil_needs};
    g_autoptr(CbwBook) messages = built_in("3c-patent");
    for (size_t i = 0; i < G_N_ELEMENTS(faults); i++) {
        g_autoptr(CbwProblem) problem = cbw_problem_create(
            &(CbwSearchSpec){messages, .min_distance = 3, .weights = {1}, .esn0_db = -6}, NULL);
        g_autoptr(CbwSearchResult) result = cbw_search_result_create();
        g_autoptr(GError) error = NULL;
        faults[i](problem);
        assert_false(cbw_search(problem, &(CbwSearchSettings){CBW_ANNEAL, 1, 0, 1000, 8, 8},
                                &(CbwJob){0}, result, &error));
        assert_non_null(strstr(error->message, "failed its check"));
    }
}

TEST(an_even_spectrum_is_proved_optimal_however_long_the_words) {
    g_autoptr(json_t) data =
        run("search --messages 4 --length 21 --objective spectrum --steps 1e6 --no-verify");
    assert_status(data, "optimal");
    assert_near(number_at(data, "pairs.14"), 6, 0);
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
    static const char *const methods[] = {"enumerate", "ilp"};
    for (size_t i = 0; i < G_N_ELEMENTS(methods); i++) {
        g_autoptr(json_t) data =
            run(REL8 "--largest --min-distance 4 --guard 0 --steps 1e9 --method %s", methods[i]);
        assert_status(data, "optimal");
        assert_near(number_at(data, "size"), 26, 0);
    }
}

TEST(there_are_976_word_sets_and_99_keep_guard_3) {
    g_autoptr(json_t) all =
        run(REL8 "--carriers 3 --min-distance 4 --guard 0 --objective spectrum --steps 1000");
    g_autoptr(json_t) guarded = run(REL8 "--carriers 3 --min-distance 4 --steps 1000");
    assert_near(number_at(all, "word_sets"), 976, 0);
    assert_near(number_at(all, "pairs.4"), 122, 0);
    assert_status(all, "optimal");
    assert_near(number_at(guarded, "word_sets"), 99, 0);
}

TEST(running_out_of_steps_proves_nothing) {
    g_autoptr(json_t) hard = run("search --messages 256 --length 16 --min-distance 6 --steps 1000");
    g_autoptr(json_t) open = run(REL8 "--carriers 3 --steps 1000");
    assert_status(hard, "undecided");
    assert_status(open, "best found");
    assert_between(number_at(open, "gap"), 0.01, 1);
}

TEST(the_largest_books_reach_the_known_sizes) {
    static const int known[][3] = {{8, 3, 20},  {6, 4, 4}, {7, 4, 8},   {8, 4, 16}, {9, 4, 20},
                                   {10, 4, 40}, {9, 5, 6}, {10, 5, 12}, {10, 6, 6}, {10, 7, 2}};
    for (size_t i = 0; i < G_N_ELEMENTS(known); i++) {
        g_autoptr(json_t) data = run("search --largest --length %d --min-distance %d --steps 5e6",
                                     known[i][0], known[i][1]);
        g_autoptr(CbwBook) book = candidate(data, 0);
        assert_int_equal(book->size, known[i][2]);
        assert_in_range(cbw_spectrum_count(book).min_distance, known[i][1], known[i][0]);
    }
}

TEST(one_seed_gives_one_result_on_any_number_of_threads) {
    static const char *const problems[] = {REL8 "--carriers 3", REL8 "--carriers 3 --method tabu",
                                           REL8 "--carriers 3 --method ilp",
                                           "search --largest --length 11 --min-distance 4"};
    for (size_t i = 0; i < G_N_ELEMENTS(problems); i++) {
        g_autoptr(json_t) one = run("%s --steps 3e5 --threads 1", problems[i]),
                          three = run("%s --steps 3e5 --threads 3", problems[i]);
        assert_true(json_equal(value_at(one, "candidates"), value_at(three, "candidates")));
    }
}

TEST(no_book_is_listed_twice) {
    g_autoptr(json_t) data = run("search --carriers 2 --length 7 --steps 1e6 --keep 8 --no-verify");
    assert_in_range(json_array_size(value_at(data, "candidates")), 2, 8);
    for (size_t i = 0; i < json_array_size(value_at(data, "candidates")); i++)
        for (size_t j = 0; j < i; j++) {
            g_autoptr(CbwBook) one = candidate(data, i), other = candidate(data, j);
            assert_false(cbw_equivalence_find(one, other, true, &(CbwIsometry){0}));
        }
}

TEST(pins_forbidden_words_and_distances_by_kind_hold) {
    g_autoptr(json_t) data =
        run("search --carriers 2 --pin A/A=1111111110 --forbid 0000000000,rel8-dc "
            "--distance ack-nack=5 --steps 2e5 --no-verify");
    g_autoptr(CbwBook) book = candidate(data, 0), old = built_in("rel8-dc");
    const CbwEntry *pinned = cbw_book_find(book, "A/A");
    assert_int_equal(pinned->word.minus[0], 0x1ff);
    for (const CbwEntry *a = book->entries; a < book->entries + book->size; a++) {
        for (size_t i = 0; i < old->size; i++)
            assert_false(cbw_word_equal(&a->word, &old->entries[i].word));
        for (const CbwEntry *b = book->entries; b < book->entries + book->size; b++)
            assert_true(!(a->message.ack & b->message.nack) ||
                        cbw_word_distance(&a->word, &b->word) >= 5);
    }
}

TEST(relabelling_keeps_the_words_and_lowers_the_bound) {
    g_autoptr(json_t) data =
        run("search --relabel 3c-proposal-rel8 --objective rlc --steps 3e5 --no-verify");
    g_autoptr(CbwBook) book = candidate(data, 0), given = built_in("3c-proposal-rel8");
    for (size_t i = 0; i < given->size; i++) {
        size_t uses = 0;
        for (size_t j = 0; j < book->size; j++)
            uses += cbw_word_equal(&given->entries[i].word, &book->entries[j].word);
        assert_int_equal(uses, 1);
    }
    assert_between(number_at(data, "candidates.0.rlc"), 0, 3.516841e-4 / 2);
}

TEST(problems_of_every_size_get_a_book) {
    static const struct {
        const char *options;
        double size, distance;
    } problems[] = {{"--carriers 1", 2, 10},
                    {"--carriers 2 --mimo --steps 2e5", 48, 3},
                    {"--carriers 4 --length 12 --channel rayleigh --steps 2e5", 80, 3},
                    {"--messages 300 --length 20 --min-distance 7 --steps 2e6", 300, 7}};
    for (size_t i = 0; i < G_N_ELEMENTS(problems); i++) {
        g_autoptr(json_t) data = run("search %s --no-verify", problems[i].options);
        assert_near(number_at(data, "size"), problems[i].size, 0);
        assert_between(number_at(data, "min_distance"), problems[i].distance, 24);
    }
}

TEST(no_book_of_a_trade_off_beats_another) {
    g_autoptr(json_t) data = run(REL8 "--carriers 3 --pareto --steps 1e6");
    const size_t count = json_array_size(value_at(data, "candidates"));
    assert_in_range(count, 4, 45);
    for (size_t i = 1; i < count; i++) {
        assert_true(number_at(data, "candidates.%zu.misdetection", i) >
                    number_at(data, "candidates.%zu.misdetection", i - 1));
        assert_true(number_at(data, "candidates.%zu.rlc", i) <
                    number_at(data, "candidates.%zu.rlc", i - 1));
    }
}

TEST(a_budget_of_one_step_starts_few_trials_whatever_the_chains) {
    g_autoptr(json_t) data = run(REL8 "--carriers 3 --chains 4096 --steps 1");
    assert_near(number_at(data, "steps"), 8, 0);
}
