#include "experiment/explanation.h"

#include "analysis/separation.h"

/* A simulation stops at so many errors or frames, which tell the largest causes to within a tenth;
 * sooner if the comparison itself is rough. */
enum { MOST_ERRORS = 20000, MOST_FRAMES = 10000000, MOST_SECONDS = 3 };

static const double least_effort = 0.1, share_for_causes = 0.1;

static CbwCauseInBook message_in(const CbwBook *book, size_t index, bool euclidean, double rate) {
    g_autoptr(GArray) nearest = g_array_new(false, false, sizeof(size_t));
    const double distance = cbw_nearest_distance(book, index, euclidean, nearest);
    return (CbwCauseInBook){book, &book->entries[index], nearest->len ? distance : NAN, rate,
                            nearest->len};
}

static CbwBookProfile profile_of(const CbwBook *book, bool euclidean) {
    if (euclidean)
        return (CbwBookProfile){book};
    g_autofree CbwWeightedSpectrum *weighted = cbw_spectrum_weigh(book, 1, CBW_BY_HAMMING);
    CbwBookProfile profile = {book, cbw_spectrum_count(book)};
    memcpy(profile.neighbours, weighted->weight[CBW_MISDETECTION], sizeof profile.neighbours);
    return profile;
}

size_t cbw_explanation_rival(const CbwComparison *comparison) {
    size_t rival = MIN(1, comparison->count - 1);
    for (size_t i = 2; i < comparison->count; i++) {
        double lead = 0;
        for (size_t n = 0; n < (comparison->scored ? 1 : comparison->goal_count); n++) {
            const double gain =
                cbw_comparison_gain(comparison, rival, i, comparison->needs[n].metric).db;
            lead += isnan(gain) ? 0 : gain;
        }
        rival = lead > 0 ? i : rival;
    }
    return rival;
}

/* Causes are matched between books by what their labels mean. */
typedef struct {
    GArray *causes;
    GHashTable *places; /* each one's index, from 1 */
} Ledger;

static Ledger ledger_create(CbwPool *pool) {
    GHashTable *places = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    return (Ledger){cbw_pool_array(pool, sizeof(CbwCause)),
                    cbw_pool_own(pool, places, g_hash_table_unref)};
}

static char *meaning_of(const CbwEntry *entry) {
    return entry->message.kind == CBW_PLAIN
               ? g_strconcat("'", entry->label, NULL)
               : g_strdup_printf("%" G_GUINT64_FORMAT, cbw_message_key(entry->message));
}

static CbwCause *cause_of(Ledger ledger, const CbwEntry *sent, const CbwEntry *read) {
    g_autofree char *from = meaning_of(sent), *to = read ? meaning_of(read) : NULL;
    char *key = g_strjoin("\n", from, to, NULL);
    guint place = GPOINTER_TO_UINT(g_hash_table_lookup(ledger.places, key));
    if (!place) {
        const CbwCause cause = {
            sent->label, read ? read->label : NULL, {{.distance = NAN}, {.distance = NAN}}};
        place = g_array_append_val(ledger.causes, cause)->len;
    }
    g_hash_table_insert(ledger.places, key, GUINT_TO_POINTER(place));
    return &g_array_index(ledger.causes, CbwCause, place - 1);
}

static int by_prior(const void *a, const void *b) {
    const CbwCauseInBook *x = ((const CbwCause *)a)->in, *y = ((const CbwCause *)b)->in;
    const double first = x->sent ? x->sent->prior : 0, second = y->sent ? y->sent->prior : 0;
    return (first < second) - (first > second);
}

static int by_difference(const void *a, const void *b) {
    const CbwCauseInBook *x = ((const CbwCause *)a)->in, *y = ((const CbwCause *)b)->in;
    const double first = fabs(x[1].rate - x[0].rate), second = fabs(y[1].rate - y[0].rate);
    return (first < second) - (first > second);
}

static void list_commonest(Ledger ledger, const CbwExplanation *explanation) {
    for (size_t side = 0; side < 2; side++) {
        const CbwBook *book = explanation->profiles[side].book;
        for (size_t i = 0; book->carriers && i < book->size; i++)
            cause_of(ledger, &book->entries[i], NULL)->in[side] =
                (CbwCauseInBook){book, &book->entries[i]};
    }
    g_array_sort(ledger.causes, by_prior);
    g_array_set_size(ledger.causes, MIN(ledger.causes->len, CBW_LISTED_CAUSES));
    for (CbwCause *cause = (CbwCause *)ledger.causes->data; cause->sent; cause++)
        for (CbwCauseInBook *in = cause->in; in < cause->in + 2; in++)
            if (in->book)
                *in = message_in(in->book, (size_t)(in->sent - in->book->entries),
                                 explanation->euclidean, NAN);
}

CbwExplanation cbw_explanation_create(CbwPool *pool, const CbwComparison *comparison) {
    const size_t rival = cbw_explanation_rival(comparison);
    if (!rival)
        return (CbwExplanation){0};
    const CbwLinkSettings *settings = &comparison->settings.link;
    const CbwLink *first = &comparison->books->curves.link,
                  *second = &comparison->books[rival].curves.link;
    const Ledger commonest = ledger_create(pool);
    const bool euclidean = first->receiver->shaped || second->receiver->shaped;
    const CbwExplanation explanation = {
        rival,
        {profile_of(first->receiver, euclidean), profile_of(second->receiver, euclidean)},
        euclidean,
        cbw_book_same_messages(first->sender, second->sender),
        !settings->link.sender && !settings->sent && settings->parts < 2,
        cbw_pool_array(pool, sizeof(CbwAccount)),
        commonest.causes};
    if (explanation.matched && explanation.plain)
        list_commonest(commonest, &explanation);
    return explanation;
}

typedef struct {
    CbwAccount account;
    Ledger messages, confusions;
    bool euclidean;
} Audit;

static double squared_distance(const CbwDetector *detector, size_t sent, size_t read) {
    double sum = 0;
    for (size_t k = 0; k < detector->sender->length; k++)
        sum += pow(cbw_book_symbol(detector->sender, sent, k) -
                       cbw_book_symbol(detector->candidates, read, k),
                   2);
    return sum;
}

/* Enters one row of a book's confusion matrix. */
static void enter_message(Audit *audit, size_t side, const CbwDetector *detector, size_t index,
                          const uint64_t *counts) {
    static char dtx[] = "DTX";
    CbwAccount *account = &audit->account;
    const CbwBook *book = detector->sender, *tried = detector->candidates;
    const CbwEntry *sent = &book->entries[index], silence = {dtx, cbw_silence};
    double frames = 0, total = 0;
    for (size_t decision = 0; decision <= tried->size; decision++)
        frames += (double)counts[decision];
    const double weight = sent->prior / fmax(1, frames) /
                          cbw_metric_mean_trials(account->goal.metric, book, detector->carriers);
    for (size_t decision = 0; decision <= tried->size; decision++) {
        const uint32_t events =
            cbw_detector_events(detector, account->goal.metric, index, decision);
        const bool missed = decision == tried->size;
        const CbwEntry *read = missed ? &silence : &tried->entries[decision];
        const size_t distance = cbw_word_distance(&sent->word, &read->word);
        const double rate = weight * events * (double)counts[decision];
        if (events)
            cause_of(audit->confusions, sent, read)->in[side] =
                (CbwCauseInBook){book, sent,
                                 missed             ? NAN
                                 : audit->euclidean ? squared_distance(detector, index, decision)
                                                    : (double)distance,
                                 rate};
        *(missed ? &account->missed[side] : &account->by_distance[side][distance]) += rate;
        total += rate;
    }
    cause_of(audit->messages, sent, NULL)->in[side] =
        message_in(book, index, audit->euclidean, total);
    account->rates[side] += total;
}

/* NULL if nothing was simulated. */
static const uint64_t *count_confusions(CbwExperiment *experiment, const CbwComparedBook *book,
                                        const CbwAccount *account, double share) {
    const CbwGoal *goal = &account->goal;
    const double effort =
        CLAMP(pow(CBW_USUAL_TOLERANCE_DB / goal->tolerance_db, 2), least_effort, 1);
    const CbwSource source =
        cbw_detector_source(book->detector, goal->metric >= CBW_HEADLINE_METRICS, true);
    const CbwSimulation sampling = {
        1,
        {account->snr_db - book->curves.offset_db},
        goal->seed,
        {(uint64_t)(effort * MOST_FRAMES), (uint64_t)(effort * MOST_ERRORS),
         .seconds =
             fmin(MOST_SECONDS,
                  cbw_experiment_seconds(experiment, share, goal->most_frames ? 0 : MOST_SECONDS)),
         .watched = 1U << goal->metric}};
    CbwCurve *curve = cbw_pool_own(experiment->pool, cbw_curve_create(&source, &sampling), g_free);
    cbw_step_simulate(experiment, "finding the causes", &source, &sampling, curve);
    return curve->points->frames ? curve->confusion : NULL;
}

/* An account that does not bear out the lead is dropped. */
static void add_account(CbwExperiment *experiment, const CbwComparison *comparison,
                        CbwExplanation *explanation, CbwGoal goal, double share) {
    const size_t rival = explanation->rival,
                 leader = cbw_comparison_gain(comparison, 0, rival, goal.metric).db > 0;
    Audit audit = {
        {goal, leader, cbw_comparison_required(comparison, leader * rival, goal.metric).db},
        ledger_create(experiment->pool),
        ledger_create(experiment->pool),
        explanation->euclidean};
    CbwAccount *account = &audit.account;
    for (size_t side = 0; side < 2; side++) {
        const CbwComparedBook *book = &comparison->books[side * rival];
        const CbwDetector *detector = book->detector;
        const uint64_t *counts =
            count_confusions(experiment, book, account, share / (double)(2 - side));
        if (!counts)
            return;
        for (size_t i = 0; i < detector->sender->size; i++)
            enter_message(&audit, side, detector, i, counts + i * (detector->candidates->size + 1));
    }
    g_array_sort(account->messages = audit.messages.causes, by_difference);
    g_array_sort(account->confusions = audit.confusions.causes, by_difference);
    if (account->rates[leader] < account->rates[!leader])
        g_array_append_val(explanation->accounts, *account);
}

/* The first goal on which the two differ; and the greatest difference the other way, or else the
 * greatest of the rest. Returns how many. */
static size_t choose_goals(const CbwComparison *comparison, size_t rival, CbwGoal *chosen) {
    double first = 0, greatest = 0;
    for (size_t g = 0; g < comparison->goal_count; g++) {
        const CbwRequiredSnr gain =
            cbw_comparison_gain(comparison, 0, rival, comparison->goals[g].metric);
        const double interest = fabs(gain.db) + (gain.db * first < 0 ? CBW_MAX_SNR_DB : 0);
        if (!(gain.low > 0 || gain.high < 0) || interest <= greatest)
            continue;
        chosen[first != 0] = comparison->goals[g];
        greatest = first != 0 ? interest : 0;
        first = first != 0 ? first : gain.db;
    }
    return (size_t)(first != 0) + (greatest > 0);
}

static bool has_confusion_matrix(const CbwDetector *detector) {
    return MAX(detector->sender->size, detector->candidates->size) <= CBW_MAX_CONFUSION_WORDS;
}

CbwExplanation cbw_explanation_measure(CbwExperiment *experiment, CbwComparison *comparison,
                                       double share) {
    const double own_share = comparison->count > 1 ? share * share_for_causes : 0;
    cbw_comparison_measure_by_schedule(experiment, comparison, share - own_share);
    CbwExplanation explanation = cbw_explanation_create(experiment->pool, comparison);
    const bool counted = explanation.matched && has_confusion_matrix(comparison->books->detector) &&
                         has_confusion_matrix(comparison->books[explanation.rival].detector);
    CbwGoal goals[2];
    const size_t count = counted ? choose_goals(comparison, explanation.rival, goals) : 0;
    const CbwJournal journal = cbw_experiment_swap_journal(experiment, (CbwJournal){0});
    for (size_t g = 0; g < count; g++)
        add_account(experiment, comparison, &explanation, goals[g],
                    own_share / (1 - share + own_share) / (double)(count - g));
    cbw_experiment_swap_journal(experiment, journal);
    return explanation;
}
