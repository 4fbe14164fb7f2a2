#include "tui/views/editor.h"

#include "tui/views/draft.h"

enum { MOST_KEPT_SYMBOLS = 1 << 23, FEWEST_KEPT_STEPS = 8 };

static bool differ(const CbwBook *a, const CbwBook *b) {
    for (size_t i = 0; i < MIN(a->size, b->size); i++)
        if (!g_str_equal(a->entries[i].label, b->entries[i].label) ||
            !cbw_entry_same_word(&a->entries[i], &b->entries[i], a->length))
            return true;
    return a->size != b->size;
}

static void copy_entries(CbwBook *to, const CbwBook *from, size_t first, size_t end) {
    for (size_t i = first; i < end; i++)
        cbw_book_add_copy(to, &from->entries[i]);
}

/* The saved book's description, with the entries of the present step. */
static void rebuild(CbwEditor *editor) {
    const CbwBook *step = editor->history->pdata[editor->at];
    cbw_book_destroy(editor->book);
    editor->book = cbw_book_copy_empty(editor->saved);
    copy_entries(editor->book, step, 0, step->size);
    editor->changed = differ(cbw_book_finish(editor->book), editor->saved);
    editor->book->standing = editor->changed ? CBW_USERS : editor->saved->standing;
    editor->revision++;
}

CbwEditor cbw_editor_create(CbwBook *book) {
    CbwEditor editor = {.history = cbw_book_array(),
                        .pins = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
    g_ptr_array_add(editor.history, cbw_book_copy(book));
    cbw_editor_mark_saved(&editor, book);
    return editor;
}

void cbw_editor_mark_saved(CbwEditor *editor, CbwBook *book) {
    cbw_book_destroy(editor->saved);
    editor->saved = book;
    rebuild(editor);
}

void cbw_editor_clear(CbwEditor *editor) {
    cbw_book_destroy(editor->book);
    cbw_book_destroy(editor->saved);
    g_ptr_array_unref(editor->history);
    g_hash_table_unref(editor->pins);
}

void cbw_editor_go_to(CbwEditor *editor, guint step) {
    editor->at = step;
    rebuild(editor);
}

/* Takes the book. */
static bool take_step(CbwEditor *editor, CbwBook *step) {
    GPtrArray *history = editor->history;
    g_ptr_array_set_size(history, (int)editor->at + 1);
    g_ptr_array_add(history, step);
    if (history->len > MAX(FEWEST_KEPT_STEPS, MOST_KEPT_SYMBOLS / step->size / step->length))
        g_ptr_array_remove_index(history, 0);
    cbw_editor_go_to(editor, history->len - 1);
    return true;
}

bool cbw_editor_is_pinned(const CbwEditor *editor, size_t index) {
    return g_hash_table_contains(editor->pins, editor->book->entries[index].label);
}

void cbw_editor_toggle_pin(CbwEditor *editor, size_t index) {
    const char *label = editor->book->entries[index].label;
    if (!g_hash_table_remove(editor->pins, label))
        g_hash_table_add(editor->pins, g_strdup(label));
}

static bool is_free(const CbwEditor *editor, size_t index, GError **error) {
    return !cbw_editor_is_pinned(editor, index) ||
           cbw_fail(error, "a pinned word stays as it is; p frees it");
}

/* Puts an entry, or none, in place of `removed` of them. */
static bool splice(CbwEditor *editor, size_t index, size_t removed, const CbwEntry *entry) {
    const CbwBook *book = editor->book;
    CbwBook *step = cbw_book_copy_empty(book);
    copy_entries(step, book, 0, index);
    if (entry)
        cbw_book_add_copy(step, entry);
    copy_entries(step, book, index + removed, book->size);
    return take_step(editor, step);
}

bool cbw_editor_apply(CbwEditor *editor, const CbwChange *changes, size_t count, GError **error) {
    g_autoptr(CbwBook) step = cbw_book_copy(editor->book);
    for (size_t i = 0; i < count; i++) {
        if (!is_free(editor, changes[i].index, error))
            return false;
        step->entries[changes[i].index].word = changes[i].word;
    }
    return take_step(editor, g_steal_pointer(&step));
}

static bool set_symbols(CbwEditor *editor, size_t index, double *symbols, GError **error) {
    CbwEntry entry = editor->book->entries[index];
    entry.symbols = editor->book->real ? symbols : NULL;
    for (size_t k = 0; !entry.symbols && k < editor->book->length; k++)
        cbw_word_set(&entry.word, k, (int)symbols[k]);
    return is_free(editor, index, error) && splice(editor, index, 1, &entry);
}

bool cbw_editor_flip(CbwEditor *editor, size_t index, size_t position, GError **error) {
    const CbwBook *book = editor->book;
    double symbols[CBW_MAX_LENGTH] = {0};
    for (size_t k = 0; k < book->length; k++)
        symbols[k] = cbw_editor_symbol(&book->entries[index], k);
    const bool cycles = !book->real && (editor->saved->ternary || book->ternary);
    symbols[position] =
        cycles && symbols[position] <= 0 ? symbols[position] + 1 : -symbols[position];
    return set_symbols(editor, index, symbols, error);
}

bool cbw_editor_swap(CbwEditor *editor, size_t a, size_t b, GError **error) {
    if (!is_free(editor, a, error) || !is_free(editor, b, error))
        return false;
    const CbwBook *book = editor->book;
    CbwBook *step = cbw_book_copy_empty(book);
    for (size_t i = 0; i < book->size; i++) {
        const CbwEntry *giver = &book->entries[i == a ? b : i == b ? a : i];
        CbwEntry entry = book->entries[i];
        entry.word = giver->word;
        entry.symbols = giver->symbols;
        cbw_book_add_copy(step, &entry);
    }
    return take_step(editor, step);
}

bool cbw_editor_retype(CbwEditor *editor, size_t index, const char *symbols, GError **error) {
    double values[CBW_MAX_LENGTH];
    return cbw_draft_symbols(editor->book, symbols, values, error) &&
           set_symbols(editor, index, values, error);
}

bool cbw_editor_rename(CbwEditor *editor, size_t index, const char *label, GError **error) {
    CbwEntry entry = editor->book->entries[index];
    g_autofree char *name =
        cbw_draft_label(editor->book, &editor->book->entries[index], label, error);
    entry.label = name;
    return name && is_free(editor, index, error) && splice(editor, index, 1, &entry);
}

bool cbw_editor_delete(CbwEditor *editor, size_t index, GError **error) {
    if (editor->book->size == 1)
        return cbw_fail(error, "a book needs a word; add another first");
    return is_free(editor, index, error) && splice(editor, index, 1, NULL);
}

/* In a book with priors of its own, the new message is as likely as the one before it. */
bool cbw_editor_insert(CbwEditor *editor, size_t index, const char *label, GError **error) {
    const CbwBook *book = editor->book;
    if (book->size == CBW_MAX_WORDS)
        return cbw_fail(error, "the limit is %d words", CBW_MAX_WORDS);
    g_autofree char *name = cbw_draft_label(book, NULL, label, error);
    if (!name)
        return false;
    CbwEntry entry = book->entries[MAX(index, 1) - 1];
    entry.label = name;
    double opposite[CBW_MAX_LENGTH];
    for (size_t k = 0; book->real && k < book->length; k++)
        opposite[k] = -entry.symbols[k];
    if (book->real)
        entry.symbols = opposite;
    else
        entry.word = cbw_draft_word(book, name);
    return splice(editor, index, 0, &entry);
}
