/* A position among rows or columns, and the window that follows it. */
#pragma once

#include "tui/screen.h"
#include "tui/terminal.h"

typedef struct {
    size_t at, count;
    size_t first, page; /* the window */
    CbwArea rows;       /* where a click chooses a row */
} CbwCursor;

/* Before drawing: keeps the position in range and in the window. Returns the window's end. */
size_t cbw_cursor_fit(CbwCursor *cursor, size_t count, int page);
size_t cbw_cursor_fit_rows(CbwCursor *cursor, size_t count, CbwArea rows);

/* Begins a row of a list, marked if it is the current one, and returns where its text goes. */
CbwArea cbw_cursor_row(const CbwCursor *cursor, size_t index, CbwLook *look);

/* Acts on the arrows, h j k l, g G, the paging keys and clicks. Either cursor may be NULL. */
void cbw_cursor_move(CbwCursor *down, CbwCursor *across, CbwKey key);
