/* The sections that give error rates: bounds, simulated curves, and the SNR needed. */
#pragma once

#include "analysis/union_bound.h"
#include "detect/detector.h"
#include "detect/required_snr.h"
#include "reports/figure.h"

typedef enum { CBW_ESN0, CBW_EBN0, CBW_WORD_ENERGY, CBW_IOR_IOC } CbwSnrUnit;

/* In the order of the enum, NULL-terminated. */
extern const char *const cbw_snr_unit_names[], *const cbw_snr_unit_titles[];

/* A link, with the unit in which its SNRs are shown. */
typedef struct {
    const char *name;
    const CbwBook *book; /* as sent */
    CbwSnrUnit unit;
    double offset_db; /* the SNR in that unit, less Es/N0 */
} CbwScale;

CbwScale cbw_scale_of(const char *name, const CbwLink *link, CbwSnrUnit unit);

/* The link in a sentence, without its full stop. The caller frees it. */
char *cbw_link_description(const CbwLink *link);

/* "1 % misdetection". The caller frees it. */
char *cbw_target_text(CbwMetric metric, double target);

json_t *cbw_estimate_json(CbwEstimate estimate);
json_t *cbw_needed_json(CbwRequiredSnr needed, double offset_db);
CbwRequiredSnr cbw_needed_of(const json_t *json);

/* An empty figure for one metric. */
json_t *cbw_rate_figure(const char *metric, CbwSnrUnit unit, const char *conditions);
void cbw_figure_add_curve(json_t *figure, CbwScale scale, const CbwPoint *points, size_t count,
                          CbwMetric metric, size_t style);

/* Smooth over the Es/N0 range of the settings. */
void cbw_figure_add_bound(json_t *figure, CbwScale scale, const CbwWeightedSpectrum *spectrum,
                          CbwBoundModel model, const CbwSimulation *range, CbwMetric metric,
                          size_t style);

/* For a link in AWGN or flat Rayleigh fading. */
CbwBoundModel cbw_bound_model(const CbwLink *link, double threshold);

/* A table with a row for each point, also as "points" in the data. `shown` has a bit for each of
 * the named metrics that gets a column. */
void cbw_section_bounds(CbwDocument *document, json_t *data, CbwScale scale,
                        const CbwWeightedSpectrum *spectrum, CbwBoundModel model,
                        const CbwSimulation *range);
json_t *cbw_section_curve(CbwDocument *document, json_t *data, CbwScale scale,
                          const CbwCurve *curve, const char *const *names, uint32_t shown);

/* Adds "confusion" to those points, and a table for each. */
void cbw_section_confusion(CbwDocument *document, json_t *data, const CbwDetector *detector,
                           const CbwCurve *curve);

/* What one book needs for each goal. */
typedef struct {
    CbwScale scale;
    double threshold;
    CbwRequiredSnr needed[CBW_METRICS];
} CbwStanding;

/* The SNR that each book needs, as "books" in the data, and the gains: of each over the first, or
 * if `first_is_new` of the first over each. */
void cbw_section_standings(CbwDocument *document, json_t *data, const CbwStanding *standings,
                           size_t count, const CbwGoal *goals, size_t goal_count,
                           bool first_is_new);

/* The model behind the rates, in words. */
void cbw_section_method(CbwDocument *document);
