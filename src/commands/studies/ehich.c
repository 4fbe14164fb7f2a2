#include "commands/studies/study.h"

#define RANK_2 "--only AA,AN,NA,NN --pfa 1"
#define RANK_1 "--only AD,ND --pfa 1"
#define MISSED_ACK "--send AA --metric ack_missed,misdetection"

/* A symbol is one slot of one signature: 40 values of 64 chips at Ec/Ior -28.3 dB, so its energy is
 * 5.78 dB above a chip of the whole cell. A slot of the pilot, at -10 dB, is 18.3 dB above that. */
#define CELL "--own-cell -5.78 --snr-unit ior --snr -8:2:4"
#define VEHICULAR "--channel veh-a --speed 30 --pilot 18.3 --tolerance 0.05 " CELL

enum { SCHEME_A, SCHEME_B, LISTED };

static const CbwTask *compare_schemes(CbwStudy *study, const char *receiver, const char *link) {
    const CbwTask *part = cbw_study_case(study, "compare ehich-a ehich-b%s %s %s --frames 3e5",
                                         study->own_books, receiver, link);
    cbw_study_show(study, part, 2);
    return part;
}

static void study_link(CbwStudy *study, const char *key, const char *name, const char *link,
                       double published) {
    CbwTask *task = study->task;
    cbw_document_add(study->details, CBW_HEADING, "%s: rank 2, joint detection", name);
    const CbwTask *joint = compare_schemes(study, RANK_2 " " MISSED_ACK, link);
    cbw_study_find(study, cbw_task_printf(task, "%s_per_ack", key),
                   cbw_task_printf(task, "%s: B over A, per ACK", name), published,
                   cbw_study_gain(joint, SCHEME_A, SCHEME_B, "ack_missed"));
    cbw_study_find(study, cbw_task_printf(task, "%s_per_word", key),
                   cbw_task_printf(task, "%s: B over A, per word", name), published,
                   cbw_study_gain(joint, SCHEME_A, SCHEME_B, "misdetection"));
    cbw_study_find_own(study, joint, LISTED, "ack_missed");

    cbw_document_add(study->details, CBW_HEADING, "%s: rank 2, scheme A detected per signature",
                     name);
    const CbwTask *separate = cbw_study_case(
        study, "compare ehich-a --parts 2 " RANK_2 " --send AA --metric ack_missed %s --frames 3e5",
        link);
    cbw_study_show(study, separate, 1);
    cbw_study_find(study, cbw_task_printf(task, "%s_joint_over_separate", key),
                   cbw_task_printf(task, "%s: A, joint over separate", name), 0,
                   cbw_required_snr_gain(cbw_study_needed(separate, 0, "ack_missed"),
                                         cbw_study_needed(joint, SCHEME_A, "ack_missed")));

    cbw_document_add(study->details, CBW_HEADING,
                     "%s: rank 1, whichever rank the Node B answers for", name);
    const CbwTask *single =
        compare_schemes(study, RANK_1 " --send AD,ND,AN=AD,NN=ND --metric misdetection", link);
    cbw_study_find(study, cbw_task_printf(task, "%s_rank_1", key),
                   cbw_task_printf(task, "%s: B over A, rank 1", name), 0,
                   cbw_study_gain(single, SCHEME_A, SCHEME_B, "misdetection"));

    cbw_document_add(study->details, CBW_HEADING, "%s: rank 2 taken for rank 1", name);
    cbw_study_show(
        study,
        cbw_study_case(study,
                       "compare ehich-a ehich-b%s " RANK_2
                       " --send AD=AN --metric misdetection --target 0.3 %s --frames 1e5",
                       study->own_books, link),
        0);
}

void cbw_study_ehich(CbwStudy *study) {
    cbw_study_assume(study, "AWGN and a known channel, at 1 % missed ACK when AA is sent. With a "
                            "zero threshold DD is never decided.");
    study_link(study, "awgn", "AWGN", CELL, 0.6);
    cbw_study_assume(
        study, "Vehicular A at 30 km/h and 2 GHz, in despread symbols: a rake finger per "
               "chip-spaced tap, each disturbed by the cell's whole power "
               "through the other taps, and a channel estimate from each slot's pilot alone.");
    study_link(study, "vehicular", "Vehicular A", VEHICULAR, 0.3);
    cbw_document_add(study->details, CBW_HEADING, "A missed rank at Es/N0 0 dB");
    cbw_study_assume(study, "The UE sent rank 2 and the Node B answers AD, so only AN is right. "
                            "AWGN, at Es/N0 0 dB per slot of a signature.");
    cbw_study_find_rate(
        study, "missed_rank_a", "missed rank: A misreads", "near 50 %",
        cbw_study_case(study, "simulate ehich-a " RANK_2 " --send AD=AN --snr 0 --frames 1e6"),
        "misdetection");
    cbw_study_find_rate(
        study, "missed_rank_b", "missed rank: B misreads", "far less",
        cbw_study_case(study, "simulate ehich-b " RANK_2 " --send AD=AN --snr 0 --frames 1e6"),
        "misdetection");
}
