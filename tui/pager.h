/* Any document, laid out for the window and scrolled both ways. */
#pragma once

#include "tui/view.h"

/* All zero is an empty pager. */
typedef struct {
    CbwCursor down, across;
    GArray *lines;
    CbwDocument *document; /* these three are what the lines were made from */
    char *preface;
    CbwArea area;
    size_t widest;
} CbwPager;

/* The document, and the plain text before it, may be NULL. */
void cbw_pager_draw(CbwPager *pager, CbwArea area, const char *preface, CbwDocument *document);

/* Scrolls to the next line that holds the text, in any case. */
bool cbw_pager_find(CbwPager *pager, const char *text);
void cbw_pager_clear(CbwPager *pager);
