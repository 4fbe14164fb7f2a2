/* The two HS-SCCH studies: what each larger payload costs in power. */
#include "experiment/comparison.h"
#include "studies/study.h"

typedef struct {
    CbwRequiredSnr error, miss;
} Required;

/* Each metric must fall to 0.5 %. Part I has a threshold, and is sent at a lower SNR. */
static Required simulate_size(CbwStudy *study, bool first_part, size_t bits, bool even,
                              const char *name) {
    const size_t coded = first_part ? CBW_PART1_CODED : CBW_PART2_CODED,
                 outputs = cbw_code_usual_outputs(bits, coded);
    CbwScchSettings settings = {
        first_part,
        even,
        {(even ? cbw_code_even : cbw_code_usual)(bits, outputs, coded),
         cbw_kernel_find(NULL, NULL)},
        first_part ? 0.01 : 1,
        cbw_study_sampling(first_part ? -6 : -4, 1, first_part ? 1 : 2, 3e5),
        {.target = 0.005, .tolerance_db = CBW_USUAL_TOLERANCE_DB, .seed = study->seed}};
    settings.sampling.seed = study->seed;
    const CbwScchCurves *curves = cbw_experiment_ok(study->experiment)
                                      ? cbw_scch_curves_run(study->experiment, &settings)
                                      : NULL;
    study->next.scch = curves;
    study->next.name = name;
    cbw_study_add_case(study);
    return curves ? (Required){curves->required[CBW_SCCH_ERROR], curves->required[CBW_SCCH_MISS]}
                  : (Required){CBW_UNMEASURED, CBW_UNMEASURED};
}

static CbwRequiredSnr for_both(Required required) {
    return required.miss.db > required.error.db ? required.miss : required.error;
}

void cbw_study_scch_part1(CbwStudy *study) {
    static const struct {
        size_t bits;
        double published;
    } sizes[] = {{8, NAN}, {13, 0.93}, {16, 2.15}, {20, 3.42}};
    study->next.heading = "Curves";
    Required parts[G_N_ELEMENTS(sizes)];
    for (size_t i = 0; i < G_N_ELEMENTS(sizes); i++)
        parts[i] = simulate_size(study, true, sizes[i].bits, false,
                                 cbw_study_printf(study, "%zu bits", sizes[i].bits));
    cbw_study_assume(study, "AWGN. Noise alone passes the threshold 1 % of the time, and misses "
                            "and wrong words must each fall to 0.5 %. "
                            "No puncturing is published for the longer parts: they are at rate "
                            "1/2, evenly punctured to 40 bits.");
    cbw_study_find(study, "rel6_miss", "Rel-6 needs, for misses", NAN, parts[0].miss);
    cbw_study_find(study, "rel6_error", "Rel-6 needs, for errors", NAN, parts[0].error);
    for (size_t misses_alone = 0; misses_alone < 2; misses_alone++) {
        if (misses_alone)
            cbw_study_assume(study, "The same, but only the misses count.");
        for (size_t i = 1; i < G_N_ELEMENTS(sizes); i++) {
            cbw_study_find(
                study,
                cbw_study_printf(study, misses_alone ? "8_to_%zu_miss" : "8_to_%zu", sizes[i].bits),
                cbw_study_printf(study, "extra power, 8 to %zu bits", sizes[i].bits),
                sizes[i].published,
                misses_alone ? cbw_required_snr_gain(parts[i].miss, parts[0].miss)
                             : cbw_required_snr_gain(for_both(parts[i]), for_both(parts[0])));
            if (!misses_alone)
                cbw_study_headline(study, "A part I of 8 bits",
                                   cbw_study_printf(study, "one of %zu bits", sizes[i].bits), "");
        }
    }
}

void cbw_study_scch_part2(CbwStudy *study) {
    enum { REL6, EVEN_29, BITS_30, BITS_39, BITS_44, SIZES };
    static const size_t bits[SIZES] = {29, 29, 30, 39, 44};
    study->next.heading = "Curves";
    CbwRequiredSnr needed[SIZES];
    for (size_t i = 0; i < SIZES; i++) {
        const char *name =
            cbw_study_printf(study, "%zu bits%s", bits[i], i == REL6 ? ", Rel-6" : "");
        needed[i] = simulate_size(study, false, bits[i], i == EVEN_29, name).error;
    }
    cbw_study_assume(study, "AWGN, at 0.5 % wrong words, which the CRC turns into misses. No "
                            "puncturing is published for the new sizes, "
                            "so all are evenly punctured to 80 bits: 29 and 30 from rate 1/3, 39 "
                            "and 44 from rate 1/2.");
    cbw_study_find(study, "29_to_30", "extra power, 29 to 30 bits", 0.2,
                   cbw_required_snr_gain(needed[BITS_30], needed[EVEN_29]));
    cbw_study_headline(study, "A part II of 29 bits", "one of 30 bits", "");
    cbw_study_find(study, "30_to_39", "extra power, 30 to 39 bits", 1.45,
                   cbw_required_snr_gain(needed[BITS_39], needed[BITS_30]));
    cbw_study_headline(study, "A part II of 30 bits", "one of 39 bits", "");
    cbw_study_find(study, "39_to_44", "extra power, 39 to 44 bits", 0.72,
                   cbw_required_snr_gain(needed[BITS_44], needed[BITS_39]));
    cbw_study_headline(study, "A part II of 39 bits", "one of 44 bits", "");
    cbw_study_assume(study, "The same, but 29 bits have the puncturing of Rel-6.");
    cbw_study_find(study, "rel6", "Rel-6 needs", NAN, needed[REL6]);
    cbw_study_find(study, "rel6_to_30", "extra power, 29 to 30 bits", 0.2,
                   cbw_required_snr_gain(needed[BITS_30], needed[REL6]));
}
