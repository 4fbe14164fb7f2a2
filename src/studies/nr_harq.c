/* Doshi et al., arXiv:2511.19943v1: 11 ACK bits in 16 QPSK symbols. */
#include "book/ack_bits.h"
#include "studies/study.h"

enum { ACK_BITS = 11, USUAL_STEPS = 1500 };

static const double tolerance_db = 0.05;

/* The paper's changes to the NR code, each on top of the last, and then one of ours. */
typedef struct {
    const char *key, *what;
    const CbwRule *rule;
    CbwPowerRule power;
    double ratio;
} Rung;

static const Rung ladder[] = {
    {"ml", "NR code, ML", &cbw_rule_ml},
    {"map", "bitwise MAP", &cbw_rule_bitwise, CBW_POWER_AS_GIVEN, 9},
    {"entropy", "entropy shaping", &cbw_rule_bitwise, CBW_POWER_ENTROPY, 9},
    {"ratio", "ratio 0.1", &cbw_rule_bitwise, CBW_POWER_ENTROPY, 0.1},
    {"tuned", "tuned ratio", &cbw_rule_bitwise, CBW_POWER_ENTROPY}};

enum { RUNGS = G_N_ELEMENTS(ladder), BEST_PUBLISHED_RUNG = 3 };

typedef struct {
    const char *key;
    double correlation, published[RUNGS], learned, learned_peak_db, peak_db;
} Source;

static const Source sources[] = {{"independent", 0, {2.2, 1.62, 0.36, -1.26, NAN}, -1.93, 8.5, 7.5},
                                 {"correlated", 0.9, {2.2, NAN, NAN, -5.4, NAN}, -6.4, 15.2, 12}};

static CbwComparisonSettings settings_for(const Source *source, const Rung *rung,
                                          const CbwBook *book) {
    return (CbwComparisonSettings){{book},
                                   {{.rule = rung->rule, .ratio = rung->ratio},
                                    {.ack_bits = ACK_BITS,
                                     .correlation = source->correlation,
                                     .correlated = true,
                                     .shaping.rule = rung->power}},
                                   CBW_COMPLEX_ESN0,
                                   .tolerance_db = tolerance_db};
}

static CbwFinding *find(const CbwStudy *study, const Source *source, const char *key,
                        const char *what, double published, CbwRequiredSnr ours) {
    return cbw_study_find(study, cbw_study_printf(study, "%s_%s", source->key, key),
                          cbw_study_printf(study, "correlation %g: %s", source->correlation, what),
                          published, ours);
}

/* Returns the score of the paper's best use of the NR code. */
static CbwRequiredSnr climb(CbwStudy *study, const Source *source, const CbwBook *code) {
    CbwRequiredSnr scores[RUNGS];
    for (size_t i = 0; i < RUNGS; i++) {
        const Rung *rung = &ladder[i];
        study->next.hides_gains = true;
        scores[i] = cbw_comparison_required(
            cbw_study_compare(study, settings_for(source, rung, code), false), 0, CBW_SCORE);
        find(study, source, rung->key, rung->what, source->published[i], scores[i]);
        if (i)
            find(study, source, cbw_study_printf(study, "%s_gain", rung->key), "gain of that step",
                 source->published[i - 1] - source->published[i],
                 cbw_required_snr_gain(scores[i - 1], scores[i]));
    }
    return scores[BEST_PUBLISHED_RUNG];
}

static const CbwSearchOutcome *descend(CbwStudy *study, const Source *source) {
    CbwExperiment *experiment = study->experiment;
    const CbwTraffic traffic = {.correlation = source->correlation, .correlated = true};
    const CbwBook *messages = cbw_book_pooled(
        experiment->pool, cbw_ack_bits_messages("found", ACK_BITS, CBW_USUAL_ACK_BITS_LENGTH));
    const CbwBookSearchSettings settings = {
        cbw_search_method_for(CBW_LOWERS_SCORE),
        {cbw_traffic_apply(experiment->pool, &traffic, messages, experiment->error),
         .by_score = true, .peak_db = source->peak_db,
         .targets = {cbw_score_targets[0], cbw_score_targets[1]}},
        {.seed = study->seed, .steps = study->steps ? study->steps : USUAL_STEPS},
        {.link = {{.rule = &cbw_rule_bitwise}, traffic}, .unit = CBW_COMPLEX_ESN0},
        study->source,
        .verifies = true,
        .journaled = true};
    const CbwSearchOutcome *outcome = study->next.search =
        cbw_book_search_run(experiment, cbw_book_search_prepare(experiment, &settings));
    cbw_study_add_case(study);
    return outcome;
}

/* Another design is set beside the published one; `sign` is 1 where more is better. */
static const char *rank(const CbwStudy *study, CbwFinding *finding, double sign) {
    const double lead = sign * (finding->ours.db - finding->published);
    if (finding->agreement == CBW_NOT_COMPARED)
        return "not measured";
    finding->agreement = finding->agreement == CBW_AGREES ? CBW_LEVEL
                         : lead > 0                       ? CBW_AHEAD
                                                          : CBW_BEHIND;
    return finding->agreement == CBW_LEVEL
               ? "level"
               : cbw_study_printf(study, "%.2f dB %s", fabs(lead), lead > 0 ? "ahead" : "behind");
}

static void learn(CbwStudy *study, const Source *source, CbwRequiredSnr baseline) {
    const CbwSearchOutcome *outcome = descend(study, source);
    const CbwRequiredSnr score =
        cbw_comparison_required(outcome ? outcome->verification : NULL, 0, CBW_SCORE);
    const double peak = outcome && outcome->best ? cbw_book_peak_db(outcome->best) : NAN;
    const char *by_score =
        rank(study, find(study, source, "learned", "learned code", source->learned, score), -1);
    const char *by_gain = rank(study,
                               find(study, source, "learned_gain", "its gain over ratio 0.1",
                                    source->published[BEST_PUBLISHED_RUNG] - source->learned,
                                    cbw_required_snr_gain(baseline, score)),
                               1);
    const char *by_peak = rank(study,
                               find(study, source, "learned_peak", "its peak power",
                                    source->learned_peak_db, (CbwRequiredSnr){peak, peak, peak}),
                               -1);
    const char *conclusion =
        cbw_study_printf(study,
                         "At correlation %g, against the paper's learned code, ours is %s on the "
                         "score, %s on the gain over the NR code, and %s on peak power",
                         source->correlation, by_score, by_gain, by_peak);
    g_array_append_val(study->conclusions, conclusion);
}

static void score_own_books(CbwStudy *study, const Source *source) {
    static const Rung as_given = {.rule = &cbw_rule_bitwise};
    const CbwComparison *own =
        *study->own_books ? cbw_study_compare(study, settings_for(source, &as_given, NULL), true)
                          : NULL;
    for (size_t i = 0; own && i < own->count; i++)
        find(study, source, cbw_study_printf(study, "own_%zu", i + 1), own->books[i].curves.name,
             NAN, cbw_comparison_required(own, i, CBW_SCORE));
}

void cbw_study_nr_harq(CbwStudy *study) {
    const CbwBook *code = cbw_study_book(study, "lte-32-11");
    for (const Source *source = sources; source < sources + G_N_ELEMENTS(sources); source++) {
        study->next.heading = cbw_study_printf(study, "Correlation %g", source->correlation);
        cbw_study_assume(
            study,
            source->correlation == 0
                ? "AWGN and a known channel; ACK has prior 0.9. A score is the Es/N0 per complex "
                  "symbol at which ack_missed is at most 1 % and nack_as_ack at most 0.1 %. Each "
                  "row adds one change to the row before."
                : "The same, with correlated bits. The paper gives these figures only as gains "
                  "over ML, for which we take its 2.2 dB. Its baseline then lies 0.3 dB over "
                  "ours, so the gain over the NR code is the fairer comparison.");
        const CbwRequiredSnr baseline = climb(study, source, code);
        cbw_study_assume(
            study,
            cbw_study_printf(
                study,
                "The paper's code comes from a neural network, and is not printed. Ours "
                "comes from a short gradient descent, with free powers up to a peak of %g dB, "
                "and a tuned ratio; more steps gain a little more.",
                source->peak_db));
        learn(study, source, baseline);
        score_own_books(study, source);
    }
}
