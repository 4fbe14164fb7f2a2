/* Any document, laid out for the window and scrolled both ways. */
#pragma once

#include "reports/document.h"
#include "tui/cursor.h"

/* All zero is an empty pager. */
typedef struct {
    CbwCursor down, across;
    CbwPool *pool;         /* of the lines and their document; the pager's owner releases it */
    CbwDocument *document; /* these three are what the lines were made from */
    const char *preface;
    CbwArea area;
    GArray *lines;
    size_t widest;
} CbwPager;

/* The document, and the plain text before it, may be NULL. The text must outlive the pager. */
void cbw_pager_draw(CbwPager *pager, CbwArea whole, const char *preface, CbwDocument *document);

/* Scrolls to the next line that holds the text, in any case. */
bool cbw_pager_find(CbwPager *pager, const char *text);
