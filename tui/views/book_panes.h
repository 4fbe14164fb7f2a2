/* The state of the book view, and the drawing of its panes. */
#pragma once

#include "tui/views/editor.h"
#include "tui/views/views.h"

typedef enum {
    CBW_PANE_WORDS,
    CBW_PANE_SPECTRUM,
    CBW_PANE_HEAT_MAP,
    CBW_PANE_PAIRS,
    CBW_PANE_FINDINGS,
    CBW_PANES
} CbwPane;

/* What is worked out about a revision of the book, off the screen's thread. */
typedef struct {
    CbwPool *pool; /* owns it */
    uint64_t revision;
    const char *link; /* as cbw_shared_link_line gave it */
    CbwAssessment assessed;
    CbwDocument *pages[CBW_PANES]; /* of the panes that are documents */
} CbwBookAnalysis;

typedef struct {
    CbwView view;
    CbwEditor editor;
    CbwPane pane;
    CbwCursor word, bit, other; /* `other` is the heat map's column */
    size_t swapping;            /* the word that waits for its partner, or SIZE_MAX */
    const CbwBookAnalysis *analysis, *of_saved; /* NULL until known */
    bool analysing;
    void (*waiting)(void *view); /* an action that needs the figures of the book as it stands */
    bool stored;                 /* it is the user's book of that name in the catalogue */
} CbwBookView;

/* Of the book as it stands; NULL while the latest analysis is of another revision. */
const CbwAssessment *cbw_panes_assessed(const CbwBookView *view);

void cbw_panes_draw(CbwBookView *view, CbwArea area);
const char *cbw_panes_legend(const void *book_view, CbwArea area);
