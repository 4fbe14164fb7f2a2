#include "tui/views/editor.h"

CbwEditor cbw_editor_create(CbwBook *book) {
    return (CbwEditor){book, cbw_book_copy(book), g_new0(bool, book->size),
                       g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref),
                       g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref)};
}

void cbw_editor_clear(CbwEditor *editor) {
    cbw_book_destroy(editor->book);
    cbw_book_destroy(editor->saved);
    g_free(editor->pinned);
    g_ptr_array_unref(editor->undone);
    g_ptr_array_unref(editor->done);
}

/* Exchanges the book's words with those of the last step, which so becomes its own inverse. */
static void replay(CbwEditor *editor, GPtrArray *from, GPtrArray *to) {
    if (!from->len)
        return;
    GArray *step = g_ptr_array_steal_index(from, from->len - 1);
    for (guint i = 0; i < step->len; i++) {
        CbwChange *change = &g_array_index(step, CbwChange, i);
        const CbwWord replaced = editor->book->entries[change->index].word;
        editor->book->entries[change->index].word = change->word;
        change->word = replaced;
    }
    g_ptr_array_add(to, step);
    editor->revision++;
}

void cbw_editor_undo(CbwEditor *editor) {
    replay(editor, editor->done, editor->undone);
}

void cbw_editor_redo(CbwEditor *editor) {
    replay(editor, editor->undone, editor->done);
}

bool cbw_editor_apply(CbwEditor *editor, const CbwChange *changes, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (editor->pinned[changes[i].index])
            return false;
    g_ptr_array_set_size(editor->undone, 0);
    g_ptr_array_add(editor->undone, g_array_append_vals(g_array_new(false, false, sizeof *changes),
                                                        changes, (guint)count));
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

void cbw_editor_mark_saved(CbwEditor *editor) {
    cbw_book_destroy(editor->saved);
    editor->saved = cbw_book_copy(editor->book);
}
