#include "run/books.h"

#include "base/text.h"
#include "book/derive.h"
#include "formats/read.h"
#include "run/files.h"
#include "run/stored.h"
#include "run/values.h"
#include "store/catalogue.h"

CbwBook *cbw_books_read(CbwTask *task, const char *origin, const GString *bytes) {
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free),
                         doubts = g_ptr_array_new_with_free_func(g_free);
    const CbwReading reading = {.origin = origin,
                                .encoding = cbw_value(task, "encoding"),
                                .table = cbw_value_count(task, "table", 0, 1, CBW_MAX_INPUT_BYTES),
                                .pad_to = cbw_value_count(task, "pad-to", 0, 1, CBW_MAX_LENGTH),
                                .matrix = cbw_value_choice(task, "as", CBW_MATRIX_WORDS),
                                .matrix_given = cbw_value(task, "as"),
                                .index = cbw_value_choice(task, "index", CBW_INDEX_AUTO),
                                .join = cbw_value_choice(task, "join", CBW_JOIN_AUTO),
                                .notes = notes,
                                .doubts = task->host->doubt ? doubts : NULL};
    CbwBook *book = bytes && !task->error ? cbw_format_read(bytes, &reading, &task->error) : NULL;
    for (guint i = 0; book && i < notes->len; i++)
        cbw_task_note(task, "%s", (const char *)notes->pdata[i]);
    for (guint i = 0; book && task->mode != CBW_CHECK_ONLY && i < doubts->len; i++) {
        g_autofree char *text = cbw_text_printable(doubts->pdata[i]);
        task->host->doubt(task->host->job.listener, text);
    }
    return book;
}

static CbwBook *read_file(CbwTask *task, const char *path) {
    return cbw_books_read(task, g_str_equal(path, "-") ? "stdin" : path,
                          cbw_files_read(task, path));
}

static CbwBook *read_candidate(CbwTask *task, const char *reference) {
    char *end = NULL;
    const int64_t number = g_ascii_strtoll(strchr(reference, ':') + 1, &end, 10);
    const uint64_t rank = *end ? g_ascii_strtoull(end + 1, NULL, 10) : 1;
    g_auto(CbwStoredRun) run = cbw_runs_get(task->host->store, number, &task->error);
    return cbw_stored_candidate(&run, rank - 1, reference, &task->error);
}

static CbwBook *read_pair(CbwTask *task, const char *reference) {
    const char *plus = strrchr(reference, '+');
    const CbwBook *first = cbw_books_open(
        task, cbw_pool_printf(task->pool, "%.*s", (int)(plus - reference), reference));
    const CbwBook *second = cbw_books_open(task, plus + 1);
    return second ? cbw_book_concatenate(first, second, &task->error) : NULL;
}

static CbwBook *read_reference(CbwTask *task, const char *reference) {
    CbwStore *store = task->host->store;
    if (!cbw_built_in_is_reserved(reference) &&
        (g_str_equal(reference, "-") || cbw_files_exist(task, reference)))
        return read_file(task, reference);
    if (cbw_catalogue_is_taken(store, reference))
        return cbw_catalogue_open(store, reference, &task->error);
    if (g_regex_match_simple("^run:[0-9]+(\\.[0-9]+)?$", reference, 0, 0))
        return read_candidate(task, reference);
    if (g_regex_match_simple("^[^+]+(\\+[^+]+){1,7}$", reference, 0, 0))
        return read_pair(task, reference);
    g_autofree char *lower = g_ascii_strdown(reference, -1);
    if (cbw_built_in_is_reserved(lower))
        return cbw_catalogue_open(store, lower, &task->error);
    return strchr(reference, '/') ? read_file(task, reference)
                                  : cbw_catalogue_open(store, reference, &task->error);
}

const char *cbw_books_reference(const CbwTask *task, const CbwBook *book) {
    GHashTableIter each;
    void *reference = NULL, *opened = NULL;
    for (g_hash_table_iter_init(&each, task->books);
         g_hash_table_iter_next(&each, &reference, &opened);)
        if (opened == book)
            return reference;
    return book->name;
}

void cbw_books_provide(CbwTask *task, const char *reference, CbwBook *book) {
    g_hash_table_insert(task->books, g_strdup(reference), cbw_book_pooled(task->pool, book));
}

const CbwBook *cbw_books_open(CbwTask *task, const char *reference) {
    if (!task->error && !g_hash_table_contains(task->books, reference)) {
        CbwBook *book = read_reference(task, reference);
        if (book)
            cbw_books_provide(task, reference, book);
    }
    return task->error ? NULL : g_hash_table_lookup(task->books, reference);
}

const CbwBook *cbw_books_option(CbwTask *task, const char *option) {
    if (task->error || !cbw_value(task, option))
        return NULL;
    const CbwBook *book = cbw_books_open(task, cbw_value(task, option));
    g_autoptr(GError) cause = g_steal_pointer(&task->error);
    if (cause)
        cbw_value_reject(task, option, "%s", cause->message);
    return book;
}

static CbwPriors read_priors(CbwTask *task) {
    if (!cbw_value(task, "priors") || !g_ascii_strcasecmp(cbw_value(task, "priors"), "equal"))
        return (CbwPriors){.equal = true};
    double chances[5] = {0};
    const size_t count = cbw_value_numbers(task, "priors", chances, G_N_ELEMENTS(chances), 0, 1);
    const CbwPriors priors = {chances[0], chances[1], chances[2], chances[3], chances[4]};
    if ((count != 3 && count != 5) || fabs(priors.ack + priors.nack + priors.dtx - 1) > 0.011 ||
        priors.pre + priors.post >= 1)
        cbw_value_reject(task, "priors",
                         "give ACK,NACK,DTX adding up to 1, and then PRE,POST as shares of all "
                         "words, if wanted");
    return priors;
}

static CbwShaping read_shaping(CbwTask *task) {
    static const char *const rules[] = {"equal", "entropy", "step:DB", NULL};
    const char *value = cbw_value(task, "power");
    if (!value)
        return (CbwShaping){0};
    if (g_ascii_strncasecmp(value, "step", strlen("step")) != 0)
        return (CbwShaping){CBW_POWER_EQUAL + cbw_item_choice(task, "power", value, rules)};
    const char *number = value + strlen("step");
    char *end = NULL;
    const double step_db = *number == ':' ? g_ascii_strtod(++number, &end) : NAN;
    if (!end || !(fabs(step_db) <= 60) || end == number ||
        (*end && g_ascii_strcasecmp(end, "dB") != 0))
        cbw_value_reject(task, "power", "give a step from -60 to 60 dB, as in step:6");
    return (CbwShaping){CBW_POWER_STEP, step_db};
}

CbwTraffic cbw_books_traffic(CbwTask *task) {
    const CbwPriors priors = read_priors(task);
    double given[CBW_MAX_CARRIERS];
    CbwTraffic traffic = {cbw_value_numbers(task, "schedule", given, CBW_MAX_CARRIERS, 0, 2)};
    for (size_t c = 0; c < traffic.scheduled; c++)
        traffic.blocks[c] = (uint8_t)cbw_item_count(
            task, "schedule", cbw_pool_printf(task->pool, "%g", given[c]), 0, 2);
    traffic.only = cbw_value(task, "only") ? cbw_value_list(task, "only") : NULL;
    if (cbw_value(task, "pre-post"))
        traffic.markers =
            cbw_value_choice(task, "pre-post", true) ? CBW_MARKERS_ADDED : CBW_MARKERS_DROPPED;
    traffic.priors = cbw_value(task, "priors") ? cbw_pool_copy(task->pool, &priors, 1) : NULL;
    traffic.symbol_energy = cbw_value_number(task, "symbol-energy", 0, 1e-3, 16);
    traffic.per_schedule = cbw_value(task, "per-schedule");
    traffic.ack_bits = cbw_value_count(task, "ack-bits", 0, 1, CBW_MAX_CARRIERS);
    /* The length that is searched for is not that of the books to beat. */
    if (!g_str_equal(task->request->command, "search"))
        traffic.length = cbw_value_count(task, "length", 0, 1, CBW_MAX_LENGTH);
    traffic.correlation = cbw_value_number(task, "correlation", 0, 0, 1);
    traffic.correlated = cbw_value(task, "correlation");
    traffic.scenario_stated = cbw_value(task, CBW_OPT_SCENARIO);
    traffic.scenario = cbw_value_choice(task, CBW_OPT_SCENARIO);
    traffic.shaping = read_shaping(task);
    traffic.shaping.limited = cbw_value(task, "peak");
    traffic.shaping.peak_db = cbw_value_number(task, "peak", INFINITY, 0, 60);
    return traffic;
}

const CbwBook *cbw_books_operand(CbwTask *task, size_t index) {
    const CbwBook *book = cbw_books_open(task, cbw_operand(task, index));
    const CbwTraffic traffic = cbw_books_traffic(task);
    return cbw_traffic_apply(task->pool, &traffic, book, &task->error);
}
