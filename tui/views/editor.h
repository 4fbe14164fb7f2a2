/* A view that edits a book. Its state is a struct that begins with a CbwEditor. A message keeps its
 * prior and its power, whatever becomes of its word; but real symbols hold their own power. */
#pragma once

#include "experiment/best_change.h"
#include "tui/views/views.h"

typedef struct {
    CbwView view;
    CbwCursor word, bit;
    CbwBook *book, *saved; /* both finished; an edit replaces the first */
    GPtrArray *history;    /* the entries after each edit, as books; long ones keep fewer */
    guint at;
    GHashTable *pins;  /* labels */
    size_t swapping;   /* the word that waits for its partner, or SIZE_MAX */
    uint64_t revision; /* counts every change */
    bool changed;      /* from the saved book */
} CbwEditor;

/* Both take the book. It is the editor's as saved, maybe under a new name. */
void cbw_editor_start(CbwEditor *editor, CbwBook *book);
void cbw_editor_mark_saved(CbwEditor *editor, CbwBook *book);

static inline double cbw_editor_symbol(const CbwEntry *entry, size_t position) {
    return entry->symbols ? entry->symbols[position] : cbw_word_symbol(&entry->word, position);
}

bool cbw_editor_is_pinned(const CbwEditor *editor, size_t index);

/* As one step. It fails on a pinned word. */
bool cbw_editor_apply(CbwEditor *editor, const CbwChange *changes, size_t count);

/* But for undo and redo, they work only while the arrows move over the symbols. */
extern const CbwAction cbw_editor_actions[];
