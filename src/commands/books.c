#include "commands/books.h"

#include "book/derive.h"
#include "book/priors.h"
#include "commands/files.h"
#include "commands/values.h"
#include "formats/read.h"
#include "store/catalogue.h"
#include "store/runs.h"

static CbwBook *read_file(CbwTask *task, const char *path) {
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    const CbwReading reading = {.origin = g_str_equal(path, "-") ? "stdin" : path,
                                .encoding = cbw_value(task, "encoding"),
                                .table = cbw_value_count(task, "table", 0, 1, CBW_MAX_INPUT_BYTES),
                                .pad_to = cbw_value_count(task, "pad-to", 0, 1, CBW_MAX_LENGTH),
                                .matrix = cbw_value_choice(task, "as", CBW_MATRIX_WORDS),
                                .index = cbw_value_choice(task, "index", CBW_INDEX_AUTO),
                                .notes = notes};
    const GString *bytes = cbw_files_read(task, path);
    CbwBook *book = bytes ? cbw_format_read(bytes, &reading, &task->error) : NULL;
    for (guint i = 0; book && i < notes->len; i++)
        cbw_task_note(task, "%s", (const char *)notes->pdata[i]);
    return book;
}

static CbwBook *read_candidate(CbwTask *task, const char *reference) {
    char *end = NULL;
    const int64_t number = g_ascii_strtoll(strchr(reference, ':') + 1, &end, 10);
    const uint64_t rank = *end ? g_ascii_strtoull(end + 1, NULL, 10) : 1;
    g_autoptr(json_t) run = cbw_runs_get(task->host->store, number, &task->error);
    const json_t *candidates =
        json_object_get(cbw_document_data(json_object_get(run, "document")), "candidates");
    const char *text = cbw_json_get_text(json_array_get(candidates, rank - 1), "codebook");
    if (!*text)
        cbw_fail(&task->error, "%s: that run holds %zu books", reference,
                 json_array_size(candidates));
    CbwBook *book = *text ? cbw_format_read_text(text, reference, &task->error) : NULL;
    if (book)
        cbw_book_set_text(&book->name, reference);
    return book;
}

static CbwBook *read_pair(CbwTask *task, const char *reference) {
    const char *plus = strrchr(reference, '+');
    const CbwBook *first =
        cbw_books_open(task, cbw_task_printf(task, "%.*s", (int)(plus - reference), reference));
    const CbwBook *second = cbw_books_open(task, plus + 1);
    return second ? cbw_book_concatenate(first, second, &task->error) : NULL;
}

static CbwBook *read_reference(CbwTask *task, const char *reference) {
    CbwStore *store = task->host->store;
    if (!cbw_catalogue_is_built_in(reference) &&
        (g_str_equal(reference, "-") || cbw_files_exist(task, reference)))
        return read_file(task, reference);
    if (cbw_catalogue_has(store, reference))
        return cbw_catalogue_open(store, reference, &task->error);
    if (g_regex_match_simple("^run:[0-9]+(\\.[0-9]+)?$", reference, 0, 0))
        return read_candidate(task, reference);
    if (g_regex_match_simple("^[^+]+(\\+[^+]+){1,7}$", reference, 0, 0))
        return read_pair(task, reference);
    return strchr(reference, '/') ? read_file(task, reference)
                                  : cbw_catalogue_open(store, reference, &task->error);
}

void cbw_books_provide(CbwTask *task, const char *reference, CbwBook *book) {
    g_hash_table_insert(task->root->books, g_strdup(reference), book);
}

const CbwBook *cbw_books_open(CbwTask *task, const char *reference) {
    if (!task->error && !g_hash_table_contains(task->root->books, reference)) {
        CbwBook *book = read_reference(task, reference);
        if (book)
            cbw_books_provide(task, reference, book);
    }
    return task->error ? NULL : g_hash_table_lookup(task->root->books, reference);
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

CbwBook *cbw_books_own(CbwTask *task, CbwBook *book) {
    return cbw_task_own(task, book, (GDestroyNotify)cbw_book_destroy);
}

static CbwPriors read_priors(CbwTask *task) {
    if (!cbw_value(task, "priors") || g_str_equal(cbw_value(task, "priors"), "equal"))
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

static const CbwBook *restrict_messages(CbwTask *task, const CbwBook *book) {
    double given[CBW_MAX_CARRIERS];
    uint8_t blocks[CBW_MAX_CARRIERS];
    const size_t carriers = cbw_value_numbers(task, "schedule", given, CBW_MAX_CARRIERS, 0, 2);
    for (size_t c = 0; c < carriers; c++)
        blocks[c] =
            (uint8_t)cbw_item_count(task, "schedule", cbw_task_printf(task, "%g", given[c]), 0, 2);
    if (carriers && !task->error)
        book = cbw_books_own(task, cbw_book_for_schedule(book, blocks, carriers, &task->error));
    const char *const *labels = cbw_value_list(task, "only");
    return *labels && !task->error
               ? cbw_books_own(task, cbw_book_select(book, labels, &task->error))
               : book;
}

const CbwBook *cbw_books_shape(CbwTask *task, const CbwBook *book, bool restricted) {
    const CbwPriors priors = read_priors(task);
    if (restricted && !task->error)
        book = restrict_messages(task, book);
    const bool markers = cbw_value_choice(task, "pre-post", true);
    if (!task->error && (cbw_value(task, "pre-post") || priors.pre + priors.post > 0))
        book = cbw_books_own(task, cbw_book_with_markers(book, markers, &task->error));
    if (task->error || !(cbw_value(task, "priors") || cbw_value(task, "symbol-energy")))
        return task->error ? NULL : book;
    CbwBook *shaped = cbw_books_own(task, cbw_book_copy(book));
    shaped->symbol_energy = cbw_value_number(task, "symbol-energy", book->symbol_energy, 1e-3, 16);
    if (cbw_value(task, "priors"))
        cbw_priors_apply(shaped, &priors, &task->error);
    return task->error ? NULL : shaped;
}

const CbwBook *cbw_books_operand(CbwTask *task, size_t index) {
    return cbw_books_shape(task, cbw_books_open(task, cbw_operand(task, index)), true);
}

static bool answers_for(const CbwBook *book, const CbwBook *other) {
    for (size_t i = 0; i < other->size; i++)
        if (!cbw_message_is_marker(other->entries[i].message) &&
            !cbw_book_find(book, other->entries[i].label))
            return false;
    return true;
}

GPtrArray *cbw_books_published_like(const CbwBook *book) {
    GPtrArray *books = book->carriers ? cbw_catalogue_list_built_in() : cbw_book_array();
    for (guint i = books->len; i-- > 0;) {
        const CbwBook *other = books->pdata[i];
        if (g_str_has_prefix(other->source, "cbw ") || other->ternary ||
            !answers_for(other, book) || !answers_for(book, other))
            g_ptr_array_remove_index(books, i);
    }
    return books;
}
