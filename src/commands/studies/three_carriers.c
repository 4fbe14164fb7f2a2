#include "commands/books.h"
#include "commands/studies/study.h"
#include "formats/read.h"

enum { SF128, FREE, REL8, PATENT, SEARCHED, LISTED };

static void search_afresh(CbwStudy *study) {
    cbw_document_add(study->details, CBW_HEADING, "The books");
    cbw_document_add(study->details, CBW_PARAGRAPH,
                     "The contribution's fourth book, option 1, is not public. In its place stand "
                     "3c-patent, and 'searched', which this search finds:");
    const CbwTask *search =
        cbw_study_case(study, "search --carriers 3 --base rel8-dc --steps 2e7 --no-verify");
    const char *text = cbw_json_get_text(
        json_array_get(json_object_get(search->data, "candidates"), 0), "codebook");
    CbwBook *book = cbw_task_ok(study->task)
                        ? cbw_format_read_text(text, "searched", &study->task->error)
                        : NULL;
    if (!book)
        return;
    cbw_book_set_text(&book->name, "searched");
    cbw_books_provide(study->task, "searched", book);
}

static const CbwTask *compare_at(CbwStudy *study, const char *pfa) {
    cbw_document_add(study->details, CBW_HEADING, "Pfa %s", pfa);
    const CbwTask *part = cbw_study_case(study,
                                         "compare 3c-sf128 3c-proposal-free 3c-proposal-rel8 "
                                         "3c-patent searched%s --pfa %s --snr -6:1:4 --frames 1e7",
                                         study->own_books, pfa);
    cbw_study_show(study, part, 2);
    return part;
}

static void find_gains(CbwStudy *study) {
    const CbwTask *usual = compare_at(study, "0.1");
    compare_at(study, "0.5");
    compare_at(study, "1");
    cbw_document_add(study->details, CBW_HEADING, "The two SF128 receivers");
    const CbwTask *valid = cbw_study_case(
        study, "compare 3c-sf128 3c-proposal-free --metric misdetection,phy,phy_per_frame");
    cbw_study_show(study, valid, 2);
    const CbwTask *pairs =
        cbw_study_case(study, "compare rel8-dc+rel8-dc --sender 3c-sf128 --carriers 3 --metric "
                              "misdetection,phy,phy_per_frame");
    cbw_study_show(study, pairs, 1);

    static const struct {
        const char *metric, *what;
        double published;
    } gains[] = {{"misdetection", "free over sf128, 1 % misdetection", 1.8},
                 {"phy", "free over sf128, 1 % phy per carrier", 1.7},
                 {"phy_per_frame", "free over sf128, 1 % phy per frame", 1.7}};
    for (size_t all_pairs = 0; all_pairs < 2; all_pairs++) {
        cbw_study_assume(
            study, all_pairs ? "AWGN, Pfa 0.1; the SF128 receiver tries all 80 pairs of halves."
                             : "AWGN, Pfa 0.1; the SF128 receiver tries the 26 valid words.");
        for (size_t i = 0; i < G_N_ELEMENTS(gains); i++)
            cbw_study_find(
                study,
                cbw_task_printf(study->task, "%s_%s", gains[i].metric, all_pairs ? "80" : "26"),
                gains[i].what, gains[i].published,
                cbw_required_snr_gain(
                    cbw_study_needed(all_pairs ? pairs : valid, 0, gains[i].metric),
                    cbw_study_needed(valid, FREE, gains[i].metric)));
    }
    cbw_study_assume(study, "AWGN, Pfa 0.1, at 1 % misdetection. The contribution calls the gain "
                            "of free over rel8 \"a little\".");
    cbw_study_find(study, "free_over_rel8", "free over rel8", NAN,
                   cbw_study_gain(usual, REL8, FREE, "misdetection"));
    cbw_study_find(study, "patent_over_rel8", "3c-patent over rel8", NAN,
                   cbw_study_gain(usual, REL8, PATENT, "misdetection"));
    cbw_study_find(study, "searched_over_rel8", "searched over rel8", NAN,
                   cbw_study_gain(usual, REL8, SEARCHED, "misdetection"));
    cbw_study_find_own(study, usual, LISTED, "misdetection");
}

static void find_robustness(CbwStudy *study) {
    static const struct {
        const char *key, *what, *receiver;
    } designs[] = {
        {"compatible", "compatible", "3c-proposal-rel8"},
        {"free", "free", "3c-proposal-free"},
        {"sf128", "sf128, 26 words", "3c-sf128 --twice --offset -3"},
        {"sf128_80", "sf128, 80 pairs", "rel8-dc+rel8-dc --twice --offset -3 --carriers 3"}};
    cbw_document_add(study->details, CBW_HEADING, "A missed deactivation order");
    cbw_study_assume(study, "The UE sends dual-cell words while the Node B decodes three carriers, "
                            "at Es/N0 2 dB in AWGN with Pfa 0.1. Only x/y/D is right. "
                            "At SF128 the UE repeats its word in both half slots, 3 dB lower. The "
                            "contribution argues this without numbers.");
    for (size_t i = 0; i < G_N_ELEMENTS(designs); i++) {
        const CbwTask *part = cbw_study_case(
            study, "simulate %s --sender rel8-dc --snr 2 --frames 2e6", designs[i].receiver);
        cbw_study_find_rate(
            study, cbw_task_printf(study->task, "missed_order_%s", designs[i].key),
            cbw_task_printf(study->task, "missed order, %s: misread", designs[i].what), NULL, part,
            "misdetection");
        cbw_study_find_rate(study,
                            cbw_task_printf(study->task, "missed_order_%s_rlc", designs[i].key),
                            cbw_task_printf(study->task, "missed order, %s: rlc", designs[i].what),
                            NULL, part, "rlc");
    }
}

static void find_cqi(CbwStudy *study) {
    cbw_document_add(study->details, CBW_HEADING, "The two CQI groups");
    const CbwTask *part =
        cbw_study_case(study, "compare cqi-20-10 cqi-20-5 --snr -6:1:2 --frames 1e6");
    cbw_study_show(study, part, 2);
    cbw_study_assume(
        study,
        "Es/N0 for 1 % wrong words in AWGN, over all words of each code, with no threshold.");
    cbw_study_find(study, "cqi_20_10", "CQI of carriers 1 and 2 needs", NAN,
                   cbw_study_needed(part, 0, "misdetection"));
    cbw_study_find(study, "cqi_20_5", "CQI of carrier 3 needs", NAN,
                   cbw_study_needed(part, 1, "misdetection"));
}

void cbw_study_three_carriers(CbwStudy *study) {
    search_afresh(study);
    find_gains(study);
    find_robustness(study);
    find_cqi(study);
}
