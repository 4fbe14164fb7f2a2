/* How good the search's books are. Budgets are in steps, so that a slow machine finds the same. */
#include "formats/read.h"
#include "store/catalogue.h"
#include "tests/unit/support.h"

#define PROBLEM "search --carriers 3 --base rel8-dc --no-verify "

static CbwBook *best_of(const json_t *data) {
    return cbw_format_read_text(json_string_value(value_at(data, "candidates.0.codebook")), "found",
                                NULL);
}

static void assert_needs_at_most(const CbwBook *book, double pfa, double misdetection, double phy,
                                 double rlc) {
    g_autoptr(json_t) data =
        run_with(book, "compare BOOK --pfa %g --tolerance 0.01 --time 1000", pfa);
    assert_between(number_at(data, "books.0.misdetection.db"), -2, misdetection);
    assert_between(number_at(data, "books.0.phy.db"), -2, phy);
    assert_between(number_at(data, "books.0.rlc.db"), -2, rlc);
}

TEST(the_default_search_beats_the_best_published_book) {
    g_autoptr(json_t) data = run(PROBLEM "--steps 1e8 --seed 11");
    g_autoptr(CbwBook) book = best_of(data);
    assert_between(number_at(data, "guard"), 3, 10);
    assert_needs_at_most(book, 0.1, 1.05, 0.88, 0.62);
    assert_needs_at_most(book, 1, 0.25, -0.45, 0.98);
}

TEST(distance_4_is_reached_and_proved_optimal) {
    g_autoptr(json_t) data = run(PROBLEM "--min-distance 4 --steps 2e7");
    g_autoptr(CbwBook) book = best_of(data);
    assert_string_equal(cbw_json_get_text(data, "status"), "optimal");
    assert_needs_at_most(book, 0.1, 1.20, 1.00, 0.78);
}

TEST(misdetection_bounds_reach_the_reference) {
    static const double targets[][2] = {{1, 4.080e-3}, {3, 4.293e-3}, {4, 8.335e-3}};
    for (size_t i = 0; i < G_N_ELEMENTS(targets); i++) {
        g_autoptr(json_t) data =
            run(PROBLEM "--objective misdetection --min-distance %g --steps 3e7", targets[i][0]);
        assert_between(number_at(data, "candidates.0.misdetection"), 0, targets[i][1]);
    }
}

TEST(each_book_of_ours_is_what_its_command_makes) {
    g_autoptr(GPtrArray) books = cbw_catalogue_list_built_in();
    size_t ours = 0;
    for (guint i = 0; i < books->len; i++) {
        const CbwBook *shipped = books->pdata[i];
        if (!g_str_has_prefix(shipped->source, "cbw "))
            continue;
        g_autoptr(json_t) data = run("%s --no-verify", shipped->source);
        g_autoptr(CbwBook) made = best_of(data);
        assert_int_equal(made->size, shipped->size);
        for (size_t w = 0; w < made->size; w++)
            assert_true(cbw_word_equal(&made->entries[w].word,
                                       &cbw_book_find(shipped, made->entries[w].label)->word));
        ours++;
    }
    assert_in_range(ours, 2, books->len);
}
