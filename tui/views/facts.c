#include "tui/views/facts.h"

#include "base/text.h"
#include "reports/sections.h"
#include "reports/text_plot.h"
#include "tui/chart.h"
#include "tui/shared_link.h"

enum { LISTED_FINDINGS = 6, LEAST_CHART_HEIGHT = 11, LEAST_CHART_WIDTH = 40, CHARTED_WORDS = 256 };
enum { FULL_WIDTH = 64, FULL_HEIGHT = 26, NARROWEST_FACTS = 38, PRIOR_WIDTH = 10 };

static void draw_needed(CbwArea *area, const CbwAssessment *now) {
    if (now->problem)
        cbw_put_lines(area, CBW_LOOK_WARM, "No bound on this link: %s.", now->problem);
    else if (isfinite(now->required_db))
        cbw_put_lines(area, CBW_LOOK_USUAL,
                      "Needs Es/N0 %.2f dB for 1 %% misdetection, by the union bound.",
                      now->required_db);
    else
        cbw_put_lines(area, CBW_LOOK_WARM, "Its union bound never falls to 1 %% misdetection.");
}

/* After a figure that ends at `column`. */
static void draw_change(CbwArea row, int column, double change, int decimals, const char *unit) {
    if (isfinite(change))
        cbw_put(row, 0, column + 1, change > 0 ? CBW_LOOK_BAD : CBW_LOOK_GOOD, "%+.*f%s", decimals,
                change, unit);
}

void cbw_facts_bounds(CbwArea *area, const CbwAssessment *now, const CbwAssessment *saved) {
    if (now->metrics)
        cbw_put_lines(area, CBW_LOOK_STRONG, "Union bounds at Es/N0 %g dB", now->esn0_db);
    for (CbwMetric metric = 0; metric < now->metrics; metric++) {
        const CbwArea row = cbw_area_top(area, 1);
        const double change = saved && metric < saved->metrics
                                  ? now->bounds[metric] / saved->bounds[metric] - 1
                                  : NAN;
        const int end = cbw_put(row, 0, 0, CBW_LOOK_USUAL, "%-12s %.3e", cbw_metric_names[metric],
                                now->bounds[metric]);
        draw_change(row, end, 100 * change, change < 1, "%");
    }
    if (!isfinite(now->required_db)) {
        draw_needed(area, now);
        return;
    }
    const CbwArea row = cbw_area_top(area, 1);
    const int end = cbw_put(row, 0, 0, CBW_LOOK_USUAL, "1 %% misdet. at %.2f dB", now->required_db);
    draw_change(row, end, saved ? now->required_db - saved->required_db : NAN, 2, "");
}

static void draw_full_findings(CbwArea *area, const CbwAssessment *now) {
    g_autoptr(CbwPool) pool = cbw_pool_create();
    g_auto(CbwCompatibility) found = cbw_compatibility_check(now->book, now->base, CBW_USUAL_GUARD);
    const CbwDocument *text = cbw_document_create(pool);
    const CbwLook look =
        found.mismatches->len || found.too_close->len ? CBW_LOOK_WARM : CBW_LOOK_GOOD;
    cbw_section_compatibility(text, now->book, now->base, &found, CBW_USUAL_GUARD);
    for (size_t i = 0; i < MIN(text->blocks->len, LISTED_FINDINGS); i++)
        cbw_put_lines(area, look, "%s", cbw_document_block(text, i)->text);
    if (text->blocks->len > LISTED_FINDINGS)
        cbw_put_lines(area, CBW_LOOK_FAINT, "… and more, in the book's Findings pane.");
}

void cbw_facts_findings(CbwArea *area, const CbwAssessment *now, bool in_full) {
    const bool guarded = now->guard >= CBW_USUAL_GUARD;
    const unsigned long long shared = now->spectrum.pairs[0];
    if (now->book->shaped && now->book->size > 1 && now->spectrum.min_squared_distance == 0)
        cbw_put_lines(area, CBW_LOOK_BAD, "Two messages share one word");
    else if (!now->book->shaped && shared)
        cbw_put_lines(area, CBW_LOOK_BAD, "%llu pair%s one word", shared,
                      shared > 1 ? "s share" : " shares");
    if (now->base && in_full) {
        draw_full_findings(area, now);
        return;
    }
    if (now->base)
        cbw_put_lines(area, now->compatible ? CBW_LOOK_GOOD : CBW_LOOK_BAD, "%s with %s",
                      now->compatible ? "Compatible" : "Not compatible", now->base->name);
    if (now->guard != SIZE_MAX)
        cbw_put_lines(area, guarded ? CBW_LOOK_GOOD : CBW_LOOK_BAD, "Guard %zu%s PRE/POST",
                      now->guard, guarded ? " to" : ": too near");
}

void cbw_facts_spectrum(CbwArea *area, const CbwAssessment *now, const CbwAssessment *saved) {
    if (now->book->per_schedule)
        cbw_put_lines(area, CBW_LOOK_USUAL, "Within each schedule:");
    if (now->book->shaped) {
        cbw_put_lines(area, CBW_LOOK_USUAL, "Least squared distance %.4g",
                      now->spectrum.min_squared_distance);
        cbw_put_lines(area, CBW_LOOK_USUAL, "Peak power %.2f dB", cbw_book_peak_db(now->book));
    }
    if (!now->book->real)
        cbw_chart_spectrum(area, &now->spectrum, saved ? &saved->spectrum : NULL);
}

void cbw_facts_chart(CbwArea area, const CbwAssessment *now) {
    if (!now->metrics || now->link.sender->size > CHARTED_WORDS ||
        area.height < LEAST_CHART_HEIGHT || area.width < LEAST_CHART_WIDTH)
        return;
    g_autofree CbwWeightedSpectrum *spectrum =
        cbw_spectrum_weigh(now->link.sender, now->metrics, CBW_BY_SQUARED_EUCLIDEAN);
    CbwCurves curves = cbw_curves_create("", &now->link, CBW_ESN0, now->model.threshold);
    curves.spectrum = spectrum;
    cbw_curves_place(&curves, &(CbwSimulation){0});
    CbwFigure figure = {CBW_CURVES};
    cbw_area_top(&area, 1);
    const CbwArea head = cbw_area_top(&area, 1);
    int column = cbw_put(head, 0, 0, CBW_LOOK_STRONG, "Bounds against Es/N0, dB");
    for (CbwMetric metric = 0; metric < now->metrics; metric++) {
        column = cbw_put(head, 0, column + 2, CBW_LOOK_SERIES + (CbwLook)metric, "%c %s",
                         cbw_plot_marker(metric), cbw_metric_names[metric]);
        cbw_figure_add_series(&figure, "", metric, false);
        for (size_t i = 0; i < curves.sampling.count; i++)
            cbw_figure_add_point(
                &figure, curves.sampling.esn0_db[i],
                fmin(1, cbw_curves_bound(&curves, metric, curves.sampling.esn0_db[i])));
    }
    cbw_chart_figure(area, 0, area.height, &figure, NAN);
    cbw_figure_clear(&figure);
}

void cbw_facts_link(CbwArea *area, const CbwAssessment *now) {
    g_autofree char *link = cbw_shared_link_text(now ? &now->link : NULL, true);
    cbw_put_footer(area, 3, CBW_LOOK_SERIES, "Link (L): %s", link);
}

const char *cbw_facts_terms(const CbwAssessment *now) {
    return !now || now->metrics < CBW_HEADLINE_METRICS ? "misdetection"
           : now->guard == SIZE_MAX                    ? "phy,rlc"
                                                       : "phy,rlc,guard,PRE/POST";
}

bool cbw_facts_fit_in_full(CbwArea area) {
    return area.width >= FULL_WIDTH && area.height >= FULL_HEIGHT;
}

/* Cuts its columns off the area. */
static void draw_words(CbwArea *area, const CbwBook *book) {
    const size_t room = (size_t)area->height - 1, shown = book->size > room ? room - 1 : book->size;
    g_autofree char *first = cbw_book_word_text(book, 0);
    int label_width = (int)strlen("label");
    for (size_t i = 0; i < shown; i++)
        label_width = MAX(label_width, (int)cbw_text_width(book->entries[i].label));
    label_width = MIN(label_width, area->width / 4);
    const int word_width = MAX(4, (int)strlen(first) + (book->ternary ? (int)book->length / 2 : 0)),
              wanted = label_width + 1 + word_width + PRIOR_WIDTH;
    CbwArea words = *area;
    *area = cbw_area_right(&words, MAX(NARROWEST_FACTS, area->width - wanted - 2));
    const bool priors = wanted <= words.width;
    cbw_put(words, 0, 0, CBW_LOOK_STRONG, "%-*s %-*s %s", label_width, "label", word_width, "word",
            priors ? "prior" : "");
    for (size_t i = 0; i < shown; i++) {
        g_autofree char *word = cbw_book_word_text(book, i);
        cbw_put_field(words, (int)i + 1, 0, label_width, CBW_LOOK_USUAL, book->entries[i].label);
        cbw_put(words, (int)i + 1, label_width + 1, CBW_LOOK_USUAL, "%s", word);
        if (priors)
            cbw_put(words, (int)i + 1, label_width + word_width + 2, CBW_LOOK_FAINT, "%.3g",
                    book->entries[i].prior);
    }
    if (shown < book->size)
        cbw_put(words, (int)room, 0, CBW_LOOK_FAINT, "… %zu more", book->size - shown);
}

static void draw_origin(CbwArea *area, const CbwBook *book) {
    cbw_put_lines(area, CBW_LOOK_FAINT, "%s", book->source);
    cbw_put_lines(area, CBW_LOOK_FAINT, "%s", book->note);
}

static void draw_in_full(CbwArea area, const CbwAssessment *row) {
    draw_origin(&area, row->book);
    draw_needed(&area, row);
    cbw_area_top(&area, 1);
    if (area.height > 2)
        draw_words(&area, row->problem ? row->book : row->link.sender);
    if (row->metrics)
        cbw_facts_bounds(&area, row, NULL);
    cbw_facts_findings(&area, row, true);
    cbw_area_top(&area, 1);
    cbw_facts_spectrum(&area, row, NULL);
    cbw_facts_chart(area, row);
}

void cbw_facts_preview(CbwArea area, const CbwBook *book, const CbwAssessment *row) {
    const bool full = cbw_facts_fit_in_full(area);
    cbw_put_lines(&area, CBW_LOOK_STRONG, "%s (%s)", book->name,
                  cbw_standing_names[book->standing]);
    cbw_put_lines(&area, CBW_LOOK_USUAL, "%s", book->title);
    if (!row) {
        cbw_put_lines(&area, CBW_LOOK_FAINT, "%s",
                      book->size ? "Working out its figures…" : book->note);
    } else if (full) {
        draw_in_full(area, row);
    } else {
        draw_needed(&area, row);
        cbw_facts_spectrum(&area, row, NULL);
        draw_origin(&area, book);
    }
}
