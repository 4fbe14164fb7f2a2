/* Drawing. Text is clipped to its area, with "…" where it is cut or its rows run out. Outside UTF-8
 * it is reduced to ASCII of the same width. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    int top, left, height, width;
} CbwArea;

/* Colour only ever adds to what the text says. CBW_LOOK_SERIES + n is for a figure's style n. */
typedef enum {
    CBW_LOOK_USUAL,
    CBW_LOOK_STRONG,
    CBW_LOOK_FAINT,
    CBW_LOOK_CHOSEN,
    CBW_LOOK_BAR,
    CBW_LOOK_GOOD,
    CBW_LOOK_BAD,
    CBW_LOOK_WARM,
    CBW_LOOK_SERIES,
} CbwLook;

/* Once the terminal is open. */
void cbw_screen_start(void);

/* A frame begins with a blank screen, and ends by showing it. */
CbwArea cbw_screen_begin(void);
void cbw_screen_end(void);

/* Each cuts a part off `area` and returns it. A right part is set off by a line. */
CbwArea cbw_area_top(CbwArea *area, int height);
CbwArea cbw_area_bottom(CbwArea *area, int height);
CbwArea cbw_area_right(CbwArea *area, int width);

/* Rows and columns count from the area's corner, and may lie outside it. These return the column
 * after the text. A field is padded or cut to its width. */
int cbw_put(CbwArea area, int row, int column, CbwLook look, const char *format, ...)
    G_GNUC_PRINTF(5, 6);
int cbw_put_field(CbwArea area, int row, int column, int width, CbwLook look, const char *text);
void cbw_put_glyph(CbwArea area, int row, int column, CbwLook look, gunichar glyph);

/* Wraps the text at the top of `area`, and cuts its rows off. */
void cbw_put_lines(CbwArea *area, CbwLook look, const char *format, ...) G_GNUC_PRINTF(3, 4);
int cbw_lines_height(const char *text, int width);

/* The same at the bottom, in at most so many rows. */
void cbw_put_footer(CbwArea *area, int most, CbwLook look, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* For what grows upwards from a line, over the view. Each blanks the rows that end with the line,
 * and moves the line above them. */
CbwArea cbw_area_cover(CbwArea *line, int height);
void cbw_put_upwards(CbwArea *line, CbwLook look, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* In the last column, if the area shows only some of `count` rows. */
void cbw_put_scroll_bar(CbwArea area, size_t first, size_t count);
