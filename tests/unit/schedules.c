/* Books that reuse words, against their schedules taken one at a time. */
#include "analysis/spectrum.h"
#include "book/schedule.h"
#include "experiment/comparison.h"
#include "tests/unit/searching.h"

static const CbwSchedule *schedules_of(const CbwBook *book) {
    const GArray *schedules = cbw_book_schedules(experiment.pool, book);
    assert_int_equal(schedules->len, 4);
    return (const CbwSchedule *)schedules->data;
}

TEST(the_spectrum_and_the_bounds_are_those_of_the_schedules) {
    const CbwBook *book = catalogued("rel9-dc-mimo");
    assert_true(book->per_schedule);
    assert_false(catalogued("rel7-mimo")->per_schedule);
    size_t least = SIZE_MAX;
    double means[CBW_HEADLINE_METRICS] = {0};
    for (const CbwSchedule *schedule = schedules_of(book); schedule->name; schedule++) {
        assert_near(schedule->chance, 0.25, 1e-12);
        least = MIN(least, cbw_spectrum_count(schedule->book).min_distance);
        for (CbwMetric metric = 0; metric < CBW_HEADLINE_METRICS; metric++)
            means[metric] += union_bound(schedule->book, metric) / 4;
    }
    assert_in_range(least, 1, book->length);
    assert_int_equal(cbw_spectrum_count(book).min_distance, least);
    for (CbwMetric metric = 0; metric < CBW_HEADLINE_METRICS; metric++)
        assert_within_share(union_bound(book, metric), means[metric], 1e-9);
}

static double rate_at_0_db(const CbwBook *book, CbwMetric metric) {
    const CbwComparisonSettings settings = {{book},
                                            .sampling = {1, .seed = 1, .stop.frames = 4000000}};
    CbwComparison *comparison = cbw_comparison_prepare(&experiment, &settings);
    cbw_comparison_simulate(&experiment, comparison, 1);
    return cbw_point_estimate(comparison->books->curves.counts->points, metric).rate;
}

TEST(the_detector_gives_the_mean_of_the_schedules) {
    const CbwBook *book = catalogued("rel11-multiflow-mimo");
    for (CbwMetric metric = 0; metric < CBW_HEADLINE_METRICS; metric++) {
        double mean = 0;
        for (const CbwSchedule *schedule = schedules_of(book); schedule->name; schedule++)
            mean += rate_at_0_db(schedule->book, metric) / 4;
        assert_within_share(rate_at_0_db(book, metric), mean, metric == CBW_RLC ? 0.06 : 0.015);
    }
}

TEST(every_method_reuses_words_where_nothing_else_fits) {
    CbwBook *messages = cbw_book_copy(feedback_messages(1, true, 3));
    messages->per_schedule = true;
    CbwSearchSpec spec = balanced(lasting(messages));
    spec.min_distance = 2;
    const Search exact =
        search_with(spec, (CbwSearchSettings){CBW_ENUMERATE, 1, 0, 100000, 8, 1}, 1);
    assert_int_equal(exact.result->verdict, CBW_OPTIMAL);
    for (CbwMethod method = CBW_AUTO; method <= CBW_ILP; method++) {
        const Search search = search_with(spec, (CbwSearchSettings){method, 1, 0, 100000, 8, 1}, 1);
        g_autoptr(CbwBook) book = candidate(&search, 0);
        assert_int_equal(
            cbw_word_distance(&cbw_book_find(book, "A")->word, &cbw_book_find(book, "N")->word), 3);
        assert_int_equal(cbw_spectrum_count(book).min_distance, 2);
        assert_within_share(cbw_search_best(search.result)->cost,
                            cbw_search_best(exact.result)->cost, 1e-9);
    }
    spec.messages = feedback_messages(1, true, 3);
    const Search joint = search_for(spec, 1000);
    assert_int_equal(joint.result->verdict, CBW_IMPOSSIBLE);
}
