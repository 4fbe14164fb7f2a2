#include "reports/results.h"
#include "reports/sections.h"

static json_t *add_finding(CbwBlock *table, const CbwStudy *study, const CbwFinding *finding) {
    static const char *const verdicts[CBW_BEHIND + 1] = {[CBW_AGREES] = "agrees",
                                                         [CBW_INFERRED] = "inferred",
                                                         [CBW_AHEAD] = "ahead",
                                                         [CBW_LEVEL] = "level",
                                                         [CBW_BEHIND] = "behind"};
    const char *words = finding->published_in_words;
    json_t *verdict = finding->agreement == CBW_DIFFERS
                          ? json_sprintf("differs: %+.2f", finding->ours.db - finding->published)
                          : json_pack("s?", verdicts[finding->agreement]);
    return cbw_table_row(
        table, "{ss ss so so so so ss}", "key", finding->key, "case", finding->what, "published",
        words ? json_string(words) : cbw_json_number(finding->published), "ours",
        !finding->is_rate ? cbw_required_snr_json(finding->ours)
        : finding->point  ? cbw_rate_json(finding->point, finding->metric)
                          : json_null(),
        "verdict", verdict, "note", json_sprintf("%c", 'a' + (int)finding->assumption),
        "assumption", g_array_index(study->assumptions, const char *, finding->assumption));
}

/* Readers get the decibels and the rates apart, and scripts one table of both. */
static CbwBlock *add_findings(const CbwDocument *document, const CbwStudy *study) {
    const CbwColumn *decibels = CBW_COLUMNS(
        {"case", "case"}, {"published", "published, dB", CBW_AS_DECIBELS},
        {"ours", "ours, dB", CBW_AS_DECIBELS}, {"verdict", "verdict"}, {"note", "assuming"});
    const CbwColumn *rates = CBW_COLUMNS({"case", "case"}, {"published", "published"},
                                         {"ours", "our rate", CBW_AS_RATE}, {"note", "assuming"});
    CbwBlock *all = cbw_document_table(document, "findings", decibels, "Findings"),
             *in_decibels = cbw_document_table(document, NULL, decibels, "Gains and powers"),
             *in_rates = NULL;
    all->place = CBW_IN_CSV;
    for (const CbwFinding *each = (const CbwFinding *)study->findings->data; each->key; each++) {
        if (each->is_rate && !in_rates)
            in_rates = cbw_document_table(document, NULL, rates, "Error rates");
        json_array_append((each->is_rate ? in_rates : in_decibels)->rows,
                          add_finding(all, study, each));
    }
    return all;
}

static void add_headlines(const CbwDocument *document, const CbwStudy *study, size_t assumption) {
    bool any = false;
    for (const CbwFinding *each = (const CbwFinding *)study->findings->data; each->key; each++) {
        const CbwHeadline *headline = &each->headline;
        if (!headline->subject || each->assumption != assumption)
            continue;
        cbw_section_conclusion(
            document, isnan(each->published) ? "%s" : "%s; the published gain is %g dB",
            cbw_verdict_of_gains(document->pool, headline->subject, headline->rival, &each->ours,
                                 &headline->count, 1),
            each->published);
        any = true;
    }
    const char *text = g_array_index(study->assumptions, const char *, assumption),
               *stop = strstr(text, ". ");
    if (any)
        cbw_section_conclusion(document, "This assumes (%c): %.*s", 'a' + (int)assumption,
                               stop ? (int)(stop - text) : INT_MAX, text);
}

static const char *summary_of(CbwPool *pool, const GArray *findings) {
    size_t counts[CBW_BEHIND + 1] = {0};
    for (guint i = 0; i < findings->len; i++)
        counts[g_array_index(findings, CbwFinding, i).agreement]++;
    return cbw_pool_printf(pool, "%zu of %zu published figures differ from ours",
                           counts[CBW_DIFFERS], counts[CBW_DIFFERS] + counts[CBW_AGREES]);
}

/* The sizes of an HS-SCCH study share a figure for each metric, which the first of them begins. */
static void draw_sizes(const CbwDocument *document, const GArray *cases) {
    const CbwStudyCase *sizes = (const CbwStudyCase *)cases->data;
    const CbwScchSettings *settings = &sizes->scch->settings;
    for (uint32_t metric = (uint32_t)sizes->scch->metrics; metric-- > 0;) {
        g_autofree char *conditions =
            g_strdup_printf(metric == CBW_SCCH_MISS ? "part %s in AWGN, Pfa %g" : "part %s in AWGN",
                            settings->first_part ? "I" : "II", settings->pfa);
        CbwFigure *figure =
            cbw_rate_figure(document, cbw_scch_metric_names[metric], CBW_ESN0, conditions);
        for (guint i = 0; i < cases->len && sizes[i].scch; i++)
            cbw_figure_add_counts(
                figure, &(CbwCurves){sizes[i].name, .counts = sizes[i].scch->counts}, metric, i);
    }
}

/* The data gets all of a case's results, and the reader only its figures and gains. */
static void add_case(const CbwDocument *document, const CbwStudyCase *part, const char *command) {
    const CbwComparison *comparison = part->comparison;
    CbwDocument *whole = cbw_document_create(document->pool), shown = *document;
    if (comparison)
        cbw_report_comparison(whole, comparison);
    else if (part->scch)
        cbw_report_scch(whole, part->scch);
    else
        cbw_report_search(whole, part->search);
    cbw_document_put(cbw_document_within(document, "cases"), "{ss sO}", "command", command,
                     "results", whole->data);
    cbw_document_add(document, CBW_COMMAND, "%s", command);
    shown.data = cbw_document_create(document->pool)->data;
    if (comparison && comparison->measured && comparison->books->curves.counts)
        cbw_section_figures(document, comparison);
    if (comparison && comparison->measured && !part->hides_gains)
        cbw_section_required(&shown, comparison, false);
}

const char *cbw_report_study(CbwDocument *document, const CbwStudyPlan *plan, const CbwStudy *study,
                             const char *const *commands) {
    const char *summary = summary_of(document->pool, study->findings);
    cbw_document_title(document, "Study %s: %s", plan->name, plan->title);
    cbw_document_put(document, "{ss s[] s[]}", "study", plan->name, "findings", "cases");
    for (guint i = 0; i < study->conclusions->len; i++)
        cbw_section_conclusion(document, "%s", g_array_index(study->conclusions, const char *, i));
    for (guint i = 0; i < study->assumptions->len; i++)
        add_headlines(document, study, i);
    cbw_section_conclusion(document, "%s by more than %g dB beyond our 95 %% interval", summary,
                           CBW_READING_ERROR_DB);
    cbw_document_add(document, CBW_HEADING, "Findings");
    cbw_document_put(document, "{ss}", "source", plan->source);
    cbw_document_add(
        document, CBW_PARAGRAPH,
        "The published figures are from %s. It does not state its simulation fully, so "
        "each figure names what we assume.",
        plan->source);
    CbwBlock *table = add_findings(document, study);
    for (guint i = 0; i < study->assumptions->len; i++)
        cbw_document_add(document, CBW_PARAGRAPH, "(%c) %s", 'a' + i,
                         g_array_index(study->assumptions, const char *, i));
    for (guint i = 0; i < study->cases->len; i++) {
        const CbwStudyCase *part = &g_array_index(study->cases, CbwStudyCase, i);
        if (part->heading)
            cbw_document_add(document, CBW_HEADING, "%s", part->heading);
        if (part->remark)
            cbw_document_add(document, CBW_PARAGRAPH, "%s", part->remark);
        if (part->scch && !i)
            draw_sizes(document, study->cases);
        if (commands[i])
            add_case(document, part, commands[i]);
    }
    cbw_document_feature(document, table);
    return summary;
}
