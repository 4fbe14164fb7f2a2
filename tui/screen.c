#include "tui/screen.h"

#include "base/text.h"

#include <curses.h>

enum { SERIES_COLOURS = 6, LOOKS = CBW_LOOK_SERIES + SERIES_COLOURS, UNCOLOURED = -1 };
enum { ELLIPSIS = 0x2026 };

static const struct {
    attr_t attributes;
    int16_t colour;
} looks[LOOKS] = {[CBW_LOOK_USUAL] = {A_NORMAL, UNCOLOURED},
                  [CBW_LOOK_STRONG] = {A_BOLD, UNCOLOURED},
                  [CBW_LOOK_FAINT] = {A_DIM, UNCOLOURED},
                  [CBW_LOOK_CHOSEN] = {A_REVERSE, UNCOLOURED},
                  [CBW_LOOK_BAR] = {A_REVERSE, COLOR_CYAN},
                  [CBW_LOOK_GOOD] = {A_NORMAL, COLOR_GREEN},
                  [CBW_LOOK_BAD] = {A_BOLD, COLOR_RED},
                  [CBW_LOOK_WARM] = {A_NORMAL, COLOR_YELLOW},
                  [CBW_LOOK_SERIES] = {A_NORMAL, COLOR_CYAN},
                  {A_NORMAL, COLOR_YELLOW},
                  {A_NORMAL, COLOR_MAGENTA},
                  {A_NORMAL, COLOR_GREEN},
                  {A_NORMAL, COLOR_RED},
                  {A_NORMAL, COLOR_BLUE}};

static bool coloured;

void cbw_screen_start(void) {
    coloured = !(g_getenv("NO_COLOR") && *g_getenv("NO_COLOR")) && has_colors() &&
               start_color() == OK && use_default_colors() == OK;
    for (int16_t look = 1; coloured && look < LOOKS; look++)
        init_pair(look, looks[look].colour, UNCOLOURED);
}

CbwArea cbw_screen_begin(void) {
    erase();
    return (CbwArea){0, 0, LINES, COLS};
}

void cbw_screen_end(void) {
    refresh();
}

CbwArea cbw_area_top(CbwArea *area, int height) {
    const CbwArea part = {area->top, area->left, CLAMP(height, 0, area->height), area->width};
    area->top += part.height;
    area->height -= part.height;
    return part;
}

CbwArea cbw_area_bottom(CbwArea *area, int height) {
    const int taken = CLAMP(height, 0, area->height);
    area->height -= taken;
    return (CbwArea){area->top + area->height, area->left, taken, area->width};
}

CbwArea cbw_area_right(CbwArea *area, int width) {
    for (int row = 0; row < area->height; row++)
        cbw_put(*area, row, area->width - width - 2, CBW_LOOK_FAINT, "│");
    area->width -= width + 2;
    return (CbwArea){area->top, area->left + area->width + 2, area->height, width};
}

static char nearest_ascii(gunichar glyph) {
    static const char *const rich = "│─█…±▲▼", *const plain = "|-#~~^v";
    const char *found = g_utf8_strchr(rich, -1, glyph);
    return (char)(glyph < 0x80 ? (int)glyph
                  : found      ? plain[g_utf8_pointer_to_offset(rich, found)]
                               : '?');
}

void cbw_put_glyph(CbwArea area, int row, int column, CbwLook look, gunichar glyph) {
    const int width = (int)cbw_char_width(glyph);
    if (row < 0 || row >= area.height || column < (width == 0) || column + width > area.width)
        return;
    if (look > CBW_LOOK_SERIES)
        look = CBW_LOOK_SERIES + (look - CBW_LOOK_SERIES) % SERIES_COLOURS;
    const int16_t pair = (int16_t)(coloured && looks[look].colour >= 0 ? look : 0);
    attr_set(looks[look].attributes, pair, NULL);
    move(area.top + row, area.left + column);
    if (g_get_charset(NULL))
        addnwstr(&(wchar_t){(wchar_t)glyph}, 1);
    for (int i = 0; !g_get_charset(NULL) && i < width; i++)
        addch((chtype)nearest_ascii(glyph));
}

int cbw_put(CbwArea area, int row, int column, CbwLook look, const char *format, ...) {
    CBW_FORMATTED(raw, format);
    g_autofree char *text = cbw_text_printable(raw);
    int first = INT_MAX, last = 0; /* the columns that are not blank */
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        cbw_put_glyph(area, row, column, look, g_utf8_get_char(at));
        first = *at == ' ' ? first : MIN(first, column);
        column += (int)cbw_char_width(g_utf8_get_char(at));
        last = *at == ' ' ? last : column;
    }
    if (first < 0)
        cbw_put_glyph(area, row, 0, look, ELLIPSIS);
    if (last > area.width)
        cbw_put_glyph(area, row, area.width - 1, look, ELLIPSIS);
    if (last && !area.height) /* the rows ran out */
        cbw_put_glyph((CbwArea){area.top - 1, area.left, 1, area.width}, 0, area.width - 1,
                      CBW_LOOK_STRONG, ELLIPSIS);
    return column;
}

int cbw_put_field(CbwArea area, int row, int column, int width, CbwLook look, const char *text) {
    cbw_put(area, row, column, look, "%*s", MAX(0, width), "");
    area.width = MIN(area.width, column + width);
    cbw_put(area, row, column, look, "%s", text);
    return column + width;
}

void cbw_put_scroll_bar(CbwArea area, size_t first, size_t count) {
    const size_t height = (size_t)area.height;
    if (count <= height || !height)
        return;
    cbw_put(area, (int)(first * (height - 1) / (count - height)), area.width - 1, CBW_LOOK_FAINT,
            "█");
    if (first)
        cbw_put(area, 0, area.width - 1, CBW_LOOK_STRONG, "▲");
    if (first + height < count)
        cbw_put(area, area.height - 1, area.width - 1, CBW_LOOK_STRONG, "▼");
}

int cbw_lines_height(const char *text, int width) {
    g_auto(GStrv) lines = cbw_text_wrap(text, (size_t)width);
    return (int)g_strv_length(lines);
}

CbwArea cbw_area_cover(CbwArea *line, int height) {
    const int taken = CLAMP(height, 0, MAX(line->height, line->top));
    const CbwArea part = {line->top + 1 - taken, line->left, taken, line->width};
    for (int row = 0; row < taken; row++)
        cbw_put_field(part, row, 0, part.width, CBW_LOOK_USUAL, "");
    line->top -= taken;
    return part;
}

void cbw_put_upwards(CbwArea *line, CbwLook look, const char *format, ...) {
    CBW_FORMATTED(text, format);
    CbwArea rows = cbw_area_cover(line, cbw_lines_height(text, line->width));
    cbw_put_lines(&rows, look, "%s", text);
}

void cbw_put_footer(CbwArea *area, int most, CbwLook look, const char *format, ...) {
    CBW_FORMATTED(text, format);
    CbwArea rows = cbw_area_bottom(area, MIN(most, cbw_lines_height(text, area->width)));
    cbw_put_lines(&rows, look, "%s", text);
}

void cbw_put_lines(CbwArea *area, CbwLook look, const char *format, ...) {
    CBW_FORMATTED(text, format);
    g_auto(GStrv) lines = cbw_text_wrap(text, (size_t)area->width);
    for (size_t i = 0; lines[i]; i++)
        cbw_put(cbw_area_top(area, 1), 0, 0, look, "%s", lines[i]);
}
