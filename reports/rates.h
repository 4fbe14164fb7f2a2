/* The sections that give error rates against SNR: union bounds and simulated curves. */
#pragma once

#include "experiment/curves.h"
#include "reports/document.h"

/* The link in a sentence, without its full stop. */
const char *cbw_link_description(CbwPool *pool, const CbwLink *settings);

/* The channel of a union bound with so many fading branches. */
const char *cbw_branches_description(size_t branches);

json_t *cbw_rate_json(const CbwPoint *point, CbwMetric metric);
json_t *cbw_required_snr_json(CbwRequiredSnr snr);
CbwRequiredSnr cbw_required_snr_of(const json_t *json);

/* Its value and interval, or how it ended. The caller frees it. */
char *cbw_required_snr_text(CbwRequiredSnr snr);

/* An empty figure for one metric; and a series of simulated rates, or of the smooth bound. */
CbwFigure *cbw_rate_figure(const CbwDocument *document, const char *metric, CbwSnrUnit unit,
                           const char *conditions);
void cbw_figure_add_counts(CbwFigure *figure, const CbwCurves *curves, CbwMetric metric,
                           size_t style);
void cbw_figure_add_bound(CbwFigure *figure, const CbwCurves *curves, CbwMetric metric,
                          size_t style);

/* A table with a row for each point, also as "points" in the data. `shown` has a bit for each of
 * the named metrics that gets a column. */
CbwBlock *cbw_section_counts(const CbwDocument *document, const CbwCurves *curves,
                             const char *const *names, uint32_t shown);

void cbw_report_bounds(CbwDocument *document, const CbwCurves *curves);
