/* Figures drawn with cairo. Sizes are in points. */
#pragma once

#include "reports/figure.h"

#include <pango/pangocairo.h>

enum { CBW_PLOT_WIDTH = 480 };

typedef enum { CBW_SVG, CBW_PNG, CBW_PDF } CbwImageFormat;

double cbw_plot_height(const CbwFigure *figure);
void cbw_plot_draw(cairo_t *cairo, const CbwFigure *figure);
GString *cbw_plot_image(const CbwFigure *figure, CbwImageFormat format);

/* Whether the system has a font to draw text with. */
bool cbw_plot_has_fonts(void);

/* A layout of plain text in a font such as "Sans Bold" at a size in points. */
PangoLayout *cbw_plot_layout(cairo_t *cairo, const char *text, const char *font, double size);

/* A layout's width, or else its height. */
double cbw_plot_extent(PangoLayout *layout, bool across);

/* A cairo write function that appends to a GString. */
cairo_status_t cbw_plot_append(void *string, const unsigned char *bytes, unsigned int size);
