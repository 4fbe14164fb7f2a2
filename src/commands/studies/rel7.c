#include "commands/studies/study.h"

#define CLASS_ERROR "--priors equal --pfa 1 --metric class_error --target 1e-3 --snr-unit word"
#define CURVES "--snr 2:1:12 --frames 2e7"

enum { REPETITION, PROPOSAL, STANDARD, LISTED, BLOCK = STANDARD, BEST_BLOCK };

void cbw_study_rel7(CbwStudy *study) {
    const char *metric = "class_error";
    cbw_document_add(study->details, CBW_HEADING, "With PRE and POST in every book");
    const CbwTask *with = cbw_study_case(
        study,
        "compare rel7-repetition rel7-proposal rel7-mimo%s --schedule 2 --pre-post on " CLASS_ERROR
        " " CURVES,
        study->own_books);
    cbw_study_show(study, with, 2);
    cbw_document_add(study->details, CBW_HEADING, "Without PRE and POST in the simple codes");
    const CbwTask *without = cbw_study_case(
        study,
        "compare rel7-repetition rel7-proposal rel7-block rel7-block-7 " CLASS_ERROR " " CURVES);
    cbw_study_show(study, without, 2);

    cbw_study_assume(
        study, "AWGN, equal priors, no threshold, at 0.1 % class error: a change between a word "
               "with an ACK and any of NN, PRE and POST. Every book holds PRE and POST. Curves are "
               "against the energy of the whole word, which is 3 dB above Eb for two bits.");
    cbw_study_find(study, "over_repetition", "proposal over repetition", 0.5,
                   cbw_study_gain(with, REPETITION, PROPOSAL, metric));

    cbw_study_find(study, "over_standard", "proposal over rel7-mimo, two blocks", NAN,
                   cbw_study_gain(with, STANDARD, PROPOSAL, metric));
    cbw_study_find_own(study, with, LISTED, metric);
    cbw_study_assume(
        study,
        "The same, but only the proposal holds PRE and POST. The (10,2,6) code is not printed. We "
        "take rel7-block, whose distances are all 6, and also the best one, rel7-block-7.");
    cbw_study_find(study, "over_bare_repetition", "proposal over repetition", 0.5,
                   cbw_study_gain(without, REPETITION, PROPOSAL, metric));
    cbw_study_find(study, "over_bare_block", "proposal over (10,2,6)", 0,
                   cbw_study_gain(without, BLOCK, PROPOSAL, metric));
    cbw_study_find(study, "over_bare_block_7", "proposal over the best (10,2,6)", 0,
                   cbw_study_gain(without, BEST_BLOCK, PROPOSAL, metric));
}
