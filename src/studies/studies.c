#include "studies/studies.h"

#include "base/text.h"
#include "studies/study.h"

const CbwStudyPlan cbw_studies[] = {
    {"3c", "HARQ-ACK for three carriers without MIMO", true, cbw_study_three_carriers,
     "a 3GPP RAN1 contribution on 3C-HSDPA without MIMO, 2010"},
    {"rel7", "Dual-stream HARQ-ACK for Rel-7", true, cbw_study_rel7,
     "a 3GPP RAN1 contribution on Rel-7 MIMO HARQ-ACK coding"},
    {"ehich", "E-HICH feedback for uplink MIMO", true, cbw_study_ehich,
     "a 3GPP RAN1 contribution on E-HICH for uplink MIMO"},
    {"scch-part1", "The power cost of a longer HS-SCCH part I", false, cbw_study_scch_part1,
     "a 3GPP RAN1 contribution on the HS-SCCH for MIMO"},
    {"scch-part2", "The power cost of a longer HS-SCCH part II", false, cbw_study_scch_part2,
     "a 3GPP RAN1 contribution on the HS-SCCH for MIMO"},
    {"nr-harq", "HARQ-ACK for NR: 11 bits in 32 real symbols", true, cbw_study_nr_harq,
     "Doshi et al., arXiv:2511.19943v1"},
    {0}};

const CbwStudyPlan *cbw_studies_find(const char *name, GError **error) {
    const char *names[G_N_ELEMENTS(cbw_studies)] = {NULL};
    for (size_t i = 0; cbw_studies[i].name; i++) {
        if (g_str_equal(name, cbw_studies[i].name))
            return &cbw_studies[i];
        names[i] = cbw_studies[i].name;
    }
    g_autofree char *all = g_strjoinv(", ", (char **)names),
                    *suggestion = cbw_text_suggestion(name, names);
    cbw_fail(error, "no study '%s' among %s%s", name, all, suggestion);
    return NULL;
}

void cbw_studies_run(const CbwStudyPlan *plan, CbwStudy *study) {
    study->cases = cbw_pool_array(study->experiment->pool, sizeof(CbwStudyCase));
    study->findings = cbw_pool_array(study->experiment->pool, sizeof(CbwFinding));
    study->assumptions = cbw_pool_array(study->experiment->pool, sizeof(const char *));
    study->conclusions = cbw_pool_array(study->experiment->pool, sizeof(const char *));
    plan->run(study);
}
