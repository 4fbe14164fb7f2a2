/* A position among rows or columns, and the window that follows it. */
#pragma once

#include "tui/screen.h"
#include "tui/terminal.h"

typedef struct {
    size_t at, count;
    size_t first, page; /* the window */
    CbwArea rows;       /* where a click chooses a row */
} CbwCursor;

/* Before drawing: keeps the position in range and in the window. Returns the window's end.
 * Rows give their last column to a scroll bar. */
size_t cbw_cursor_fit(CbwCursor *cursor, size_t count, int page);
size_t cbw_cursor_fit_rows(CbwCursor *cursor, size_t count, CbwArea rows);

/* For lines that scroll sideways: returns the column at which they begin. */
int cbw_cursor_fit_sideways(CbwCursor *cursor, size_t widest, int width);

/* Begins a row of a list, marked if it is the current one, and returns where its text goes. */
CbwArea cbw_cursor_row(const CbwCursor *cursor, size_t index);
#define cbw_cursor_look(cursor, index) ((index) == (cursor)->at ? CBW_LOOK_CHOSEN : CBW_LOOK_USUAL)

static inline bool cbw_key_clicks(CbwKey key, CbwArea area) {
    return cbw_key_is(key, "Click") && key.row >= area.top && key.row < area.top + area.height &&
           key.column >= area.left && key.column < area.left + area.width;
}

/* Acts on the arrows, h j k l, g G, the paging keys and clicks. */
void cbw_cursor_move(CbwCursor *down, CbwCursor *across, CbwKey key);
