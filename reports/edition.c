#include "reports/edition.h"

#include "config.h"
#include "reports/glossary.h"
#include "store/built_in.h"

enum { ROWS_SEARCHED = 256, MOST_LINES_KEPT_WHOLE = 28, WIDEST_CELL = 60, LONGEST_LEAD = 5 };

/* Within a name such as 3c-searched-rlc, a term is not meant. */
static const char jargon[] = "(?<![\\w-])(phy|rlc|guard|Pfa|PRE|POST|ack_missed|nack_as_ack|"
                             "dtx_as_ack|class_error|score|ratio|peak)(?![[:alnum:]-])";

typedef struct {
    CbwDocument *edition;
    GRegex *jargon;
    GHashTable *met;    /* CbwDefinition */
    GString *undefined; /* names, each with a comma */
} Editor;

static void meet_terms(const Editor *editor, const char *text) {
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(editor->jargon, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_autofree char *name = g_match_info_fetch(match, 0);
        if (g_hash_table_add(editor->met, (void *)cbw_glossary_find(name)))
            g_string_append_printf(editor->undefined, "%s,", name);
    }
}

static void read_block(const Editor *editor, const CbwBlock *block) {
    if (block->kind != CBW_COMMAND)
        meet_terms(editor, block->text);
    for (size_t row = 0; row < MIN(cbw_table_height(block), ROWS_SEARCHED); row++)
        for (size_t column = 0; column < cbw_table_width(block); column++)
            if (!row || cbw_table_column_at(block, column).format == CBW_AS_TEXT) {
                g_autofree char *cell = cbw_table_cell(block, row, column);
                meet_terms(editor, cell);
            }
}

/* One definition may need another. */
static void define_terms(const Editor *editor) {
    g_autofree char *draft = cbw_glossary_legend(editor->undefined->str);
    meet_terms(editor, draft);
    g_autofree char *legend = cbw_glossary_legend(editor->undefined->str);
    if (*legend)
        cbw_document_add(editor->edition, CBW_PARAGRAPH, "(%s)", legend);
    g_string_truncate(editor->undefined, 0);
}

static bool is_shown(const CbwBlock *block, CbwMedium medium) {
    if (medium == CBW_FOR_PAPER)
        return block->place == CBW_EVERYWHERE || block->place == CBW_ON_PAPER;
    return block->place == CBW_EVERYWHERE &&
           (medium == CBW_FOR_PAGER || block->kind != CBW_FIGURE ||
            block->figure.kind == CBW_TRADE_OFF);
}

static void prepare_paper(CbwDocument *edition) {
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    edition->byline[0] = cbw_pool_printf(edition->pool, "Source: %s", edition->author);
    edition->byline[1] = cbw_pool_own(edition->pool, g_date_time_format(now, "Date: %F"), g_free);
    size_t tables = 0, annexes = 0;
    for (guint i = 0; i < edition->blocks->len; i++) {
        CbwBlock *block = edition->blocks->pdata[i];
        if (block->kind == CBW_TABLE) {
            block->number = ++tables;
            block->printed = cbw_pool_printf(edition->pool, "Table %zu. %s", tables, block->text);
        } else if (block->annex) {
            const size_t letters = 'Z' - 'A' + 1;
            block->printed =
                cbw_pool_printf(edition->pool, "Annex %s%c. %s", annexes < letters ? "" : "A",
                                (int)('A' + annexes % letters), block->text);
            block->new_page = !annexes++;
        }
    }
}

/* Definitions wait for the end of a run of paragraphs, or of figures. */
static bool ends_passage(const CbwBlock *block, const CbwBlock *next) {
    if (block->kind == CBW_TABLE)
        return true;
    return (block->kind == CBW_PARAGRAPH || block->kind == CBW_FIGURE) &&
           next->kind != block->kind && next->kind != CBW_COMMAND;
}

const CbwDocument *cbw_edition_create(CbwPool *pool, const CbwDocument *document,
                                      CbwMedium medium) {
    g_autoptr(GRegex) pattern = g_regex_new(jargon, 0, 0, NULL);
    g_autoptr(GHashTable) met = g_hash_table_new(NULL, NULL);
    g_autoptr(GString) undefined = g_string_new(NULL);
    const Editor editor = {cbw_document_create(pool), pattern, met, undefined};
    const CbwBlock *block = NULL, *last = NULL;
    editor.edition->title = document->title;
    editor.edition->author = *document->author ? document->author : PACKAGE_STRING;
    meet_terms(&editor, document->title);
    for (size_t i = 0; (block = cbw_document_block(document, i)); i++) {
        if (!is_shown(block, medium))
            continue;
        if (last && ends_passage(last, block))
            define_terms(&editor);
        g_ptr_array_add(editor.edition->blocks, cbw_pool_copy(pool, block, 1));
        read_block(&editor, block);
        last = block;
    }
    if (last)
        define_terms(&editor);
    for (size_t i = 0; medium == CBW_FOR_TERMINAL && (block = cbw_document_block(document, i)); i++)
        if (block->place == CBW_AS_ADVICE)
            g_ptr_array_add(editor.edition->blocks, (void *)block);
    if (medium == CBW_FOR_PAPER)
        prepare_paper(editor.edition);
    return editor.edition;
}

const char *cbw_edition_template(const char *name) {
    const CbwBuiltIn *file = cbw_built_in_templates;
    while (!g_str_equal(file->name, name))
        file++;
    return (const char *)file->text;
}

static bool is_prose(const CbwBlock *block) {
    return block && (block->kind == CBW_PARAGRAPH || block->kind == CBW_COMMAND);
}

/* A heading and a few lines under it stay with the table or figure that they lead to. */
bool cbw_edition_keeps_with_next(const CbwDocument *edition, size_t index) {
    const CbwBlock *block = cbw_document_block(edition, index),
                   *next = cbw_document_block(edition, index + 1);
    if (!next || !is_prose(block))
        return next && block->kind == CBW_HEADING;
    size_t first = index, end = index;
    while (first && is_prose(cbw_document_block(edition, first)))
        first--;
    while (is_prose(cbw_document_block(edition, end)))
        end++;
    return next->kind == CBW_COMMAND ||
           (end - first <= LONGEST_LEAD + 1 && end < edition->blocks->len &&
            cbw_document_block(edition, first)->kind == CBW_HEADING &&
            cbw_document_block(edition, end)->kind != CBW_HEADING);
}

/* A long cell takes several lines. */
bool cbw_edition_keeps_whole(const CbwBlock *table) {
    size_t lines = cbw_table_height(table);
    for (size_t row = 0; lines <= MOST_LINES_KEPT_WHOLE && row < cbw_table_height(table); row++)
        for (size_t column = 0; column < cbw_table_width(table); column++) {
            g_autofree char *cell = cbw_table_cell(table, row, column);
            lines += strlen(cell) / WIDEST_CELL;
        }
    return lines <= MOST_LINES_KEPT_WHOLE;
}
