#include "commands/books.h"
#include "commands/values.h"

enum { CARRIERS = 3, HIGHEST_CQI = 30, CQI_BITS = 5 };

static const char *symbols_of(CbwTask *task, const CbwBook *book, const char *label, bool as_bits) {
    const CbwEntry *entry = cbw_book_find(book, label);
    const bool silent = g_str_equal(label, "DTX") ||
                        (book->carriers && cbw_message_is_silence(cbw_message_parse(label)));
    if (!entry && !silent)
        cbw_fail(&task->error, "%s has no message '%s'", book->name, label);
    CbwWord word = entry ? entry->word : (CbwWord){0};
    for (size_t k = 0; !entry && k < book->length; k++)
        cbw_word_set(&word, k, 0);
    return as_bits && (!entry || book->ternary)
               ? NULL
               : cbw_task_own(task, cbw_word_text(&word, book->length, !as_bits), g_free);
}

/* Subframes alternate: carriers 1 and 2 in the (20,10) code, then carrier 3 in the (20,5) code. */
static void add_cqi(CbwTask *task, json_t *row, size_t subframe, const size_t *cqi) {
    const bool pair = subframe % 2 == 0;
    const CbwBook *code = cbw_books_open(task, pair ? "cqi-20-10" : "cqi-20-5");
    const char *value =
        cbw_task_printf(task, "%zu", pair ? (cqi[0] + 1) | (cqi[1] + 1) << CQI_BITS : cqi[2] + 1);
    if (!code)
        return;
    json_object_update_new(
        row, json_pack("{sI ss ss ss ss}", "subframe", (json_int_t)subframe, "cqi_code", code->name,
                       "cqi",
                       pair ? cbw_task_printf(task, "%zu,%zu", cqi[0], cqi[1])
                            : cbw_task_printf(task, "%zu", cqi[2]),
                       "cqi_bits", symbols_of(task, code, value, true), "symbols",
                       cbw_task_printf(task, "%s %s", cbw_json_get_text(row, "symbols"),
                                       symbols_of(task, code, value, false))));
}

static void encode(CbwTask *task) {
    const CbwBook *book = cbw_books_operand(task, 0);
    const char *const *reports = cbw_value_list(task, "cqi");
    const size_t given = g_strv_length((char **)reports), messages = cbw_operand_count(task) - 1;
    g_autofree size_t *cqi = g_new0(size_t, given);
    for (size_t i = 0; i < given; i++)
        cqi[i] = cbw_item_count(task, "cqi", reports[i], 0, HIGHEST_CQI);
    if (given % CARRIERS || (given && book && (double)book->length * book->symbol_energy != 10))
        cbw_value_reject(task, "cqi",
                         "give three CQIs for each cycle, and a book whose words fill one slot");
    json_t *rows = cbw_json_child(task->data, given ? "subframes" : "words", json_array());
    for (size_t i = 0; i < MAX(messages, 2 * given / CARRIERS) && !task->error; i++) {
        const char *label = cbw_operand(task, 1 + i % messages);
        json_t *row =
            json_pack("{ss ss? ss}", "label", label, "bits", symbols_of(task, book, label, true),
                      "symbols", symbols_of(task, book, label, false));
        json_array_append_new(rows, row);
        if (given)
            add_cqi(task, row, i, cqi + i / 2 * CARRIERS % given);
    }
    json_t *table = cbw_document_table(task->document, "Symbols",
                                       (CbwColumn[]){{"label", "message", CBW_AS_TEXT},
                                                     {"bits", "bits", CBW_AS_BITS},
                                                     {given ? "cqi" : NULL, "CQI", CBW_AS_TEXT},
                                                     {"cqi_code", "code", CBW_AS_TEXT},
                                                     {"cqi_bits", "CQI bits", CBW_AS_BITS},
                                                     {0}},
                                       rows);
    cbw_table_column(table, (CbwColumn){"symbols", "symbols", CBW_AS_BITS});

    task->text = g_string_new(NULL);
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i);
        g_autofree char *label = cbw_value_text(json_object_get(row, "label"), CBW_AS_TEXT);
        g_string_append_printf(task->text, given ? "%s  # %s, CQI %s in %s\n" : "%s  # %s\n",
                               cbw_json_get_text(row, "symbols"), label,
                               cbw_json_get_text(row, "cqi"), cbw_json_get_text(row, "cqi_code"));
    }
}

const CbwCommand cbw_command_encode = {
    "encode",
    "BOOK MESSAGE...",
    2,
    SIZE_MAX,
    "the symbols of messages, or whole HS-DPCCH subframes",
    "cqi" CBW_BOOK_OPTIONS,
    "encode 3c-patent A/N/D\nencode 3c-patent A/A/A N/A/D --cqi 12,20,7",
    encode};
