/* A book being edited. Messages keep their rows and priors; only their words change. */
#pragma once

#include "experiment/best_change.h"

typedef struct {
    CbwBook *book, *saved;
    bool *pinned;
    GArray *steps; /* each with the words that it replaced, or that it will put back if redone */
    guint done;    /* the steps after so many were undone */
    uint64_t revision; /* counts every change of the words */
} CbwEditor;

/* The pool takes the book, and owns the rest. */
CbwEditor cbw_editor_create(CbwPool *pool, CbwBook *book);

/* One step of one or two words, refused if one is pinned. A ternary symbol goes +1, -1, 0. */
bool cbw_editor_apply(CbwEditor *editor, const CbwChange *changes, size_t count);
bool cbw_editor_flip(CbwEditor *editor, size_t index, size_t position);
bool cbw_editor_swap(CbwEditor *editor, size_t a, size_t b);

/* There must be a step to undo, or to redo. */
void cbw_editor_undo(CbwEditor *editor);
void cbw_editor_redo(CbwEditor *editor);

bool cbw_editor_is_changed(const CbwEditor *editor);
