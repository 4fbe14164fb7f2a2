#include "run/books.h"

#include "base/text.h"
#include "book/derive.h"
#include "formats/read.h"
#include "run/files.h"
#include "run/stored.h"
#include "store/catalogue.h"

CbwBook *cbw_books_read(CbwTask *task, const char *origin, const GString *bytes) {
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free),
                         doubts = g_ptr_array_new_with_free_func(g_free);
    const CbwReading reading = {.origin = origin,
                                .encoding = cbw_value(task, CBW_OPT_ENCODING),
                                .table = cbw_value_count(task, CBW_OPT_TABLE),
                                .pad_to = cbw_value_count(task, CBW_OPT_PAD_TO),
                                .matrix = cbw_value_choice(task, CBW_OPT_AS),
                                .matrix_given = cbw_value(task, CBW_OPT_AS),
                                .index = cbw_value_choice(task, CBW_OPT_INDEX),
                                .join = cbw_value_choice(task, CBW_OPT_JOIN),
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

const CbwBook *cbw_books_option(CbwTask *task, CbwOptionId option) {
    if (task->error || !cbw_value(task, option))
        return NULL;
    const CbwBook *book = cbw_books_open(task, cbw_value(task, option));
    g_autoptr(GError) cause = g_steal_pointer(&task->error);
    if (cause)
        cbw_value_reject(task, option, "%s", cause->message);
    return book;
}

const CbwBook *cbw_books_bind(CbwBinding binding, CbwOptionId option, const CbwBook *book) {
    if (binding.printed && book)
        cbw_request_add(binding.printed, option, "%s", cbw_books_reference(binding.task, book));
    return binding.printed ? book : cbw_books_option(binding.task, option);
}

static const CbwPriors *bind_priors(CbwBinding binding, const CbwPriors *priors) {
    const CbwPriors old = priors ? *priors : (CbwPriors){0};
    double chances[] = {old.ack, old.nack, old.dtx, old.pre, old.post};
    const size_t stated = !priors || old.equal ? 0 : old.pre + old.post > 0 ? 5 : 3;
    const size_t count =
        cbw_bind_list(binding, CBW_OPT_PRIORS, chances, stated, G_N_ELEMENTS(chances));
    if (old.equal)
        cbw_request_add(binding.printed, CBW_OPT_PRIORS, "equal");
    if (binding.printed || !cbw_value(binding.task, CBW_OPT_PRIORS))
        return priors;
    const CbwPriors read = {chances[0], chances[1], chances[2],
                            chances[3], chances[4], .equal = !count};
    if (count && ((count != 3 && count != 5) || fabs(read.ack + read.nack + read.dtx - 1) > 0.011 ||
                  read.pre + read.post >= 1))
        cbw_value_reject(binding.task, CBW_OPT_PRIORS,
                         "give ACK,NACK,DTX adding up to 1, and then PRE,POST as shares of all "
                         "words, if wanted");
    return cbw_pool_copy(binding.task->pool, &read, 1);
}

static void bind_shaping(CbwBinding binding, CbwShaping *shaping) {
    if (!binding.printed && cbw_value(binding.task, CBW_OPT_POWER))
        *shaping = (CbwShaping){CBW_POWER_EQUAL + cbw_value_choice(binding.task, CBW_OPT_POWER),
                                cbw_value_number(binding.task, CBW_OPT_POWER)};
    else if (shaping->rule == CBW_POWER_STEP)
        cbw_request_add(binding.printed, CBW_OPT_POWER, "step:%.10g", shaping->step_db);
    else if (shaping->rule)
        cbw_request_add(binding.printed, CBW_OPT_POWER, "%s",
                        cbw_options[CBW_OPT_POWER].choices[shaping->rule - CBW_POWER_EQUAL]);
    CBW_BIND_STATED(binding, CBW_OPT_PEAK, shaping->peak_db, &shaping->limited);
}

void cbw_books_bind_traffic(CbwBinding binding, CbwTraffic *traffic) {
    double blocks[CBW_MAX_CARRIERS];
    for (size_t c = 0; c < traffic->scheduled; c++)
        blocks[c] = traffic->blocks[c];
    traffic->scheduled =
        cbw_bind_list(binding, CBW_OPT_SCHEDULE, blocks, traffic->scheduled, CBW_MAX_CARRIERS);
    for (size_t c = 0; c < traffic->scheduled; c++)
        traffic->blocks[c] = (uint8_t)blocks[c];
    bool marked = traffic->markers, added = traffic->markers == CBW_MARKERS_ADDED;
    CBW_BIND_STATED(binding, CBW_OPT_PRE_POST, added, &marked);
    traffic->markers = marked + added;
    CBW_BIND_STATED(binding, CBW_OPT_SCENARIO, traffic->scenario, &traffic->scenario_stated);
    traffic->priors = bind_priors(binding, traffic->priors);
    CBW_BIND(binding, CBW_OPT_ACK_BITS, traffic->ack_bits);
    CBW_BIND(binding, CBW_OPT_LENGTH, traffic->length);
    CBW_BIND_STATED(binding, CBW_OPT_CORRELATION, traffic->correlation, &traffic->correlated);
    bind_shaping(binding, &traffic->shaping);
    CBW_BIND(binding, CBW_OPT_SYMBOL_ENERGY, traffic->symbol_energy);
    CBW_BIND(binding, CBW_OPT_PER_SCHEDULE, traffic->per_schedule);
    traffic->only = cbw_bind_texts(binding, CBW_OPT_ONLY, traffic->only);
}

const CbwBook *cbw_books_operand(CbwTask *task, size_t index) {
    const CbwBook *book = cbw_books_open(task, cbw_operand(task, index));
    CbwTraffic traffic = {0};
    cbw_books_bind_traffic((CbwBinding){task}, &traffic);
    return cbw_traffic_apply(task->pool, &traffic, book, &task->error);
}
