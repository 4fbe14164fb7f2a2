#include "tui/views/editor.h"

typedef struct {
    size_t count;
    CbwChange changes[2];
} Step;

CbwEditor cbw_editor_create(CbwPool *pool, CbwBook *book) {
    return (CbwEditor){cbw_book_pooled(pool, book), cbw_book_pooled(pool, cbw_book_copy(book)),
                       cbw_pool_own(pool, g_new0(bool, book->size), g_free),
                       cbw_pool_array(pool, sizeof(Step))};
}

/* Exchanges the book's words with those of a step, which so becomes its own inverse. */
static void exchange(CbwEditor *editor, Step *step) {
    for (CbwChange *change = step->changes; change < step->changes + step->count; change++) {
        const CbwWord replaced = editor->book->entries[change->index].word;
        editor->book->entries[change->index].word = change->word;
        change->word = replaced;
    }
    editor->book->standing = CBW_USERS;
    editor->revision++;
}

void cbw_editor_undo(CbwEditor *editor) {
    exchange(editor, &g_array_index(editor->steps, Step, --editor->done));
}

void cbw_editor_redo(CbwEditor *editor) {
    exchange(editor, &g_array_index(editor->steps, Step, editor->done++));
}

bool cbw_editor_apply(CbwEditor *editor, const CbwChange *changes, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (editor->pinned[changes[i].index])
            return false;
    const Step step = {count, {changes[0], changes[count - 1]}};
    g_array_append_val(g_array_set_size(editor->steps, editor->done), step);
    cbw_editor_redo(editor);
    return true;
}

bool cbw_editor_flip(CbwEditor *editor, size_t index, size_t position) {
    CbwChange change = {index, editor->book->entries[index].word};
    const int symbol = cbw_word_symbol(&change.word, position);
    cbw_word_set(&change.word, position,
                 symbol > 0                            ? -1
                 : symbol < 0 && editor->book->ternary ? 0
                                                       : 1);
    return cbw_editor_apply(editor, &change, 1);
}

bool cbw_editor_swap(CbwEditor *editor, size_t a, size_t b) {
    const CbwEntry *entries = editor->book->entries;
    return cbw_editor_apply(editor, (CbwChange[]){{a, entries[b].word}, {b, entries[a].word}}, 2);
}

bool cbw_editor_is_changed(const CbwEditor *editor) {
    for (size_t i = 0; i < editor->book->size; i++)
        if (!cbw_word_equal(&editor->book->entries[i].word, &editor->saved->entries[i].word))
            return true;
    return false;
}
