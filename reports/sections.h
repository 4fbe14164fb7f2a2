/* The parts of results. Each section appends blocks to a document, and keys to its data. */
#pragma once

#include "analysis/compat.h"
#include "analysis/spectrum.h"
#include "experiment/assessment.h"
#include "experiment/comparison.h"
#include "experiment/curves.h"
#include "experiment/explanation.h"
#include "experiment/link.h"
#include "reports/document.h"

/* book.c: the sections that describe a book. Each appends blocks to the document, and keys to its
 * data. name, title, source, note, length, size, min_distance, pairs: as keys, and as a few lines.
 */
json_t *cbw_book_summary(const CbwBook *book, const CbwSpectrum *spectrum);
CbwSpectrum cbw_section_overview(const CbwDocument *document, const CbwBook *book);

/* With each word's nearest neighbours, if asked. */
void cbw_section_words(const CbwDocument *document, const CbwBook *book, bool neighbours);

/* For a MIMO book that answers several schedules; else nothing. */
void cbw_section_schedules(const CbwDocument *document, const CbwBook *book);

/* As a table, for up to CBW_MAX_MATRIX_WORDS words. */
void cbw_section_matrix(const CbwDocument *document, const CbwBook *book);

/* As a figure, if the book is small enough to read. */
void cbw_section_heat_map(const CbwDocument *document, const CbwBook *book);

/* Each union bound on the link that it was assessed for, and its largest terms. */
void cbw_section_worst_pairs(const CbwDocument *document, const CbwAssessment *assessed);

/* One table of all the books (CbwAssessment), and then a section for each. */
void cbw_report_catalogue(CbwDocument *document, const GArray *books);

/* spectra.c: distance spectra, as tables and charts. One figure for all the books. */
void cbw_section_spectra(const CbwDocument *document, const CbwBook *const *books, size_t count);

/* Each spectrum that a book has: Hamming's, with its chart if asked, and the Euclidean. */
void cbw_section_spectrum(const CbwDocument *document, const CbwBook *book,
                          const CbwSpectrum *spectrum, bool charted);

/* findings.c: what a reader must know of a book besides its error rates. Without a `base`, the
 * standard's book for this shape, if there is one. */
const CbwBook *cbw_base_or_usual(CbwPool *pool, const CbwBook *base, const CbwBook *book);

/* A sentence, without its full stop, on whether a book keeps its base's words and the guard. */
const char *cbw_compatibility_verdict(CbwPool *pool, const CbwBook *book, const CbwBook *base,
                                      const CbwCompatibility *findings);

/* Adds to the conclusion: that sentence, and any word that two messages share. Good news is only
 * for paper. A NULL `base` is the usual one. */
void cbw_section_findings(const CbwDocument *document, const CbwBook *book, const CbwBook *base,
                          size_t guard);

/* The findings in plain words. */
void cbw_section_compatibility(const CbwDocument *document, const CbwBook *book,
                               const CbwBook *base, const CbwCompatibility *findings,
                               size_t wanted_guard);

/* rates.c: the sections that give error rates against SNR: union bounds and simulated curves. The
 * link in a sentence, without its full stop. */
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

/* scenario.c: what a result assumes, for people and for scripts. `link` is one of the scenario's
 * links. Such as "the hsdpa scenario: AWGN, maximum likelihood, Pfa 0.1; priors ACK 0.9, ...". */
const char *cbw_scenario_in_words(CbwPool *pool, const CbwScenario *scenario, const CbwLink *link);

/* Its last part: the priors, the powers, and what is sent. */
const char *cbw_traffic_in_words(CbwPool *pool, const CbwScenario *scenario, const CbwLink *link);

/* Puts "pfa", "link" and "scenario" in the data, and returns the link in words. */
const char *cbw_section_scenario(const CbwDocument *document, const CbwScenario *scenario,
                                 const CbwLink *link);

/* needed.c: the SNRs that the books of a comparison need, and their gains. Such as "1 % phy". */
const char *cbw_goal_in_words(CbwPool *pool, const CbwGoal *goal);

/* An Es/N0 in both of the units that ACK bits are quoted in. */
const char *cbw_score_text(CbwPool *pool, double esn0_db);

/* Their table, as "books" in the data, with the gains of each over the first, or if `first_is_new`
 * of the first over each. */
void cbw_section_required(const CbwDocument *document, const CbwComparison *comparison,
                          bool first_is_new);

/* comparison.c: the sections of a comparison. Puts the scenario in the data, and returns its link
 * in words. */
const char *cbw_section_link(const CbwDocument *document, const CbwComparison *comparison);

/* A figure for each metric; and each book's tables, as "curves" in the data. */
void cbw_section_figures(const CbwDocument *document, const CbwComparison *comparison);
void cbw_section_raw_counts(const CbwDocument *document, const CbwComparison *comparison);

/* One book's simulation; or, if the required SNRs were measured, the tables of a comparison. */
void cbw_report_comparison(CbwDocument *document, const CbwComparison *comparison);

/* verdict.c: who is ahead of whom, and under which assumptions, in plain words. The texts as "a, b
 * and c". */
const char *cbw_list_in_words(CbwPool *pool, const GPtrArray *texts);

/* A sentence, without its full stop, on the gains of `subject` over `rival`, on each of so many
 * counts. A count may be "". */
const char *cbw_verdict_of_gains(CbwPool *pool, const char *subject, const char *rival,
                                 const CbwRequiredSnr *gains, const char *const *counts,
                                 size_t count);

/* Appends a sentence to the conclusion that a result opens with, and to "conclusion" in the data.
 * It gets a full stop if it has none. */
CbwBlock *cbw_section_conclusion(const CbwDocument *document, const char *format, ...)
    G_GNUC_PRINTF(2, 3);

/* Sentences of a conclusion: where two books' words differ in energy, the gain at equal energy, to
 * follow one on `subject`; and the scenario and the targets. */
void cbw_section_equal_energy(const CbwDocument *document, const CbwComparison *comparison,
                              size_t subject, size_t rival);
void cbw_section_assumptions(const CbwDocument *document, const CbwComparison *comparison);

/* The whole conclusion of a comparison: each book against the first, or if `first_is_new` the first
 * against each; or what a book on its own needs. */
void cbw_section_verdict(const CbwDocument *document, const CbwComparison *comparison,
                         bool first_is_new);

/* explanation.c: the sections that set a book and its rival side by side, and say why one is ahead.
 * The start of their spectra, plain and weighted, as "side_by_side" in the data. */
void cbw_section_side_by_side(const CbwDocument *document, const CbwExplanation *explanation);

/* The messages and confusions behind each account, as "why" in the data; or else the commonest
 * messages. */
void cbw_section_causes(const CbwDocument *document, const CbwExplanation *explanation,
                        CbwSnrUnit unit);
