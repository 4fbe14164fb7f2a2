#include "base/text.h"
#include "book/cqi.h"
#include "book/derive.h"
#include "book/power.h"
#include "run/books.h"

static const char *amplitudes_of(CbwTask *task, const CbwBook *book, size_t index) {
    g_autoptr(GString) text = g_string_new(NULL);
    for (size_t k = 0; k < book->length; k++)
        g_string_append_printf(text, k ? " %+.7g" : "%+.7g", cbw_book_symbol(book, index, k));
    return cbw_pool_printf(task->pool, "%s", text->str);
}

static const char *symbols_of(CbwTask *task, const CbwBook *book, const char *label, bool as_bits) {
    const CbwEntry *entry = cbw_book_find(book, label);
    const bool silent = g_str_equal(label, "DTX") ||
                        (book->carriers && cbw_message_is_silence(cbw_message_parse(label)));
    if (!entry && !silent)
        cbw_book_fail_label(book, label, &task->error);
    if (entry && book->shaped && !as_bits)
        return amplitudes_of(task, book, (size_t)(entry - book->entries));
    CbwWord word = entry ? entry->word : (CbwWord){0};
    for (size_t k = 0; !entry && k < book->length; k++)
        cbw_word_set(&word, k, 0);
    return as_bits && (!entry || book->ternary || book->real)
               ? NULL
               : cbw_pool_own(task->pool, cbw_word_text(&word, book->length, !as_bits), g_free);
}

static void add_cqi(CbwTask *task, json_t *row, const char *feedback, const char *message,
                    size_t subframe, const size_t *cqi) {
    const CbwCqiReport report =
        cbw_cqi_report(cbw_value_choice(task, CBW_OPT_CQI_GROUPING), subframe, cqi);
    const CbwBook *code = cbw_books_open(task, report.code);
    const char *label = cbw_pool_printf(task->pool, "%zu", report.value),
               *values = cbw_pool_printf(task->pool, report.count > 1 ? "%zu,%zu" : "%zu",
                                         cqi[report.first], cqi[report.first + report.count - 1]);
    if (!code)
        return;
    const char *symbols =
        cbw_pool_printf(task->pool, "%s %s", feedback, symbols_of(task, code, label, false));
    cbw_json_put(row, "{sI ss ss ss ss}", "subframe", (json_int_t)subframe, "cqi_code", code->name,
                 "cqi", values, "cqi_bits", symbols_of(task, code, label, true), "symbols",
                 symbols);
    g_string_append_printf(task->text, "%s  # %s, CQI %s in %s\n", symbols, message, values,
                           code->name);
}

static void encode(CbwTask *task) {
    const CbwBook *book = cbw_books_operand(task, 0);
    const GArray *reports = cbw_value_items(task, CBW_OPT_CQI);
    const size_t given = reports->len, messages = cbw_operand_count(task) - 1;
    g_autofree size_t *cqi = g_new0(size_t, given);
    for (size_t i = 0; i < given; i++)
        cqi[i] = g_array_index(reports, CbwItem, i).count;
    if (!book)
        return;
    if (given)
        cbw_book_require_unshaped(book, "--cqi", &task->error);
    if (given % CBW_CQI_CARRIERS || (given && (double)book->length * book->symbol_energy != 10))
        cbw_value_reject(task, CBW_OPT_CQI,
                         "give three CQIs for each cycle, and a book whose words fill one slot");
    if (cbw_value(task, CBW_OPT_CQI_GROUPING) && !given)
        cbw_value_reject(task, CBW_OPT_CQI_GROUPING, "needs --cqi");
    const CbwColumn *columns = CBW_COLUMNS(
        {"label", "message"}, {"bits", "bits", CBW_AS_BITS}, {given ? "cqi" : NULL, "CQI"},
        {given ? "cqi_code" : NULL, "code"}, {given ? "cqi_bits" : NULL, "CQI bits", CBW_AS_BITS},
        {"symbols", "symbols", CBW_AS_BITS});
    CbwBlock *table =
        cbw_document_table(task->document, given ? "subframes" : "words", columns, "Symbols");
    task->text = g_string_new(NULL);
    for (size_t i = 0; i < MAX(messages, 2 * given / CBW_CQI_CARRIERS) && !task->error; i++) {
        const char *label = cbw_operand(task, 1 + i % messages),
                   *symbols = symbols_of(task, book, label, false);
        json_t *row = cbw_table_row(table, "{ss ss? ss}", "label", label, "bits",
                                    symbols_of(task, book, label, true), "symbols", symbols);
        g_autofree char *message = cbw_text_printable(label);
        if (given)
            add_cqi(task, row, symbols, message, i, cqi + i / 2 * CBW_CQI_CARRIERS % given);
        else
            g_string_append_printf(task->text, "%s  # %s\n", symbols, message);
    }
}

const CbwCommand cbw_command_encode = {"encode",
                                       "BOOK MESSAGE...",
                                       "the symbols of messages, or whole HS-DPCCH subframes",
                                       .run = encode,
                                       .everyday = CBW_OPTS(CBW_OPT_CQI, CBW_OPT_CQI_GROUPING),
                                       .further = CBW_OPTS(CBW_OPTS_BOOK)};
