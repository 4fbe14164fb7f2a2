#include "studies/study.h"

enum { REPETITION, PROPOSAL, STANDARD, LISTED, BLOCK = STANDARD, BEST_BLOCK };

void cbw_study_rel7(CbwStudy *study) {
    static const CbwPriors equal = {.equal = true};
    const CbwMetric metric = CBW_CLASS_ERROR;
    CbwComparisonSettings bare = {
        {cbw_study_book(study, "rel7-repetition"), cbw_study_book(study, "rel7-proposal")},
        {.link.pfa = 1, .traffic.priors = &equal},
        CBW_WORD_ENERGY,
        .sampling = cbw_study_sampling(2, 1, 12, 2e7),
        .metric_count = 1,
        .metrics = {metric},
        .target_count = 1,
        .targets = {1e-3}};
    CbwComparisonSettings marked = bare;
    marked.books[STANDARD] = cbw_study_book(study, "rel7-mimo");
    marked.link.traffic = (CbwTraffic){1, {2}, .markers = CBW_MARKERS_ADDED, .priors = &equal};
    study->next.heading = "With PRE and POST in every book";
    const CbwComparison *with = cbw_study_compare(study, marked, true);
    bare.books[BLOCK] = cbw_study_book(study, "rel7-block");
    bare.books[BEST_BLOCK] = cbw_study_book(study, "rel7-block-7");
    study->next.heading = "Without PRE and POST in the simple codes";
    const CbwComparison *without = cbw_study_compare(study, bare, false);

    cbw_study_assume(
        study, "AWGN, equal priors, no threshold, at 0.1 % class error: a change between a word "
               "with an ACK and any of NN, PRE and POST. Every book holds PRE and POST. Curves are "
               "against the energy of the whole word, which is 3 dB above Eb for two bits.");
    cbw_study_find(study, "over_repetition", "proposal over repetition", 0.5,
                   cbw_comparison_gain(with, REPETITION, PROPOSAL, metric));
    cbw_study_headline(study, "rel7-proposal", "repetition", "class_error");
    cbw_study_find(study, "over_standard", "proposal over rel7-mimo, two blocks", NAN,
                   cbw_comparison_gain(with, STANDARD, PROPOSAL, metric));
    cbw_study_headline(study, "rel7-proposal", "the standard's rel7-mimo", "class_error");
    cbw_study_find_own(study, with, LISTED, metric);
    cbw_study_assume(
        study,
        "The same, but only the proposal holds PRE and POST. The (10,2,6) code is not printed. We "
        "take rel7-block, whose distances are all 6, and also the best one, rel7-block-7.");
    cbw_study_find(study, "over_bare_repetition", "proposal over repetition", 0.5,
                   cbw_comparison_gain(without, REPETITION, PROPOSAL, metric));
    cbw_study_find(study, "over_bare_block", "proposal over (10,2,6)", 0,
                   cbw_comparison_gain(without, BLOCK, PROPOSAL, metric));
    cbw_study_headline(study, "rel7-proposal", "a (10,2,6) code that has no PRE and POST",
                       "class_error");
    cbw_study_find(study, "over_bare_block_7", "proposal over the best (10,2,6)", 0,
                   cbw_comparison_gain(without, BEST_BLOCK, PROPOSAL, metric));
}
