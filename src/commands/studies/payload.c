/* The two HS-SCCH studies: what each larger payload costs in power. */
#include "commands/studies/study.h"
#include "reports/rates.h"

/* Simulates one size, and adds its curve of each metric to that metric's figure. */
static const CbwTask *simulate_size(CbwStudy *study, const char *options, const char *name,
                                    json_t *const *figures) {
    const CbwTask *part =
        cbw_study_case(study, "scch simulate %s --target 0.005 --frames 3e5", options);
    const json_t *points = json_object_get(part->data, "points");
    for (; *figures; figures++) {
        const char *metric = cbw_json_get_text(*figures, "y");
        json_t *series = cbw_figure_series(*figures, name, cbw_figure_size(*figures), false);
        for (size_t i = 0; i < json_array_size(points); i++) {
            const json_t *point = json_array_get(points, i),
                         *cell = json_object_getn(point, metric, strcspn(metric, " "));
            cbw_series_add(series, (CbwSample){cbw_json_get_number(point, "esn0_db", NAN),
                                               cbw_json_get_number(cell, "rate", NAN),
                                               cbw_json_get_number(cell, "low", NAN),
                                               cbw_json_get_number(cell, "high", NAN)});
        }
    }
    return part;
}

static CbwRequiredSnr needed_by(const CbwTask *part, const char *metric) {
    return cbw_needed_of(json_object_get(json_object_get(part->data, "needed"), metric));
}

static CbwRequiredSnr needed_for_both(const CbwTask *part) {
    const CbwRequiredSnr miss = needed_by(part, "miss"), error = needed_by(part, "error");
    return miss.esn0_db > error.esn0_db ? miss : error;
}

void cbw_study_scch_part1(CbwStudy *study) {
    static const struct {
        int bits;
        double published;
    } sizes[] = {{8, NAN}, {13, 0.93}, {16, 2.15}, {20, 3.42}};
    CbwTask *task = study->task;
    cbw_document_add(study->details, CBW_HEADING, "Curves");
    json_t *const figures[] = {
        cbw_document_figure(study->details,
                            cbw_rate_figure("miss", CBW_ESN0, "part I in AWGN, Pfa 0.01")),
        cbw_document_figure(study->details, cbw_rate_figure("error", CBW_ESN0, "part I in AWGN")),
        NULL};
    const CbwTask *parts[G_N_ELEMENTS(sizes)];
    for (size_t i = 0; i < G_N_ELEMENTS(sizes); i++)
        parts[i] = simulate_size(
            study, cbw_task_printf(task, "--part 1 --bits %d --snr -6:1:1", sizes[i].bits),
            cbw_task_printf(task, "%d bits", sizes[i].bits), figures);
    cbw_study_assume(study, "AWGN. Noise alone passes the threshold 1 % of the time, and misses "
                            "and wrong words must each fall to 0.5 %. "
                            "No puncturing is published for the longer parts: they are at rate "
                            "1/2, evenly punctured to 40 bits.");
    cbw_study_find(study, "rel6_miss", "Rel-6 needs, for misses", NAN, needed_by(parts[0], "miss"));
    cbw_study_find(study, "rel6_error", "Rel-6 needs, for errors", NAN,
                   needed_by(parts[0], "error"));
    for (size_t misses_alone = 0; misses_alone < 2; misses_alone++) {
        if (misses_alone)
            cbw_study_assume(study, "The same, but only the misses count.");
        for (size_t i = 1; i < G_N_ELEMENTS(sizes); i++)
            cbw_study_find(
                study,
                cbw_task_printf(task, misses_alone ? "8_to_%d_miss" : "8_to_%d", sizes[i].bits),
                cbw_task_printf(task, "extra power, 8 to %d bits", sizes[i].bits),
                sizes[i].published,
                misses_alone
                    ? cbw_required_snr_gain(needed_by(parts[i], "miss"),
                                            needed_by(parts[0], "miss"))
                    : cbw_required_snr_gain(needed_for_both(parts[i]), needed_for_both(parts[0])));
    }
}

void cbw_study_scch_part2(CbwStudy *study) {
    enum { REL6, EVEN_29, BITS_30, BITS_39, BITS_44, SIZES };
    static const char *const sizes[SIZES][2] = {{"29", "29 bits, Rel-6"},
                                                {"29 --puncture even", "29 bits"},
                                                {"30", "30 bits"},
                                                {"39", "39 bits"},
                                                {"44", "44 bits"}};
    cbw_document_add(study->details, CBW_HEADING, "Curves");
    json_t *const figures[] = {
        cbw_document_figure(study->details, cbw_rate_figure("error", CBW_ESN0, "part II in AWGN")),
        NULL};
    CbwRequiredSnr needed[SIZES];
    for (size_t i = 0; i < SIZES; i++)
        needed[i] = needed_by(
            simulate_size(
                study, cbw_task_printf(study->task, "--part 2 --bits %s --snr -4:1:2", sizes[i][0]),
                sizes[i][1], figures),
            "error");
    cbw_study_assume(study, "AWGN, at 0.5 % wrong words, which the CRC turns into misses. No "
                            "puncturing is published for the new sizes, "
                            "so all are evenly punctured to 80 bits: 29 and 30 from rate 1/3, 39 "
                            "and 44 from rate 1/2.");
    cbw_study_find(study, "29_to_30", "extra power, 29 to 30 bits", 0.2,
                   cbw_required_snr_gain(needed[BITS_30], needed[EVEN_29]));
    cbw_study_find(study, "30_to_39", "extra power, 30 to 39 bits", 1.45,
                   cbw_required_snr_gain(needed[BITS_39], needed[BITS_30]));
    cbw_study_find(study, "39_to_44", "extra power, 39 to 44 bits", 0.72,
                   cbw_required_snr_gain(needed[BITS_44], needed[BITS_39]));
    cbw_study_assume(study, "The same, but 29 bits have the puncturing of Rel-6.");
    cbw_study_find(study, "rel6", "Rel-6 needs", NAN, needed[REL6]);
    cbw_study_find(study, "rel6_to_30", "extra power, 29 to 30 bits", 0.2,
                   cbw_required_snr_gain(needed[BITS_30], needed[REL6]));
}
