/* Any document, laid out for the window and scrolled both ways by the cursors of a view. */
#pragma once

#include "tui/view.h"

/* The document, and the plain text before it, may be NULL. The text must outlive the view. */
void cbw_pager_draw(CbwView *view, CbwArea whole, const char *preface, CbwDocument *document);

/* Scrolls to the next line that holds the text, in any case. */
bool cbw_pager_find(CbwView *view, const char *text);
