#include "tests/unit/searching.h"

#include "analysis/union_bound.h"

const CbwBook *lasting(CbwBook *book) {
    static GPtrArray *books;
    books = books ? books : cbw_book_array();
    g_ptr_array_add(books, book);
    return book;
}

const CbwBook *feedback_messages(size_t carriers, bool mimo, size_t length) {
    static const char *const states[] = {"D", "A", "N", "AA", "AN", "NA", "NN"};
    const size_t choices = mimo ? G_N_ELEMENTS(states) : 3;
    CbwBook *messages = cbw_book_create("messages", length);
    for (size_t number = 1; number < (size_t)pow((double)choices, (double)carriers); number++) {
        g_autoptr(GString) label = g_string_new(NULL);
        for (size_t c = 0, rest = number; c < carriers; c++, rest /= choices)
            g_string_append_printf(label, "%s%s", c ? "/" : "", states[rest % choices]);
        cbw_book_add(messages, label->str, (CbwWord){0}, 0);
    }
    return lasting(cbw_book_finish(messages));
}

const CbwBook *numbered_messages(size_t count, size_t length) {
    CbwBook *messages = cbw_book_create("messages", length);
    while (messages->size < count) {
        g_autofree char *label = g_strdup_printf("%zu", messages->size);
        cbw_book_add(messages, label, (CbwWord){0}, 0);
    }
    return lasting(cbw_book_finish(messages));
}

CbwSearchSpec balanced(const CbwBook *messages) {
    return (CbwSearchSpec){messages, .min_distance = 3, .weights = {1, 1, 1}, .esn0_db = 1};
}

CbwSearchSpec on_rel8(size_t distance, size_t guard) {
    CbwSearchSpec spec = balanced(feedback_messages(3, false, 10));
    spec.base = lasting(built_in("rel8-dc"));
    spec.min_distance = distance;
    spec.guard = guard;
    return spec;
}

Search search_with(CbwSearchSpec spec, CbwSearchSettings settings, size_t threads) {
    g_autoptr(GError) error = NULL;
    const Search search = {cbw_problem_create(&spec, experiment.pool, &error),
                           cbw_search_result_create(experiment.pool)};
    if (!search.problem ||
        !cbw_search(search.problem, &settings, &(CbwJob){threads}, search.result, &error))
        fail_msg("%s", error->message);
    return search;
}

Search search_for(CbwSearchSpec spec, uint64_t steps) {
    return search_with(spec, (CbwSearchSettings){CBW_AUTO, 1, 0, steps, 8, 5}, 0);
}

CbwBook *candidate(const Search *search, size_t rank) {
    assert_true(rank < search->result->candidates->len);
    const CbwFound *found = search->result->candidates->pdata[rank];
    return cbw_problem_book(search->problem, found->words, found->size);
}

double union_bound(const CbwBook *book, CbwMetric metric) {
    g_autofree CbwWeightedSpectrum *spectrum =
        cbw_spectrum_weigh(book, CBW_HEADLINE_METRICS, CBW_BY_SQUARED_EUCLIDEAN);
    return cbw_bound_rate(book, spectrum, metric, (CbwBoundModel){0, -INFINITY}, 1);
}
