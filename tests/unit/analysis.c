#include "analysis/bound.h"
#include "analysis/equivalence.h"
#include "analysis/size.h"
#include "store/catalogue.h"
#include "tests/unit/support.h"

TEST(spectra_equal_the_reference) {
    static const struct {
        const char *name;
        uint64_t pairs[11];
    } books[] = {{"3c-proposal-free", {0, 0, 0, 12, 73, 144, 72, 12, 0, 0, 12}},
                 {"3c-proposal-rel8", {0, 0, 0, 14, 91, 117, 63, 19, 13, 3, 5}},
                 {"3c-patent", {0, 0, 0, 12, 72, 144, 72, 12, 0, 0, 13}}};
    for (size_t i = 0; i < G_N_ELEMENTS(books); i++) {
        g_autoptr(CbwBook) book = built_in(books[i].name);
        const CbwSpectrum spectrum = cbw_spectrum_count(book);
        assert_memory_equal(spectrum.pairs, books[i].pairs, sizeof books[i].pairs);
        assert_int_equal(spectrum.min_distance, 3);
    }
}

TEST(spectrum_equals_a_count_symbol_by_symbol) {
    CbwRandom random = cbw_random_create(1, CBW_STREAM_SEARCH, 0);
    for (size_t trial = 0; trial < effort(60); trial++) {
        const size_t length = 8 + cbw_random_below(&random, CBW_MAX_LENGTH - 7);
        g_autoptr(CbwBook) book = random_book(&random, length, 2 + cbw_random_below(&random, 70));
        for (size_t i = 0; trial % 2 && i < book->size; i++)
            cbw_word_set(&book->entries[i].word, cbw_random_below(&random, length), 0);
        uint64_t pairs[CBW_MAX_LENGTH + 1] = {0};
        for (size_t i = 0; i < book->size; i++)
            for (size_t j = 0; j < i; j++) {
                size_t distance = 0;
                for (size_t k = 0; k < length; k++)
                    distance += cbw_word_symbol(&book->entries[i].word, k) !=
                                cbw_word_symbol(&book->entries[j].word, k);
                pairs[distance]++;
            }
        const CbwSpectrum spectrum = cbw_spectrum_count(cbw_book_finish(book));
        assert_memory_equal(spectrum.pairs, pairs, sizeof pairs);
    }
}

TEST(linear_books_have_their_known_sizes_and_distances) {
    static const struct {
        const char *name;
        size_t size, distance;
    } books[] = {{"cqi-20-5", 32, 8}, {"cqi-20-10", 1024, 6}, {"lte-32-11", 2048, 10}};
    for (size_t i = 0; i < G_N_ELEMENTS(books); i++) {
        g_autoptr(CbwBook) book = built_in(books[i].name);
        assert_int_equal(book->size, books[i].size);
        assert_int_equal(cbw_spectrum_count(book).min_distance, books[i].distance);
    }
}

TEST(every_built_in_book_reads_and_names_its_source) {
    g_autoptr(GPtrArray) books = cbw_catalogue_list_built_in();
    for (guint i = 0; i < books->len; i++) {
        const CbwBook *book = books->pdata[i];
        assert_non_null(book);
        assert_string_equal(book->name, cbw_built_in_books[i].name);
        assert_true(*book->source && *book->title);
    }
}

TEST(union_bounds_equal_the_reference) {
    g_autoptr(json_t) data = run("bound 3c-proposal-rel8 --snr 1 --pfa 1");
    assert_within_share(number_at(data, "points.0.misdetection.rate"), 1.068739e-2, 1e-6);
    assert_within_share(number_at(data, "points.0.phy.rate"), 7.217533e-3, 1e-6);
    assert_within_share(number_at(data, "points.0.rlc.rate"), 3.516841e-4, 1e-6);
}

TEST(a_threshold_adds_the_chance_of_falling_under_it) {
    g_autoptr(json_t) data = run("bound 3c-proposal-rel8 --snr 1 --pfa 0.1");
    const double under = tail(sqrt(20 * pow(10, 0.1)) - number_at(data, "threshold"));
    assert_near(number_at(data, "threshold"), 2.627, 0.003);
    assert_within_share(number_at(data, "points.0.misdetection.rate"), 1.068739e-2 + under, 1e-5);
}

TEST(rayleigh_terms_equal_an_integral_over_the_fade) {
    for (size_t branches = 1; branches <= 2; branches++) {
        const double step = 1e-4, esn0 = 2, distance = 3;
        double integral = 0;
        for (size_t i = 0; i < 300000; i++) {
            const double power = ((double)i + 0.5) * step;
            integral += tail(sqrt(2 * distance * esn0 * power)) * pow(power, (double)branches - 1) *
                        exp(-power) * step;
        }
        assert_within_share(cbw_bound_pairwise(4 * distance, esn0, branches), integral, 1e-4);
    }
}

TEST(compatibility_names_the_offending_words) {
    g_autoptr(json_t) proposal = run("check 3c-proposal-rel8"), patent = run("check 3c-patent"),
                      free_book = run("check 3c-proposal-free");
    assert_true(json_is_true(value_at(proposal, "compatible")));
    assert_string_equal(json_string_value(value_at(proposal, "too_close.0.label")), "N/A/A");
    assert_string_equal(json_string_value(value_at(proposal, "too_close.0.marker")), "PRE");
    assert_near(number_at(proposal, "guard"), 0, 0);
    assert_string_equal(json_string_value(value_at(patent, "too_close.0.label")), "N/A/N");
    assert_string_equal(json_string_value(value_at(patent, "too_close.0.marker")), "POST");
    assert_near(number_at(patent, "guard"), 1, 0);
    assert_true(json_is_false(value_at(free_book, "compatible")));
}

TEST(a_book_that_reuses_words_is_sound_within_each_schedule) {
    g_autoptr(json_t) data = run("spectrum rel9-dc-mimo");
    assert_near(number_at(data, "pairs.0"), 3, 0);
    for (int schedule = 0; schedule < 4; schedule++)
        assert_between(number_at(data, "schedules.%d.min_distance", schedule), 4, 10);
}

TEST(size_bounds_meet_known_codes) {
    assert_int_equal(cbw_size_bounds(7, 3).hamming, 16);
    assert_int_equal(cbw_size_bounds(23, 7).hamming, 4096);
    assert_int_equal(cbw_size_bounds(10, 6).plotkin, 6);
    assert_int_equal(cbw_size_bounds(12, 6).plotkin, 24);
    assert_int_equal(cbw_size_bounds(16, 6).delsarte, 256);
    assert_int_equal(cbw_size_bounds(24, 8).delsarte, 4096);
    assert_int_equal(cbw_size_bounds(10, 4).least, 42);
}

TEST(a_scrambled_book_is_found_equivalent) {
    CbwRandom random = cbw_random_create(2, CBW_STREAM_SEARCH, 0);
    for (size_t trial = 0; trial < effort(40); trial++) {
        g_autoptr(CbwBook) book = random_book(&random, 12, 20), other = cbw_book_copy(book);
        uint32_t order[12] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11};
        cbw_random_shuffle(&random, order, 12);
        const uint64_t flips = cbw_random_bits(&random);
        for (size_t i = 0; i < book->size; i++)
            for (size_t k = 0; k < 12; k++)
                cbw_word_set(&other->entries[i].word, order[k],
                             cbw_word_symbol(&book->entries[i].word, k) *
                                 (flips >> k & 1 ? -1 : 1));
        CbwIsometry map;
        assert_true(cbw_equivalence_find(book, other, true, &map));
        const CbwWord moved = cbw_isometry_apply(&map, &book->entries[7].word, 12);
        assert_true(cbw_word_equal(&moved, &other->entries[7].word));

        other->entries[7].word = other->entries[3].word;
        other->entries[3].word = moved;
        assert_true(cbw_equivalence_find(book, other, false, &map));
        assert_false(cbw_equivalence_find(book, other, true, &map));
    }
}

TEST(automorphism_groups_have_their_known_orders) {
    g_autoptr(json_t) best = run("equivalence best-10-40-4");
    assert_near(number_at(best, "order"), 320, 0);
}
