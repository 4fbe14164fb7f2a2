#include "analysis/compat.h"
#include "analysis/equivalence.h"
#include "analysis/size.h"
#include "book/derive.h"
#include "experiment/curves.h"
#include "store/built_in.h"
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
        const bool dense = trial % 4 == 0; /* these are counted by a transform */
        const size_t length = 8 + cbw_random_below(&random, dense ? 2 : CBW_MAX_LENGTH - 7);
        g_autoptr(CbwBook) book =
            random_book(&random, length, (dense ? 150 : 2) + cbw_random_below(&random, 70));
        if (trial % 3 == 0)
            book->entries[1].word = book->entries[0].word;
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
    g_autoptr(GPtrArray) books = cbw_built_in_list();
    for (guint i = 0; i < books->len; i++) {
        const CbwBook *book = books->pdata[i];
        assert_non_null(book);
        assert_string_equal(book->name, cbw_built_in_books[i].name);
        assert_true(*book->source && *book->title);
    }
}

static CbwCurves proposal_bounds(double pfa) {
    const CbwBook *book = catalogued("3c-proposal-rel8");
    return cbw_curves_by_bound(&experiment, &(CbwLink){book, book, .pfa = pfa}, CBW_ESN0,
                               (CbwSimulation){0}, false);
}

TEST(union_bounds_equal_the_reference) {
    const CbwCurves curves = proposal_bounds(1);
    assert_within_share(cbw_curves_bound(&curves, CBW_MISDETECTION, 1), 1.068739e-2, 1e-6);
    assert_within_share(cbw_curves_bound(&curves, CBW_PHY, 1), 7.217533e-3, 1e-6);
    assert_within_share(cbw_curves_bound(&curves, CBW_RLC, 1), 3.516841e-4, 1e-6);
}

TEST(a_threshold_adds_the_chance_of_falling_under_it) {
    const CbwCurves curves = proposal_bounds(0.1);
    const double under = tail(sqrt(20 * pow(10, 0.1)) - curves.threshold);
    assert_near(curves.threshold, 2.627, 0.003);
    assert_within_share(cbw_curves_bound(&curves, CBW_MISDETECTION, 1), 1.068739e-2 + under, 1e-5);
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

static void assert_nearest(const CbwCompatibility *findings, const char *label, const char *marker,
                           size_t guard) {
    assert_string_equal(g_array_index(findings->too_close, CbwApproach, 0).own->label, label);
    assert_string_equal(g_array_index(findings->too_close, CbwApproach, 0).marker->label, marker);
    assert_int_equal(findings->guard, guard);
}

TEST(compatibility_names_the_offending_words) {
    const CbwBook *base = catalogued("rel8-dc");
    g_auto(CbwCompatibility)
        proposal = cbw_compatibility_check(catalogued("3c-proposal-rel8"), base, 3),
        patent = cbw_compatibility_check(catalogued("3c-patent"), base, 3),
        free_book = cbw_compatibility_check(catalogued("3c-proposal-free"), base, 3);
    assert_int_equal(proposal.mismatches->len, 0);
    assert_nearest(&proposal, "N/A/A", "PRE", 0);
    assert_nearest(&patent, "N/A/N", "POST", 1);
    assert_true(free_book.mismatches->len > 0);
}

TEST(a_book_that_reuses_words_is_sound_within_each_schedule) {
    const CbwBook *book = catalogued("rel9-dc-mimo");
    CbwBook joint = *book;
    joint.per_schedule = false;
    assert_int_equal(cbw_spectrum_count(&joint).pairs[0], 3);
    for (uint8_t schedule = 0; schedule < 4; schedule++) {
        const uint8_t blocks[] = {1 + schedule / 2, 1 + schedule % 2};
        g_autoptr(CbwBook) part = cbw_book_for_schedule(book, blocks, 2, NULL);
        assert_in_range(cbw_spectrum_count(part).min_distance, 4, 10);
    }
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
    g_autoptr(GArray) generators = g_array_new(false, true, sizeof(CbwIsometry));
    assert_near(cbw_equivalence_automorphisms(catalogued("best-10-40-4"), generators), 320, 0);
}

enum { SHORT = 4, SHORT_MAPS = 24 << SHORT };

/* Every order and inversion of the positions of a short word. */
static CbwIsometry short_map(size_t number) {
    CbwIsometry map = {{0, 1, 2, 3}};
    for (size_t k = 0, order = number >> SHORT; k < SHORT; order /= SHORT - k, k++) {
        const size_t other = k + order % (SHORT - k);
        const uint8_t target = map.target[other];
        map.target[other] = map.target[k];
        map.target[k] = target;
        map.flip[k] = number >> k & 1;
    }
    return map;
}

static size_t uses(const CbwBook *book, CbwWord word) {
    size_t count = 0;
    for (size_t i = 0; i < book->size; i++)
        count += cbw_word_equal(&book->entries[i].word, &word);
    return count;
}

static size_t count_maps(const CbwBook *from, const CbwBook *to) {
    size_t count = 0;
    for (size_t number = 0; number < SHORT_MAPS; number++) {
        const CbwIsometry map = short_map(number);
        bool holds = true;
        for (const CbwEntry *entry = from->entries; entry < from->entries + from->size; entry++)
            holds &=
                uses(from, entry->word) == uses(to, cbw_isometry_apply(&map, &entry->word, SHORT));
        count += holds;
    }
    return count;
}

static size_t order_generated(const GArray *generators) {
    CbwIsometry group[SHORT_MAPS] = {short_map(0)};
    size_t order = 1;
    for (size_t i = 0; i < order; i++)
        for (guint g = 0; g < generators->len; g++) {
            const CbwIsometry *next = &g_array_index(generators, CbwIsometry, g);
            CbwIsometry product = {0};
            for (size_t k = 0; k < SHORT; k++) {
                product.target[k] = next->target[group[i].target[k]];
                product.flip[k] = group[i].flip[k] != next->flip[group[i].target[k]];
            }
            size_t place = 0;
            while (place < order && memcmp(&group[place], &product, sizeof product) != 0)
                place++;
            if (place == order)
                group[order++] = product;
        }
    return order;
}

TEST(reused_words_count_in_equivalence_and_in_group_orders) {
    CbwRandom random = cbw_random_create(3, CBW_STREAM_SEARCH, 0);
    for (size_t trial = 0; trial < effort(400); trial++) {
        const size_t distinct = 1 + cbw_random_below(&random, 6);
        g_autoptr(CbwBook) book = random_book(&random, SHORT, distinct);
        if (trial % 4 == 0)
            cbw_word_set(&book->entries[0].word, 0, 0);
        g_autoptr(CbwBook) other = cbw_book_copy(book);
        for (size_t i = cbw_random_below(&random, 4); i; i--) {
            cbw_book_add(book, "again", book->entries[cbw_random_below(&random, distinct)].word, 0);
            cbw_book_add(other, "again", other->entries[cbw_random_below(&random, distinct)].word,
                         0);
        }
        const CbwIsometry map = short_map(cbw_random_below(&random, SHORT_MAPS));
        for (size_t i = 0; i < other->size; i++)
            other->entries[i].word = cbw_isometry_apply(&map, &other->entries[i].word, SHORT);
        assert_int_equal(cbw_equivalence_find(cbw_book_finish(book), cbw_book_finish(other), false,
                                              &(CbwIsometry){0}),
                         count_maps(book, other) > 0);
        g_autoptr(GArray) generators = g_array_new(false, false, sizeof(CbwIsometry));
        assert_near(cbw_equivalence_automorphisms(book, generators), (double)count_maps(book, book),
                    0);
        assert_int_equal(order_generated(generators), count_maps(book, book));
    }
}

TEST(the_group_of_a_repetition_code_has_its_exact_order) {
    uint64_t order = 2;
    for (size_t length = 1; order >> 53 == 0; order *= ++length) {
        g_autoptr(CbwBook) book = cbw_book_create("repetition", length);
        cbw_book_add(book, "0", (CbwWord){0}, 0);
        cbw_book_add(book, "1", (CbwWord){{(UINT64_C(1) << length) - 1}}, 0);
        g_autoptr(GArray) generators = g_array_new(false, false, sizeof(CbwIsometry));
        assert_near(cbw_equivalence_automorphisms(cbw_book_finish(book), generators), (double)order,
                    0);
    }
}
