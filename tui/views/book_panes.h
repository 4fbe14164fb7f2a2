/* The state of the book view, and the drawing of its panes. */
#pragma once

#include "tui/views/editor.h"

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
    bool *pinned;                  /* these two are for a suggestion alone */
    CbwBestChange best;
} CbwBookAnalysis;

typedef struct {
    CbwEditor editor;
    CbwPane pane;
    CbwCursor other;                            /* the heat map's column */
    const CbwBookAnalysis *analysis, *of_saved; /* NULL until known */
    bool analysing;
    bool stored; /* it is the user's book of that name in the catalogue */
} CbwBookView;

/* The keys that go from pane to pane. */
extern const CbwAction cbw_panes_actions[];

void cbw_panes_draw(CbwBookView *view, CbwArea area);
const char *cbw_panes_legend(const void *book_view, CbwArea area);
