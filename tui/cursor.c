#include "tui/cursor.h"

enum { SIDE_STEP = 8 };

size_t cbw_cursor_fit(CbwCursor *cursor, size_t count, int page) {
    cursor->count = count;
    cursor->page = (size_t)MAX(1, page);
    cursor->at = MIN(cursor->at, MAX(1, count) - 1);
    const size_t lowest = MAX(cursor->at + 1, cursor->page) - cursor->page,
                 highest = MIN(cursor->at, MAX(count, cursor->page) - cursor->page);
    cursor->first = CLAMP(cursor->first, lowest, highest);
    return MIN(count, cursor->first + cursor->page);
}

size_t cbw_cursor_fit_rows(CbwCursor *cursor, size_t count, CbwArea rows) {
    const size_t end = cbw_cursor_fit(cursor, count, rows.height);
    cbw_put_scroll_bar(rows, cursor->first, count);
    cursor->rows = rows;
    cursor->rows.width--;
    return end;
}

int cbw_cursor_fit_sideways(CbwCursor *cursor, size_t widest, int width) {
    const size_t beyond = widest - MIN(widest, (size_t)width);
    cbw_cursor_fit(cursor, (beyond + SIDE_STEP - 1) / SIDE_STEP + 1, 1);
    return -SIDE_STEP * (int)cursor->at;
}

CbwArea cbw_cursor_row(const CbwCursor *cursor, size_t index) {
    const int row = (int)(index - cursor->first);
    cbw_put_field(cursor->rows, row, 0, cursor->rows.width, cbw_cursor_look(cursor, index),
                  index == cursor->at ? ">" : "");
    return (CbwArea){cursor->rows.top + row, cursor->rows.left + 1, 1, cursor->rows.width - 1};
}

static void step(CbwCursor *cursor, CbwKey key, const char *back, const char *on, size_t size) {
    if (cbw_key_is(key, back))
        cursor->at -= MIN(cursor->at, size);
    else if (cursor->count && cbw_key_is(key, on))
        cursor->at = MIN(cursor->at + size, cursor->count - 1);
}

void cbw_cursor_move(CbwCursor *down, CbwCursor *across, CbwKey key) {
    step(across, key, "Left", "Right", 1);
    step(across, key, "h", "l", 1);
    step(down, key, "Up", "Down", 1);
    step(down, key, "k", "j", 1);
    step(down, key, "PgUp", "PgDn", down->page);
    step(down, key, "Home", "End", down->count);
    step(down, key, "g", "G", down->count);
    if (cbw_key_clicks(key, down->rows))
        down->at = MIN(down->first + (size_t)(key.row - down->rows.top), MAX(1, down->count) - 1);
}
