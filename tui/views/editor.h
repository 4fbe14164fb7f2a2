/* A book being edited. A message keeps its prior and its power, whatever becomes of its word; but
 * real symbols hold their own power. */
#pragma once

#include "experiment/best_change.h"

typedef struct {
    CbwBook *book, *saved; /* both finished; an edit replaces the first */
    GPtrArray *history;    /* the entries after each edit, as books; long ones keep fewer */
    guint at;
    GHashTable *pins;  /* labels */
    uint64_t revision; /* counts every change */
    bool changed;      /* from the saved book */
} CbwEditor;

/* Both take the book. It is the editor's as saved, maybe under a new name. */
CbwEditor cbw_editor_create(CbwBook *book);
void cbw_editor_mark_saved(CbwEditor *editor, CbwBook *book);
void cbw_editor_clear(CbwEditor *editor);

static inline double cbw_editor_symbol(const CbwEntry *entry, size_t position) {
    return entry->symbols ? entry->symbols[position] : cbw_word_symbol(&entry->word, position);
}

bool cbw_editor_is_pinned(const CbwEditor *editor, size_t index);
void cbw_editor_toggle_pin(CbwEditor *editor, size_t index);

/* Each is one step, and fails on a pinned word. A ternary symbol goes +1, -1, 0. */
bool cbw_editor_apply(CbwEditor *editor, const CbwChange *changes, size_t count, GError **error);
bool cbw_editor_flip(CbwEditor *editor, size_t index, size_t position, GError **error);
bool cbw_editor_swap(CbwEditor *editor, size_t a, size_t b, GError **error);
bool cbw_editor_retype(CbwEditor *editor, size_t index, const char *symbols, GError **error);
bool cbw_editor_rename(CbwEditor *editor, size_t index, const char *label, GError **error);
bool cbw_editor_delete(CbwEditor *editor, size_t index, GError **error);

/* Puts a message at this row, with a word that is far from the others; of real symbols, the
 * opposite of the one before. */
bool cbw_editor_insert(CbwEditor *editor, size_t index, const char *label, GError **error);

/* To a step of the history, as for undo and redo. */
void cbw_editor_go_to(CbwEditor *editor, guint step);
