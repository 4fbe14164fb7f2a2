#include "base/decibel.h"
#include "studies/study.h"

#define LABELS(...) ((const char *const[]){__VA_ARGS__, NULL})

static const char *const *const rank_2 = LABELS("AA", "AN", "NA", "NN"),
                                *const *const rank_1 = LABELS("AD", "ND"),
                                *const *const both_acked = LABELS("AA"),
                                *const *const either_rank = LABELS("AD", "ND", "AN=AD", "NN=ND"),
                                *const *const missed_rank = LABELS("AD=AN");

/* A symbol is one slot of one signature: 40 values of 64 chips at Ec/Ior -28.3 dB, so its energy is
 * 5.78 dB above a chip of the whole cell. A slot of the pilot, at -10 dB, is 18.3 dB above that. */
static const double own_cell_db = -5.78, pilot_db = 18.3;

enum { SCHEME_A, SCHEME_B, LISTED };

/* With a threshold of zero, among the `expected` messages. */
static CbwComparisonSettings detecting(CbwComparisonSettings cell, const char *const *expected,
                                       const char *const *sent, CbwMetric metric) {
    cell.link.link.pfa = 1;
    cell.link.traffic.only = expected;
    cell.link.sent = sent;
    cell.metrics[cell.metric_count++] = metric;
    return cell;
}

static void study_link(CbwStudy *study, const char *key, const char *name,
                       CbwComparisonSettings cell, double published) {
    study->next.heading = cbw_study_printf(study, "%s: rank 2, joint detection", name);
    CbwComparisonSettings settings = detecting(cell, rank_2, both_acked, CBW_ACK_MISSED);
    settings.metrics[settings.metric_count++] = CBW_MISDETECTION;
    const CbwComparison *joint = cbw_study_compare(study, settings, true);
    cbw_study_find(study, cbw_study_printf(study, "%s_per_ack", key),
                   cbw_study_printf(study, "%s: B over A, per ACK", name), published,
                   cbw_comparison_gain(joint, SCHEME_A, SCHEME_B, CBW_ACK_MISSED));
    cbw_study_headline(study, cbw_study_printf(study, "In %s, scheme B", name), "scheme A",
                       "ack_missed");
    cbw_study_find(study, cbw_study_printf(study, "%s_per_word", key),
                   cbw_study_printf(study, "%s: B over A, per word", name), published,
                   cbw_comparison_gain(joint, SCHEME_A, SCHEME_B, CBW_MISDETECTION));
    cbw_study_find_own(study, joint, LISTED, CBW_ACK_MISSED);

    study->next.heading =
        cbw_study_printf(study, "%s: rank 2, scheme A detected per signature", name);
    settings = detecting(cell, rank_2, both_acked, CBW_ACK_MISSED);
    settings.books[SCHEME_B] = NULL;
    settings.link.parts = 2;
    const CbwComparison *separate = cbw_study_compare(study, settings, false);
    cbw_study_find(
        study, cbw_study_printf(study, "%s_joint_over_separate", key),
        cbw_study_printf(study, "%s: A, joint over separate", name), 0,
        cbw_required_snr_gain(cbw_comparison_required(separate, SCHEME_A, CBW_ACK_MISSED),
                              cbw_comparison_required(joint, SCHEME_A, CBW_ACK_MISSED)));

    study->next.heading =
        cbw_study_printf(study, "%s: rank 1, whichever rank the Node B answers for", name);
    const CbwComparison *single =
        cbw_study_compare(study, detecting(cell, rank_1, either_rank, CBW_MISDETECTION), true);
    cbw_study_find(study, cbw_study_printf(study, "%s_rank_1", key),
                   cbw_study_printf(study, "%s: B over A, rank 1", name), 0,
                   cbw_comparison_gain(single, SCHEME_A, SCHEME_B, CBW_MISDETECTION));

    study->next.heading = cbw_study_printf(study, "%s: rank 2 taken for rank 1", name);
    settings = detecting(cell, rank_2, missed_rank, CBW_MISDETECTION);
    settings.targets[settings.target_count++] = 0.3;
    settings.sampling.stop.frames = 100000;
    study->next.hides_gains = true;
    cbw_study_compare(study, settings, true);
}

static const CbwComparison *miss_rank(CbwStudy *study, const CbwBook *scheme) {
    return cbw_study_simulate(
        study, (CbwComparisonSettings){{scheme},
                                       {.link.pfa = 1, .traffic.only = rank_2, .sent = missed_rank},
                                       .sampling = cbw_study_sampling(0, 1, 0, 1e6)});
}

void cbw_study_ehich(CbwStudy *study) {
    CbwComparisonSettings cell = {
        {cbw_study_book(study, "ehich-a"), cbw_study_book(study, "ehich-b")},
        {.link.channel.own_cell = cbw_from_db(own_cell_db)},
        CBW_IOR_IOC,
        .sampling = cbw_study_sampling(-8, 2, 4, 3e5)};
    cbw_study_assume(study, "AWGN and a known channel, at 1 % missed ACK when AA is sent. With a "
                            "zero threshold DD is never decided.");
    study_link(study, "awgn", "AWGN", cell, 0.6);
    cbw_study_assume(
        study, "Vehicular A at 30 km/h and 2 GHz, in despread symbols: a rake finger per "
               "chip-spaced tap, each disturbed by the cell's whole power "
               "through the other taps, and a channel estimate from each slot's pilot alone.");
    cell.link.link.channel =
        (CbwChannel){&cbw_channel_veh_a, .speed_kmh = 30, .pilot = cbw_from_db(pilot_db),
                     .own_cell = cbw_from_db(own_cell_db)};
    cell.tolerance_db = 0.05;
    study_link(study, "vehicular", "Vehicular A", cell, 0.3);
    study->next.heading = "A missed rank at Es/N0 0 dB";
    cbw_study_assume(study, "The UE sent rank 2 and the Node B answers AD, so only AN is right. "
                            "AWGN, at Es/N0 0 dB per slot of a signature.");
    cbw_study_find_rate(study, "missed_rank_a", "missed rank: A misreads", "near 50 %",
                        miss_rank(study, cell.books[SCHEME_A]), CBW_MISDETECTION);
    cbw_study_find_rate(study, "missed_rank_b", "missed rank: B misreads", "far less",
                        miss_rank(study, cell.books[SCHEME_B]), CBW_MISDETECTION);
}
