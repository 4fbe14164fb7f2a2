/* The catalogue's rows, which are assessed off the screen's thread, and the preview of one. */
#pragma once

#include "run/task.h"
#include "tui/screen.h"

/* A job's work: every book on the request's link, as the result's books. In previews the rest
 * have only their book. They begin at once if `*eager`, and else only when the work turns out long.
 */
void cbw_preview_assess_all(CbwTask *task, void *eager);

/* Whether an area has room for words, bounds and findings. */
bool cbw_preview_is_full(CbwArea area);

/* `row` is NULL while its figures are not known. */
void cbw_preview_draw(CbwArea area, const CbwBook *book, const CbwAssessment *row);
