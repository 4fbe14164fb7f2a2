/* A book being edited. Messages keep their rows and priors; only their words change. */
#pragma once

#include "experiment/best_change.h"

typedef struct {
    CbwBook *book, *saved;
    bool *pinned;
    GPtrArray *undone, *done; /* of arrays of CbwChange, each with the words that it replaced */
    uint64_t revision;        /* counts every change of the words */
} CbwEditor;

/* Takes the book. */
CbwEditor cbw_editor_create(CbwBook *book);
void cbw_editor_clear(CbwEditor *editor);

/* One step, for undo. They refuse to change a pinned word. A ternary symbol goes +1, -1, 0. */
bool cbw_editor_apply(CbwEditor *editor, const CbwChange *changes, size_t count);
bool cbw_editor_flip(CbwEditor *editor, size_t index, size_t position);
bool cbw_editor_swap(CbwEditor *editor, size_t a, size_t b);

void cbw_editor_undo(CbwEditor *editor);
void cbw_editor_redo(CbwEditor *editor);

bool cbw_editor_is_changed(const CbwEditor *editor);
void cbw_editor_mark_saved(CbwEditor *editor);
