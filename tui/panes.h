/* The state of the book view, and the drawing of its panes. */
#pragma once

#include "tui/editor.h"
#include "tui/pager.h"

typedef enum {
    CBW_PANE_WORDS,
    CBW_PANE_SPECTRUM,
    CBW_PANE_HEAT_MAP,
    CBW_PANE_PAIRS,
    CBW_PANE_FINDINGS,
    CBW_PANES
} CbwPane;

typedef struct {
    CbwView view;
    CbwEditor editor;
    CbwPane pane;
    CbwCursor word, bit, other; /* `other` is the heat map's column */
    CbwPager pager;
    size_t swapping;             /* the word that waits for its partner, or SIZE_MAX */
    json_t *facts, *saved_facts; /* from cbw_facts_gather; NULL until known */
    uint64_t known;              /* the revision that `facts` are of */
    bool gathering;
    bool stored; /* it is the user's book of that name in the catalogue */
} CbwBookView;

void cbw_panes_draw(CbwBookView *view, CbwArea area);
