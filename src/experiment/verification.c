#include "experiment/verification.h"

#include "book/ack_bits.h"
#include "store/built_in.h"

/* Of the time left; the rest is for the report and the stored run. */
static const double time_share = 0.8;

/* Fine enough to tell a lead of a few hundredths of a decibel. */
static const double beat_tolerance_db = 0.02;

/* The book, and then the rivals that are books. */
static void add_books(CbwComparisonSettings *compared, const CbwBook *first, const GArray *rivals) {
    compared->books[0] = first;
    for (guint i = 0, count = 1; rivals && i < rivals->len; i++) {
        compared->books[count] = g_array_index(rivals, CbwRival, i).book;
        count += compared->books[count] != NULL;
    }
}

static void set_sampling(CbwBookSearchSettings *settings) {
    CbwComparisonSettings *judging = &settings->judging;
    judging->sampling.seed = settings->effort.seed;
    if (settings->rivals && judging->tolerance_db == 0) {
        judging->tolerance_db = beat_tolerance_db;
        judging->finer_where_cheap = !settings->spec.by_score;
    }
    const double finer =
        judging->tolerance_db > 0 ? fmax(1, CBW_USUAL_TOLERANCE_DB / judging->tolerance_db) : 1;
    if (settings->effort.steps)
        judging->most_frames =
            MAX((uint64_t)(CBW_USUAL_MOST_FRAMES * finer * finer), settings->effort.steps);
}

static CbwScenario choose_scenario(CbwExperiment *experiment, CbwBookSearchSettings *settings) {
    const CbwBook *messages = settings->spec.messages;
    CbwComparisonSettings all = settings->judging;
    CbwTraffic *traffic = &all.link.traffic;
    add_books(&all, messages, settings->rivals);
    for (size_t i = 1; all.books[i] && !traffic->priors && !traffic->correlated; i++)
        if (all.books[i]->own_priors && !messages->own_priors)
            traffic->priors = &cbw_scenario_defaults[messages->scenario].priors;
    const CbwScenario scenario =
        cbw_scenario_choose(experiment->pool, &all.link, all.books, experiment->error);
    if (all.books[1])
        settings->judging.link = scenario.settings;
    return scenario;
}

static void choose_counts(CbwSearchOutcome *outcome, const CbwScenario *scenario) {
    static const char *const words[] = {"words"}, *const score[] = {"score"};
    const CbwSearchSpec *spec = &outcome->settings.spec;
    CbwComparisonSettings *judging = &outcome->settings.judging;
    /* The bitwise receiver would by itself be scored, where the search was for other metrics. */
    const bool scored = scenario->scored && spec->messages->carriers &&
                        (spec->by_score || spec->messages->own_scenario ||
                         !cbw_link_is_bitwise(&judging->link.link));
    if (scored && spec->by_score) {
        judging->target_count = CBW_SCORED_METRICS;
        memcpy(judging->targets, spec->targets, sizeof spec->targets);
    }
    outcome->first_count = scored ? CBW_SCORE : CBW_MISDETECTION;
    outcome->counts = spec->largest ? words : scored ? score : cbw_metric_names;
    outcome->count = spec->largest || scored
                         ? 1
                         : MIN(cbw_metric_count(spec->messages->carriers, false),
                               cbw_scenario_defaults[scenario->kind].metrics);
    for (; !scored && scenario->scored && judging->metric_count < outcome->count;
         judging->metric_count++)
        judging->metrics[judging->metric_count] = (CbwMetric)judging->metric_count;
}

void cbw_verification_prepare(CbwExperiment *experiment, CbwSearchOutcome *outcome) {
    set_sampling(&outcome->settings);
    const CbwScenario scenario = choose_scenario(experiment, &outcome->settings);
    choose_counts(outcome, &scenario);
}

static const CbwComparison *measure(CbwExperiment *experiment,
                                    const CbwComparisonSettings *compared, double share,
                                    bool journaled) {
    CbwComparison *comparison =
        cbw_experiment_ok(experiment) ? cbw_comparison_prepare(experiment, compared) : NULL;
    const CbwJournal journal =
        cbw_experiment_swap_journal(experiment, journaled ? experiment->journal : (CbwJournal){0});
    if (comparison)
        cbw_comparison_measure(experiment, comparison, share);
    cbw_experiment_swap_journal(experiment, journal);
    return comparison;
}

double cbw_verification_judge(CbwExperiment *experiment, const CbwSearchOutcome *outcome,
                              const CbwBook *book, double share, CbwRequiredSnr *required) {
    CbwComparisonSettings compared = outcome->settings.judging;
    compared.books[0] = book;
    compared.sampling.seed += outcome->settings.rivals != NULL;
    const CbwComparison *comparison = measure(experiment, &compared, share, false);
    for (uint32_t count = 0; count < outcome->count; count++)
        required[count] = cbw_comparison_required(comparison, 0, outcome->first_count + count);
    return comparison ? comparison->books->curves.offset_db : 0;
}

static void add_once(CbwComparisonSettings *compared, const CbwBook *book) {
    size_t end = 1;
    while (compared->books[end] && !(compared->books[end]->standing && !book->shaped &&
                                     g_str_equal(compared->books[end]->title, book->title)))
        end++;
    if (!compared->books[end] && end < CBW_MAX_COMPARED_BOOKS)
        compared->books[end] = book;
}

/* NR's code for so many bits, with entropy shaping under the same peak. */
static const CbwBook *nr_code(CbwExperiment *experiment, const CbwSearchSpec *spec,
                              CbwTraffic traffic) {
    CbwPool *pool = experiment->pool;
    const size_t bits = spec->messages->carriers;
    CbwBook *code =
        cbw_book_pooled(pool, bits <= CBW_MOST_SIMPLEX_BITS ? cbw_ack_bits_simplex(bits)
                                                            : cbw_built_in_open("lte-32-11"));
    cbw_book_set_text(&code->name, cbw_pool_printf(pool, "%s with entropy shaping", code->name));
    traffic.ack_bits = bits;
    traffic.length = spec->messages->length;
    traffic.shaping = (CbwShaping){CBW_POWER_ENTROPY, 0, true, spec->peak_db};
    return cbw_traffic_apply(pool, &traffic, code, experiment->error);
}

void cbw_verification_run(CbwExperiment *experiment, CbwSearchOutcome *outcome) {
    const CbwBookSearchSettings *settings = &outcome->settings;
    const CbwBook *best = outcome->best;
    CbwComparisonSettings compared = settings->judging;
    add_books(&compared, best, settings->rivals);
    const CbwBook *nr = settings->spec.by_score
                            ? nr_code(experiment, &settings->spec, compared.link.traffic)
                            : NULL;
    if (nr)
        add_once(&compared, nr);
    const GPtrArray *published =
        cbw_pool_own(experiment->pool, cbw_built_in_published_like(best), g_ptr_array_unref);
    for (guint i = 0; !nr && i < published->len; i++) {
        const CbwBook *book = published->pdata[i];
        if (!compared.link.traffic.markers || book->length == best->length)
            add_once(&compared, book);
    }
    outcome->verification = measure(experiment, &compared, time_share, settings->journaled);
    if (nr &&
        cbw_comparison_required(outcome->verification, 0, CBW_SCORE).ending == CBW_SNR_NEVER_MET)
        outcome->verdict = CBW_UNDECIDED;
}
