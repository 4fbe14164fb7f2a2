/* The studies against the independent values of docs/studies.md. */
#include "studies/studies.h"
#include "tests/unit/support.h"

typedef struct {
    const char *key;
    double value, margin;
} Expected;

static double value_of(const CbwStudy *study, const char *key) {
    for (const CbwFinding *each = (const CbwFinding *)study->findings->data; each->key; each++)
        if (g_str_equal(each->key, key))
            return each->is_rate ? cbw_point_estimate(each->point, each->metric).rate
                                 : each->ours.db;
    return NAN;
}

/* With fewer steps than usual, for the study that has a descent. */
static void check_study(const char *name, const Expected *expected) {
    CbwStudy study = {&experiment, 1, "test", (const CbwBook *[]){NULL}, .steps = 300};
    cbw_studies_run(cbw_studies_find(name, NULL), &study);
    for (; expected->key; expected++)
        check_range(value_of(&study, expected->key), expected->value - expected->margin,
                    expected->value + expected->margin, expected->key, __FILE__, __LINE__);
}

/* A value given to one decimal gets 0.05 dB more for its rounding. */
TEST(three_carriers) {
    check_study("3c", (Expected[]){{"misdetection_26", 1.36, 0.05},
                                   {"misdetection_80", 1.90, 0.05},
                                   {"phy_26", 0.5, 0.1},
                                   {"phy_80", 0.9, 0.1},
                                   {"phy_per_frame_26", 1.2, 0.1},
                                   {"phy_per_frame_80", 1.5, 0.1},
                                   {"free_over_rel8", 0.06, 0.05},
                                   {0}});
}

TEST(rel7) {
    check_study("rel7", (Expected[]){{"over_repetition", 1.1, 0.1},
                                     {"over_bare_repetition", 0.2, 0.1},
                                     {"over_bare_block", -0.3, 0.1},
                                     {0}});
}

TEST(ehich) {
    check_study("ehich", (Expected[]){{"awgn_per_ack", 0.47, 0.05},
                                      {"awgn_per_word", 0.87, 0.05},
                                      {"awgn_joint_over_separate", 0, 0.05},
                                      {"awgn_rank_1", 0, 0.05},
                                      {"missed_rank_a", 0.50, 0.01},
                                      {"missed_rank_b", 0.27, 0.01},
                                      {0}});
}

TEST(scch_part1) {
    check_study("scch-part1", (Expected[]){{"rel6_miss", -2.81, 0.15},
                                           {"rel6_error", -3.54, 0.15},
                                           {"8_to_13", 1.23, 0.15},
                                           {"8_to_13_miss", 0.89, 0.15},
                                           {"8_to_16", 2.18, 0.15},
                                           {"8_to_20", 3.35, 0.15},
                                           {0}});
}

TEST(scch_part2) {
    check_study("scch-part2", (Expected[]){{"rel6", -1.62, 0.15},
                                           {"29_to_30", 0.22, 0.15},
                                           {"rel6_to_30", 0.40, 0.15},
                                           {"30_to_39", 1.22, 0.15},
                                           {"39_to_44", 0.71, 0.15},
                                           {0}});
}

TEST(nr_harq) {
    check_study("nr-harq", (Expected[]){{"independent_ml", 2.2, 0.1},
                                        {"independent_map", 1.62, 0.15},
                                        {"independent_entropy", 0.36, 0.15},
                                        {"independent_ratio", -1.24, 0.05},
                                        {"independent_tuned", -1.32, 0.05},
                                        {"independent_learned", -1.85, 0.1},
                                        {"correlated_ml", 2.2, 0.1},
                                        {"correlated_ratio", -5.7, 0.1},
                                        {"correlated_learned", -6.75, 0.2},
                                        {0}});
}
