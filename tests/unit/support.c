#include "tests/unit/support.h"

#include "commands/books.h"
#include "store/catalogue.h"

#include <gsl/gsl_errno.h>

enum { MOST_TESTS = 64 };

static struct CMUnitTest tests[MOST_TESTS];
static size_t test_count;

void enter_test(struct CMUnitTest test) {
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
    assert_true(cbw_catalogue_is_built_in(name));
    return cbw_catalogue_open(NULL, name, NULL);
}

json_t *run_with(const CbwBook *book, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *line = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autoptr(CbwStore) store = cbw_store_create("/dev/null/none");
    g_autoptr(GError) error = NULL;
    CbwRequest *request = cbw_request_parse_line(line, &error);
    if (!request)
        fail_msg("%s: %s", line, error->message);
    const CbwHost host = {.store = store};
    g_autoptr(CbwTask) task = cbw_task_create(&host, request);
    if (book)
        cbw_books_provide(task, "BOOK", cbw_book_copy(book));
    cbw_task_run(task);
    if (task->error)
        fail_msg("%s: %s", line, task->error->message);
    return json_incref(task->data);
}

const json_t *value_at(const json_t *data, const char *path) {
    g_auto(GStrv) keys = g_strsplit(path, ".", -1);
    for (size_t i = 0; keys[i]; i++)
        data = json_is_array(data) ? json_array_get(data, g_ascii_strtoull(keys[i], NULL, 10))
                                   : json_object_get(data, keys[i]);
    return data;
}

double number_at(const json_t *data, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *path = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return json_is_number(value_at(data, path)) ? json_number_value(value_at(data, path)) : NAN;
}
