#include "book/derive.h"
#include "studies/study.h"

enum { SF128, FREE, REL8, PATENT, SEARCHED, LISTED };

static const CbwBook *search_afresh(CbwStudy *study, const CbwBook *rel8) {
    CbwExperiment *experiment = study->experiment;
    study->next.heading = "The books";
    study->next.remark =
        "The contribution's fourth book, option 1, is not public. In its place stand "
        "3c-patent, which is the standard's table, and 'searched', which this search finds:";
    CbwBook *messages = cbw_book_pooled(experiment->pool, cbw_book_create("found", rel8->length));
    cbw_book_add_feedback(messages, 3, false);
    const CbwSearchSpec spec = {cbw_book_finish(messages), rel8,
                                .min_distance = 3,         .guard = CBW_USUAL_GUARD,
                                .weights = {1, 1, 1},      .esn0_db = CBW_USUAL_SNR_DB};
    const CbwBookSearchSettings settings = {
        cbw_search_method_for(CBW_LOWERS_BOUNDS),
        spec,
        {.seed = study->seed, .steps = 20000000, .keep = CBW_USUAL_CANDIDATES},
        .source = study->source};
    const CbwSearchOutcome *outcome = study->next.search =
        cbw_book_search_run(experiment, cbw_book_search_prepare(experiment, &settings));
    cbw_study_add_case(study);
    if (!outcome || !outcome->best)
        return NULL;
    CbwBook *book = cbw_book_pooled(experiment->pool, cbw_book_copy(outcome->best));
    cbw_book_set_text(&book->name, "searched");
    return book;
}

static const CbwComparison *compare_at(CbwStudy *study, CbwComparisonSettings settings,
                                       double pfa) {
    study->next.heading = cbw_study_printf(study, "Pfa %g", pfa);
    settings.link.link.pfa = pfa;
    settings.sampling = cbw_study_sampling(-6, 1, 4, 1e7);
    return cbw_study_compare(study, settings, true);
}

static void find_gains(CbwStudy *study, CbwComparisonSettings all, const CbwBook *halves) {
    const CbwComparison *usual = compare_at(study, all, 0.1);
    compare_at(study, all, 0.5);
    compare_at(study, all, 1);
    study->next.heading = "The two SF128 receivers";
    CbwComparisonSettings settings = {{all.books[SF128], all.books[FREE]},
                                      .metric_count = 3,
                                      .metrics = {CBW_MISDETECTION, CBW_PHY, CBW_PHY_PER_FRAME}};
    const CbwComparison *valid = cbw_study_compare(study, settings, false);
    settings.books[0] = halves;
    settings.books[1] = NULL;
    settings.link.link = (CbwLink){.sender = all.books[SF128], .carriers = 3};
    const CbwComparison *pairs = cbw_study_compare(study, settings, false);

    static const struct {
        CbwMetric metric;
        const char *what;
        double published;
    } gains[] = {{CBW_MISDETECTION, "free over sf128, 1 % misdetection", 1.8},
                 {CBW_PHY, "free over sf128, 1 % phy per carrier", 1.7},
                 {CBW_PHY_PER_FRAME, "free over sf128, 1 % phy per frame", 1.7}};
    for (size_t all_pairs = 0; all_pairs < 2; all_pairs++) {
        cbw_study_assume(
            study, all_pairs ? "AWGN, Pfa 0.1; the SF128 receiver tries all 80 pairs of halves."
                             : "AWGN, Pfa 0.1; the SF128 receiver tries the 26 valid words.");
        for (size_t i = 0; i < G_N_ELEMENTS(gains); i++) {
            cbw_study_find(
                study,
                cbw_study_printf(study, "%s_%s", cbw_metric_names[gains[i].metric],
                                 all_pairs ? "80" : "26"),
                gains[i].what, gains[i].published,
                cbw_required_snr_gain(
                    cbw_comparison_required(all_pairs ? pairs : valid, 0, gains[i].metric),
                    cbw_comparison_required(valid, FREE, gains[i].metric)));
            if (gains[i].metric == CBW_MISDETECTION)
                cbw_study_headline(study, "3c-proposal-free",
                                   all_pairs ? "an SF128 receiver that tries all 80 pairs of halves"
                                             : "3c-sf128",
                                   "misdetection");
        }
    }
    cbw_study_assume(study, "AWGN, Pfa 0.1, at 1 % misdetection. The contribution calls the gain "
                            "of free over rel8 \"a little\".");
    cbw_study_find(study, "free_over_rel8", "free over rel8", NAN,
                   cbw_comparison_gain(usual, REL8, FREE, CBW_MISDETECTION));
    cbw_study_find(study, "patent_over_rel8", "3c-patent over rel8", NAN,
                   cbw_comparison_gain(usual, REL8, PATENT, CBW_MISDETECTION));
    cbw_study_find(study, "searched_over_rel8", "searched over rel8", NAN,
                   cbw_comparison_gain(usual, REL8, SEARCHED, CBW_MISDETECTION));
    cbw_study_headline(study, "The book that we searched", "3c-proposal-rel8", "misdetection");
    cbw_study_find_own(study, usual, LISTED, CBW_MISDETECTION);
}

static void find_robustness(CbwStudy *study, const CbwBook *const *books, const CbwBook *rel8,
                            const CbwBook *halves) {
    const CbwLinkSettings once = {{rel8}}, twice = {{rel8, .offset_db = -3}, .twice = true},
                          by_halves = {{rel8, .offset_db = -3, .carriers = 3}, .twice = true};
    const struct {
        const char *key, *what;
        const CbwBook *receiver;
        CbwLinkSettings link;
    } designs[] = {{"compatible", "compatible", books[REL8], once},
                   {"free", "free", books[FREE], once},
                   {"sf128", "sf128, 26 words", books[SF128], twice},
                   {"sf128_80", "sf128, 80 pairs", halves, by_halves}};
    study->next.heading = "A missed deactivation order";
    cbw_study_assume(study, "The UE sends dual-cell words while the Node B decodes three carriers, "
                            "at Es/N0 2 dB in AWGN with Pfa 0.1. Only x/y/D is right. "
                            "At SF128 the UE repeats its word in both half slots, 3 dB lower. The "
                            "contribution argues this without numbers.");
    for (size_t i = 0; i < G_N_ELEMENTS(designs); i++) {
        const CbwComparison *part = cbw_study_simulate(
            study, (CbwComparisonSettings){{designs[i].receiver},
                                           designs[i].link,
                                           .sampling = cbw_study_sampling(2, 1, 2, 2e6)});
        cbw_study_find_rate(study, cbw_study_printf(study, "missed_order_%s", designs[i].key),
                            cbw_study_printf(study, "missed order, %s: misread", designs[i].what),
                            NULL, part, CBW_MISDETECTION);
        cbw_study_find_rate(study, cbw_study_printf(study, "missed_order_%s_rlc", designs[i].key),
                            cbw_study_printf(study, "missed order, %s: rlc", designs[i].what), NULL,
                            part, CBW_RLC);
    }
}

static void find_cqi(CbwStudy *study) {
    study->next.heading = "The two CQI groups";
    const CbwComparisonSettings settings = {
        {cbw_study_book(study, "cqi-20-10"), cbw_study_book(study, "cqi-20-5")},
        .sampling = cbw_study_sampling(-6, 1, 2, 1e6)};
    const CbwComparison *part = cbw_study_compare(study, settings, false);
    cbw_study_assume(
        study,
        "Es/N0 for 1 % wrong words in AWGN, over all words of each code, with no threshold.");
    cbw_study_find(study, "cqi_20_10", "CQI of carriers 1 and 2 needs", NAN,
                   cbw_comparison_required(part, 0, CBW_MISDETECTION));
    cbw_study_find(study, "cqi_20_5", "CQI of carrier 3 needs", NAN,
                   cbw_comparison_required(part, 1, CBW_MISDETECTION));
}

static void find_option_1(CbwStudy *study) {
    static const double inferred_db[CBW_HEADLINE_METRICS] = {1.72, 1.35, -0.09};
    study->next.heading = "Against option 1";
    const CbwComparisonSettings settings = {
        {cbw_study_book(study, "3c-patent"), cbw_study_book(study, "3c-searched-rlc")}};
    const CbwComparison *part = cbw_study_compare(study, settings, false);
    cbw_study_assume(
        study, "Es/N0 needed in AWGN at Pfa 0.1. Option 1's table is not public, so its "
               "figures are inferred: the contribution puts it 0.5 dB behind 3c-proposal-free "
               "on misdetection, 0.3 dB behind on phy, and 1.8 dB ahead on rlc. Ours are for "
               "3c-searched-rlc.");
    for (CbwMetric metric = 0; metric < CBW_HEADLINE_METRICS; metric++)
        cbw_study_find(
            study, cbw_study_printf(study, "option_1_%s", cbw_metric_names[metric]),
            cbw_study_printf(study, "option 1 (inferred) needs, %s", cbw_metric_names[metric]),
            inferred_db[metric], cbw_comparison_required(part, 1, metric))
            ->agreement = CBW_INFERRED;
}

void cbw_study_three_carriers(CbwStudy *study) {
    const CbwBook *rel8 = cbw_study_book(study, "rel8-dc"),
                  *halves = cbw_book_pooled(study->experiment->pool,
                                            cbw_book_concatenate(rel8, rel8, NULL));
    const CbwComparisonSettings all = {
        {cbw_study_book(study, "3c-sf128"), cbw_study_book(study, "3c-proposal-free"),
         cbw_study_book(study, "3c-proposal-rel8"), cbw_study_book(study, "3c-patent"),
         search_afresh(study, rel8)}};
    find_gains(study, all, halves);
    find_robustness(study, all.books, rel8, halves);
    find_cqi(study);
    find_option_1(study);
}
