#include "tests/unit/support.h"

#include "store/built_in.h"

#include <gsl/gsl_errno.h>

enum { MOST_TESTS = 64 };

static struct CMUnitTest tests[MOST_TESTS];
static size_t test_count;

CbwExperiment experiment;
static GError *failure;

static int begin_test(G_GNUC_UNUSED void **state) {
    experiment = (CbwExperiment){cbw_pool_create(), &failure};
    return 0;
}

static int end_test(G_GNUC_UNUSED void **state) {
    g_autoptr(GError) error = g_steal_pointer(&failure);
    cbw_pool_release(experiment.pool);
    if (error)
        print_error("%s\n", error->message);
    return error != NULL;
}

void enter_test(struct CMUnitTest test) {
    test.setup_func = begin_test;
    test.teardown_func = end_test;
    g_assert(test_count < MOST_TESTS);
    tests[test_count++] = test;
}

/* An argument is a pattern for the tests to run. */
int main(int count, char **words) {
    gsl_set_error_handler_off();
    cmocka_set_message_output(CM_OUTPUT_TAP);
    cmocka_set_test_filter(count > 1 ? words[1] : NULL);
    return _cmocka_run_group_tests(words[0], tests, test_count, NULL, NULL);
}

size_t effort(size_t usual_cases) {
    const char *given = g_getenv("CBW_TEST_EFFORT");
    return (size_t)ceil((double)usual_cases * (given ? g_ascii_strtod(given, NULL) : 1));
}

void check_range(double value, double least, double most, const char *what, const char *file,
                 int line) {
    if (value >= least && value <= most)
        return;
    print_error("%s is %.8g, not from %.8g to %.8g\n", what, value, least, most);
    _fail(file, line);
}

CbwBook *random_book(CbwRandom *random, size_t length, size_t size) {
    CbwBook *book = cbw_book_create("random", length);
    while (book->size < size) {
        CbwWord word = {0};
        bool fresh = true;
        for (size_t k = 0; k < length; k++)
            cbw_word_set(&word, k, cbw_random_below(random, 2) ? 1 : -1);
        for (size_t i = 0; i < book->size; i++)
            fresh &= !cbw_word_equal(&word, &book->entries[i].word);
        g_autofree char *label = g_strdup_printf("m%zu", book->size);
        if (fresh)
            cbw_book_add(book, label, word, 0);
    }
    return cbw_book_finish(book);
}

CbwBook *built_in(const char *name) {
    CbwBook *book = cbw_built_in_open(name);
    assert_non_null(book);
    return book;
}

const CbwBook *catalogued(const char *name) {
    return cbw_book_pooled(experiment.pool, built_in(name));
}
