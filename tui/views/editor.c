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

/* The saved book's description, with the entries of a step of the history. */
static void go_to(CbwEditor *editor, guint at) {
    const CbwBook *step = editor->history->pdata[at];
    editor->at = at;
    if (!editor->book || editor->book->size != step->size)
        editor->swapping = SIZE_MAX;
    cbw_book_destroy(editor->book);
    editor->book = cbw_book_copy_empty(editor->saved);
    copy_entries(editor->book, step, 0, step->size);
    editor->changed = differ(cbw_book_finish(editor->book), editor->saved);
    editor->book->standing = editor->changed ? CBW_USERS : editor->saved->standing;
    editor->word.at = MIN(editor->word.at, step->size - 1);
    editor->revision++;
}

static void clear(CbwEditor *editor) {
    cbw_book_destroy(editor->book);
    cbw_book_destroy(editor->saved);
    g_ptr_array_unref(editor->history);
    g_hash_table_unref(editor->pins);
}

void cbw_editor_start(CbwEditor *editor, CbwBook *book) {
    cbw_pool_own(editor->view.pool, editor, clear);
    editor->view.down = &editor->word;
    editor->view.across = &editor->bit;
    editor->pins = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    editor->history = cbw_book_array();
    g_ptr_array_add(editor->history, cbw_book_copy(book));
    cbw_editor_mark_saved(editor, book);
}

void cbw_editor_mark_saved(CbwEditor *editor, CbwBook *book) {
    cbw_book_destroy(editor->saved);
    editor->saved = book;
    go_to(editor, editor->at);
}

/* Takes the book. */
static bool take_step(CbwEditor *editor, CbwBook *step) {
    GPtrArray *history = editor->history;
    g_ptr_array_set_size(history, (int)editor->at + 1);
    g_ptr_array_add(history, step);
    if (history->len > MAX(FEWEST_KEPT_STEPS, MOST_KEPT_SYMBOLS / step->size / step->length))
        g_ptr_array_remove_index(history, 0);
    go_to(editor, history->len - 1);
    return true;
}

bool cbw_editor_is_pinned(const CbwEditor *editor, size_t index) {
    return g_hash_table_contains(editor->pins, editor->book->entries[index].label);
}

static const CbwEntry *current(const CbwEditor *editor) {
    return &editor->book->entries[editor->word.at];
}

static void pin(void *view) {
    CbwEditor *editor = view;
    if (!g_hash_table_remove(editor->pins, current(editor)->label))
        g_hash_table_add(editor->pins, g_strdup(current(editor)->label));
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

/* Puts an entry, or none, in place of the current one. */
static bool replace(CbwEditor *editor, const CbwEntry *entry, GError **error) {
    return is_free(editor, editor->word.at, error) && splice(editor, editor->word.at, 1, entry);
}

bool cbw_editor_apply(CbwEditor *editor, const CbwChange *changes, size_t count) {
    g_autoptr(CbwBook) step = cbw_book_copy(editor->book);
    for (size_t i = 0; i < count; i++) {
        if (cbw_editor_is_pinned(editor, changes[i].index))
            return false;
        step->entries[changes[i].index].word = changes[i].word;
    }
    return take_step(editor, g_steal_pointer(&step));
}

static bool set_symbols(CbwEditor *editor, double *symbols, GError **error) {
    CbwEntry entry = *current(editor);
    entry.symbols = editor->book->real ? symbols : NULL;
    for (size_t k = 0; !entry.symbols && k < editor->book->length; k++)
        cbw_word_set(&entry.word, k, (int)symbols[k]);
    return replace(editor, &entry, error);
}

/* A ternary symbol goes +1, -1, 0. */
static void flip(void *view) {
    CbwEditor *editor = view;
    const CbwBook *book = editor->book;
    double symbols[CBW_MAX_LENGTH] = {0}, *under = &symbols[editor->bit.at];
    for (size_t k = 0; k < book->length; k++)
        symbols[k] = cbw_editor_symbol(current(editor), k);
    const bool cycles = !book->real && (editor->saved->ternary || book->ternary);
    *under = cycles && *under <= 0 ? *under + 1 : -*under;
    set_symbols(editor, symbols, cbw_app_error());
}

static void swap_words(CbwEditor *editor, size_t a, size_t b) {
    const CbwEntry *entries = editor->book->entries;
    CbwBook *step = cbw_book_copy_empty(editor->book);
    for (size_t i = 0; i < editor->book->size; i++) {
        const CbwEntry *giver = &entries[i == a ? b : i == b ? a : i];
        CbwEntry entry = entries[i];
        entry.word = giver->word;
        entry.symbols = giver->symbols;
        cbw_book_add_copy(step, &entry);
    }
    take_step(editor, step);
}

static void swap(void *view) {
    CbwEditor *editor = view;
    const size_t waiting = editor->swapping, here = editor->word.at;
    editor->swapping = waiting == SIZE_MAX ? here : SIZE_MAX;
    if (waiting == SIZE_MAX)
        cbw_app_tell("Go to the other label, and press x again.");
    else if (waiting != here && is_free(editor, waiting, cbw_app_error()) &&
             is_free(editor, here, cbw_app_error()))
        swap_words(editor, waiting, here);
}

static bool take_symbols(void *view, const char *text, GError **error) {
    CbwEditor *editor = view;
    g_autofree char *before = cbw_book_word_text(editor->book, editor->word.at);
    double symbols[CBW_MAX_LENGTH];
    return g_str_equal(text, before) || (cbw_draft_symbols(editor->book, text, symbols, error) &&
                                         set_symbols(editor, symbols, error));
}

static void retype(void *view) {
    const CbwEditor *editor = view;
    g_autofree char *word = cbw_book_word_text(editor->book, editor->word.at),
                    *question = g_strconcat("The word of ", current(editor)->label, NULL);
    cbw_ask((CbwPrompt){question, word, take_symbols, view});
}

/* The new message follows the current one, and is as likely in a book with priors of its own. Its
 * word is far from the others; of real symbols, the opposite of the current one. */
static bool take_new_label(void *view, const char *text, GError **error) {
    CbwEditor *editor = view;
    const CbwBook *book = editor->book;
    if (book->size == CBW_MAX_WORDS)
        return cbw_fail(error, "the limit is %d words", CBW_MAX_WORDS);
    g_autofree char *label = cbw_draft_label(book, NULL, text, error);
    if (!label)
        return false;
    CbwEntry entry = *current(editor);
    entry.label = label;
    double opposite[CBW_MAX_LENGTH];
    for (size_t k = 0; book->real && k < book->length; k++)
        opposite[k] = -entry.symbols[k];
    if (book->real)
        entry.symbols = opposite;
    else
        entry.word = cbw_draft_word(book, label);
    return splice(editor, ++editor->word.at, 0, &entry);
}

static bool take_label(void *editor, const char *text, GError **error) {
    CbwEntry entry = *current(editor);
    g_autofree char *label =
        cbw_draft_label(((CbwEditor *)editor)->book, current(editor), text, error);
    entry.label = label;
    return label && replace(editor, &entry, error);
}

static bool ask_label(const CbwEditor *editor, CbwPrompt prompt) {
    const size_t carriers = editor->book->carriers;
    const bool taken = cbw_ask(prompt);
    if (carriers && !editor->book->carriers)
        cbw_app_say(CBW_LOOK_WARM, "That label is not HARQ feedback such as A/N, so all are plain "
                                   "names now, with no phy or rlc. u undoes it.");
    return taken;
}

static void add_word(void *view) {
    if (ask_label(view, (CbwPrompt){"The new word's label", "", take_new_label, view}))
        retype(view);
}

static void rename_word(void *view) {
    ask_label(view, (CbwPrompt){"Its new label", current(view)->label, take_label, view});
}

static void delete_word(void *view) {
    CbwEditor *editor = view;
    g_autofree char *label = g_strdup(current(editor)->label);
    if (editor->book->size == 1)
        cbw_fail(cbw_app_error(), "a book needs a word; add another first");
    else if (replace(editor, NULL, cbw_app_error()))
        cbw_app_tell("Deleted %s. u brings it back.", label);
}

static void go_to_label(void *view, const char *text) {
    CbwEditor *editor = view;
    const CbwBook *book = editor->book;
    const CbwEntry *found = cbw_book_find(book, text);
    for (size_t i = 0; !found && *text && i < book->size; i++)
        found = strcasestr(book->entries[i].label, text) ? &book->entries[i] : NULL;
    editor->word.at = found ? (size_t)(found - book->entries) : editor->word.at;
}

static void find(void *view) {
    cbw_ask((CbwPrompt){"Go to the label", .state = view, .changed = go_to_label});
}

static void undo(void *editor) {
    go_to(editor, ((CbwEditor *)editor)->at - 1);
}

static void redo(void *editor) {
    go_to(editor, ((CbwEditor *)editor)->at + 1);
}

static bool can_undo(const void *editor) {
    return ((const CbwEditor *)editor)->at;
}

static bool can_redo(const void *view) {
    const CbwEditor *editor = view;
    return editor->at + 1 < editor->history->len;
}

static bool shows_words(const void *view) {
    const CbwEditor *editor = view;
    return editor->view.across == &editor->bit;
}

const CbwAction cbw_editor_actions[] = {
    {"Space", "flip", "flip the bit under the cursor, or the sign of a real symbol", flip,
     shows_words},
    {"Enter", "type", "type the word", retype, shows_words},
    {"a", "add", "add a word below this one", add_word, shows_words},
    {"d", "delete", "delete the word", delete_word, shows_words},
    {"n", "rename", "change the word's label", rename_word, shows_words},
    {"x", "swap", "swap two labels: press it on each", swap, shows_words},
    {"p", "pin", "pin the word, or free it", pin, shows_words},
    {"u", "undo", "undo", undo, can_undo},
    {"U", "redo", "redo (also Ctrl-R)", redo, can_redo},
    {"Ctrl-R", NULL, NULL, redo, can_redo},
    {"/", NULL, "go to a label", find, shows_words},
    {0}};
