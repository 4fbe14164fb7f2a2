#include "base/text.h"
#include "book/ack_bits.h"
#include "book/derive.h"
#include "run/books.h"
#include "run/search_files.h"
#include "run/settings.h"

enum { MAX_SHARES = 256, USUAL_LENGTH = 10, USUAL_SECONDS = 10 };
enum { OBJECTIVE_BALANCED = CBW_HEADLINE_METRICS, OBJECTIVE_SPECTRUM };

static void merge_problem_file(CbwTask *task) {
    if (!cbw_value(task, CBW_OPT_PROBLEM))
        return;
    g_autoptr(CbwRequest) given = cbw_request_copy(task->request, "");
    for (const CbwSettingLine *setting = cbw_settings_read(task, cbw_value(task, CBW_OPT_PROBLEM));
         setting->name; setting++)
        if (!cbw_request_value(given, cbw_option_named(setting->name)))
            cbw_settings_apply(task, task->request, *setting);
    cbw_request_remove(task->request, CBW_OPT_PROBLEM);
}

/* What options ask of a method. Those that say what kind of search it is come first. */
static const struct {
    CbwSearchAbility ability;
    const char *words;
    const CbwOptionId *options;
} demands[] = {
    {CBW_LOWERS_SCORE, "lower the score of ACK bits", CBW_OPTS(CBW_OPT_ACK_BITS)},
    {CBW_PACKS_WORDS, "find as many words as fit", CBW_OPTS(CBW_OPT_LARGEST)},
    {CBW_TAKES_ANY_MESSAGES, "take other messages than ACK bits",
     CBW_OPTS(CBW_OPT_CARRIERS, CBW_OPT_MESSAGES, CBW_OPT_SCHEDULE, CBW_OPT_PER_SCHEDULE,
              CBW_OPT_PRE_POST)},
    {CBW_LOWERS_BOUNDS, "lower union bounds",
     CBW_OPTS(CBW_OPT_OBJECTIVE, CBW_OPT_WEIGHTS, CBW_OPT_SNR, CBW_OPT_PARETO)},
    {CBW_KEEPS_WORDS, "keep or avoid given words",
     CBW_OPTS(CBW_OPT_BASE, CBW_OPT_PIN, CBW_OPT_FORBID, CBW_OPT_RELABEL)},
    {CBW_KEEPS_DISTANCES, "keep distances",
     CBW_OPTS(CBW_OPT_MIN_DISTANCE, CBW_OPT_GUARD, CBW_OPT_DISTANCE, CBW_OPT_EXPORT_LP)}};

/* The one that is named; for "auto", the first that can do all that is asked. */
static const CbwSearchMethod *read_method(CbwTask *task) {
    const size_t named = cbw_value_choice(task, CBW_OPT_METHOD);
    const CbwSearchMethod *method = &cbw_search_methods[named];
    for (uint32_t i = 0, asked = 0; i < G_N_ELEMENTS(demands); i++)
        for (const CbwOptionId *option = demands[i].options; *option; option++) {
            if (!cbw_value(task, *option))
                continue;
            asked |= demands[i].ability;
            if (!named && cbw_search_method_for(asked))
                method = cbw_search_method_for(asked);
            if (asked & ~method->abilities)
                cbw_value_reject(task, *option, "%s, %s, cannot %s",
                                 named ? "that method" : "the method for this search", method->name,
                                 demands[i].words);
        }
    return method;
}

static const CbwBook *unshaped(CbwTask *task, CbwOptionId option, const CbwBook *book) {
    const char *flag = cbw_pool_printf(task->pool, "--%s", cbw_options[option].name);
    return book && cbw_book_require_unshaped(book, flag, &task->error) ? book : NULL;
}

/* A list of LABEL=BITS, or of BITS, or of books. */
static const CbwBook *read_words(CbwTask *task, CbwOptionId option, size_t length) {
    const bool labelled = option == CBW_OPT_PIN;
    const char *const *items = cbw_value_list(task, option);
    CbwBook *book =
        *items
            ? cbw_book_pooled(task->pool, cbw_book_create(cbw_pool_printf(task->pool, "--%s",
                                                                          cbw_options[option].name),
                                                          length))
            : NULL;
    for (; *items && !task->error; items++) {
        const char *equals = labelled ? strrchr(*items, '=') : NULL,
                   *bits = equals ? equals + 1 : *items;
        CbwWord word;
        const size_t given = cbw_word_parse_bits(bits, &word);
        const CbwBook *source =
            equals || given ? NULL : unshaped(task, option, cbw_books_open(task, *items));
        if (source ? source->length != length || source->ternary
                   : given != length || (labelled && !equals))
            cbw_value_reject(task, option, "'%s' is not %s of %zu bits", *items,
                             source     ? "a book"
                             : labelled ? "LABEL=BITS with a word"
                                        : "a word",
                             length);
        else if (!source)
            cbw_book_add(book,
                         cbw_pool_printf(task->pool, "%.*s",
                                         equals ? (int)(equals - *items) : (int)given, *items),
                         word, 0);
        for (size_t i = 0; source && i < source->size; i++)
            cbw_book_add(book, source->entries[i].label, source->entries[i].word, 0);
    }
    return book;
}

static const CbwBook *read_messages(CbwTask *task, const CbwSearchSpec *spec,
                                    const CbwTraffic *traffic, const CbwBook *model,
                                    size_t length) {
    CbwBook *messages = cbw_book_pooled(task->pool, cbw_book_create("found", length));
    const size_t carriers = cbw_value_count(task, CBW_OPT_CARRIERS);
    if (spec->by_score) {
        messages =
            cbw_book_pooled(task->pool, cbw_ack_bits_messages("found", traffic->ack_bits, length));
    } else if (spec->largest) {
        cbw_book_add_messages(messages, spec->base, false);
        cbw_book_add_messages(messages, spec->pins, false);
        if (!messages->size && !spec->guard && !spec->forbidden && !spec->pool)
            cbw_book_add(messages, "w0", (CbwWord){0}, 0);
    } else if (carriers) {
        cbw_book_add_feedback(messages, carriers, cbw_value(task, CBW_OPT_MIMO));
    } else if (model) {
        cbw_book_add_messages(messages, model, true);
        messages->own_priors = model->own_priors;
        messages->per_schedule = model == spec->pool && model->per_schedule;
        for (size_t i = 0; i < messages->size; i++)
            messages->entries[i].word = (CbwWord){0};
        messages->symbol_energy = model->symbol_energy;
    } else if (cbw_value(task, CBW_OPT_MESSAGES)) {
        for (size_t i = 0, count = cbw_value_count(task, CBW_OPT_MESSAGES); i < count; i++)
            cbw_book_add(messages, cbw_pool_printf(task->pool, "%zu", i), (CbwWord){0}, 0);
    } else {
        cbw_fail(&task->error, "say what to search for: --carriers N, --messages N, --relabel "
                               "BOOK, --largest or --ack-bits K");
    }
    const CbwBook *earlier = model ? model : spec->base;
    if (earlier && earlier->own_scenario)
        cbw_book_state_scenario(messages, earlier->scenario);
    return cbw_traffic_apply(task->pool, traffic, cbw_book_finish(messages), &task->error);
}

static void read_objective(CbwTask *task, CbwBookSearchSettings *settings) {
    CbwSearchSpec *spec = &settings->spec;
    const size_t objective = cbw_value_choice(task, CBW_OPT_OBJECTIVE);
    spec->by_spectrum = objective == OBJECTIVE_SPECTRUM;
    const size_t with_targets =
        spec->messages ? cbw_scenario_defaults[spec->messages->scenario].metrics : 0;
    for (CbwMetric metric = 0; metric < CBW_HEADLINE_METRICS; metric++)
        spec->weights[metric] =
            objective == OBJECTIVE_BALANCED ? metric < with_targets : objective == metric;
    if (cbw_value_numbers(task, CBW_OPT_WEIGHTS, spec->weights, CBW_HEADLINE_METRICS) %
        CBW_HEADLINE_METRICS)
        cbw_value_reject(task, CBW_OPT_WEIGHTS, "give three: for misdetection, phy and rlc");
    memcpy(spec->targets, cbw_score_targets, sizeof spec->targets);
    if (cbw_value_numbers(task, CBW_OPT_TARGET, spec->targets, CBW_SCORED_METRICS) == 1)
        cbw_value_reject(task, CBW_OPT_TARGET,
                         "give two rates: for ack_missed and for nack_as_ack");
    const CbwChannel *channel = &settings->judging.link.link.channel;
    const bool fades = settings->method->abilities & CBW_MODELS_FADING;
    if (!cbw_value(task, CBW_OPT_BEAT) &&
        (!cbw_channel_has_bounds(channel) || (!fades && cbw_channel_fades(channel))))
        cbw_value_reject(task,
                         cbw_value(task, CBW_OPT_CHANNEL) ? CBW_OPT_CHANNEL : CBW_OPT_ANTENNAS,
                         "a search is for awgn%s; with --beat, for any",
                         fades ? ", or for rayleigh with one antenna or two" : " with one antenna");
    spec->branches = cbw_channel_branches(channel);
    cbw_value_within(task, CBW_OPT_SNR, CBW_LEAST_SEARCH_SNR_DB, cbw_most_search_snr_db(spec));
    spec->esn0_db = cbw_value_number_or(
        task, CBW_OPT_SNR, spec->branches ? CBW_USUAL_FADING_SNR_DB : CBW_USUAL_SNR_DB);
}

static void read_spec(CbwTask *task, const CbwTraffic *traffic, CbwSearchSpec *spec) {
    spec->base = unshaped(task, CBW_OPT_BASE, spec->base);
    spec->pool = unshaped(task, CBW_OPT_RELABEL, spec->pool);
    spec->by_score = traffic->ack_bits;
    const char *messages = cbw_value(task, CBW_OPT_MESSAGES);
    const CbwBook *model = !messages ? spec->pool
                           : cbw_text_number(messages, &(double){0})
                               ? NULL
                               : cbw_books_option(task, CBW_OPT_MESSAGES);
    const CbwBook *sized = spec->base ? spec->base : spec->pool ? spec->pool : model;
    cbw_value_within(task, CBW_OPT_LENGTH, 1,
                     spec->by_score ? CBW_MAX_LENGTH : CBW_MAX_SEARCH_LENGTH);
    const size_t length = cbw_value_count_or(task, CBW_OPT_LENGTH,
                                             sized            ? sized->length
                                             : spec->by_score ? CBW_USUAL_ACK_BITS_LENGTH
                                                              : USUAL_LENGTH);
    const bool guarded = spec->base && !spec->pool && cbw_book_find(spec->base, "PRE");
    cbw_value_within(task, CBW_OPT_GUARD, 0, (double)length);
    spec->guard =
        guarded || cbw_value(task, CBW_OPT_GUARD) ? cbw_value_count(task, CBW_OPT_GUARD) : 0;
    spec->min_distance = spec->pool && !spec->largest
                             ? cbw_value_count_or(task, CBW_OPT_MIN_DISTANCE, 1)
                             : cbw_value_count(task, CBW_OPT_MIN_DISTANCE);
    spec->min_distance = MAX(1, spec->min_distance);
    spec->pins = read_words(task, CBW_OPT_PIN, length);
    spec->forbidden = read_words(task, CBW_OPT_FORBID, length);
    cbw_value_within(task, CBW_OPT_DISTANCE, 1, (double)length);
    for (const CbwItem *kind = (const CbwItem *)cbw_value_items(task, CBW_OPT_DISTANCE)->data;
         kind->count; kind++)
        spec->kind_distances[kind->choice] = kind->count;
    spec->messages = read_messages(task, spec, traffic, model, length);
    if (spec->messages && traffic->per_schedule && !spec->messages->per_schedule)
        cbw_value_reject(task, CBW_OPT_PER_SCHEDULE,
                         "needs messages for several schedules, as from --mimo");
    if (spec->messages && cbw_value(task, CBW_OPT_PARETO) && !spec->messages->carriers)
        cbw_value_reject(task, CBW_OPT_PARETO, "needs messages of HARQ feedback");
}

/* A book is beaten by its size where the largest is sought. A linear code for ACK bits is repeated
 * or cut to the length, as NR sends it. */
static CbwRival read_rival_book(CbwTask *task, const CbwBookSearchSettings *settings,
                                const CbwBook *book) {
    const CbwSearchSpec *spec = &settings->spec;
    CbwTraffic traffic = settings->judging.link.traffic;
    traffic.length = spec->by_score && !book->carriers ? spec->messages->length : 0;
    traffic.markers = spec->largest ? CBW_MARKERS_DROPPED : traffic.markers;
    const CbwBook *sent = cbw_traffic_apply(task->pool, &traffic, book, &task->error);
    if (sent && spec->largest)
        return (CbwRival){book->name, NULL, 1, {{(double)sent->size}}};
    if (sent && !cbw_book_same_messages(sent, spec->messages))
        cbw_value_reject(task, CBW_OPT_BEAT, "%s has other messages than those searched for",
                         book->name);
    return (CbwRival){book->name, traffic.length ? sent : book};
}

static CbwRival read_rival(CbwTask *task, const CbwBookSearchSettings *settings, const char *text) {
    const bool largest = settings->spec.largest;
    const int least = largest ? 0 : CBW_MIN_SNR_DB, most = largest ? CBW_MAX_WORDS : CBW_MAX_SNR_DB;
    g_auto(GStrv) items = g_strsplit(text, ",", -1);
    CbwRival rival = {cbw_pool_printf(task->pool, largest ? "%s words" : "%s dB", text)};
    for (double figure = 0;
         items[rival.figures] && cbw_text_number(g_strstrip(items[rival.figures]), &figure);
         rival.figures++) {
        if (figure < least || figure > most)
            cbw_value_reject(task, CBW_OPT_BEAT, "the limits are %d and %d", least, most);
        rival.required[rival.figures % CBW_MAX_COUNTS] = (CbwRequiredSnr){figure, figure, figure};
    }
    const CbwBook *book = *text && !rival.figures ? cbw_books_open(task, text) : NULL;
    rival.figures = items[rival.figures] ? 0 : rival.figures;
    return book && !task->error ? read_rival_book(task, settings, book) : rival;
}

static GArray *read_rivals(CbwTask *task, const CbwBookSearchSettings *settings) {
    GArray *rivals = cbw_pool_array(task->pool, sizeof(CbwRival));
    for (const CbwSetting *each = cbw_request_settings(task->request); each->option; each++)
        if (each->option == CBW_OPT_BEAT)
            g_array_append_vals(rivals, (CbwRival[]){read_rival(task, settings, each->value)}, 1);
    if (rivals->len >= CBW_MAX_COMPARED_BOOKS)
        cbw_value_reject(task, CBW_OPT_BEAT, "more than the limit of %d",
                         CBW_MAX_COMPARED_BOOKS - 1);
    return rivals->len ? rivals : NULL;
}

/* Only the prepared search knows what it is judged on. */
static void check_rivals(CbwTask *task, const CbwSearchOutcome *outcome) {
    for (const CbwRival *rival = (const CbwRival *)outcome->settings.rivals->data; rival->name;
         rival++)
        if (!rival->book && rival->figures != outcome->count)
            cbw_value_reject(task, CBW_OPT_BEAT, "'%s' is neither a book nor a figure for %s%s",
                             rival->name, *outcome->counts,
                             outcome->count > 1 ? ", phy and rlc" : " alone");
}

/* The peak and the length limit the search, not the books that it is compared with. */
static CbwComparisonSettings read_judging(CbwTask *task) {
    CbwComparisonSettings judging = {.link = cbw_link_read(task),
                                     .unit = cbw_value_choice(task, CBW_OPT_SNR_UNIT),
                                     .kernel = cbw_value(task, CBW_OPT_KERNEL),
                                     .tolerance_db =
                                         cbw_value_number_or(task, CBW_OPT_TOLERANCE, 0)};
    if (judging.unit == CBW_IOR_IOC && !cbw_value(task, CBW_OPT_OWN_CELL))
        cbw_value_reject(task, CBW_OPT_SNR_UNIT, "needs --own-cell");
    judging.link.traffic.shaping = (CbwShaping){0};
    judging.link.traffic.length = 0;
    if (judging.link.traffic.ack_bits && !cbw_value(task, CBW_OPT_RECEIVER) &&
        !cbw_value(task, CBW_OPT_COSTS))
        judging.link.link.rule = &cbw_rule_bitwise;
    return judging;
}

static void check_combinations(CbwTask *task) {
    cbw_value_excludes(task, CBW_OPT_LARGEST,
                       CBW_OPTS(CBW_OPT_CARRIERS, CBW_OPT_MESSAGES, CBW_OPT_OBJECTIVE,
                                CBW_OPT_WEIGHTS, CBW_OPT_PARETO, CBW_OPT_DISTANCE, CBW_OPT_PRIORS,
                                CBW_OPT_PRE_POST, CBW_OPT_SCHEDULE, CBW_OPT_PER_SCHEDULE));
    cbw_value_excludes(task, CBW_OPT_PARETO, CBW_OPTS(CBW_OPT_OBJECTIVE, CBW_OPT_WEIGHTS));
    cbw_value_excludes(task, CBW_OPT_BEAT, CBW_OPTS(CBW_OPT_OBJECTIVE, CBW_OPT_WEIGHTS));
    if (!cbw_value(task, CBW_OPT_LARGEST))
        cbw_value_excludes(task, CBW_OPT_BEAT, CBW_OPTS(CBW_OPT_NO_VERIFY));
    cbw_value_excludes(task, CBW_OPT_WEIGHTS, CBW_OPTS(CBW_OPT_OBJECTIVE));
    cbw_value_excludes(task, CBW_OPT_MESSAGES, CBW_OPTS(CBW_OPT_CARRIERS));
    if (cbw_value(task, CBW_OPT_MIMO) && !cbw_value(task, CBW_OPT_CARRIERS))
        cbw_value_reject(task, CBW_OPT_MIMO, "needs --carriers");
    if (cbw_value(task, CBW_OPT_ACK_BITS))
        cbw_value_within(task, CBW_OPT_CHAINS, 1, MAX_SHARES);
    for (const CbwOptionId *each = CBW_OPTS(CBW_OPT_SYMBOLS, CBW_OPT_PEAK, CBW_OPT_TARGET); *each;
         each++)
        if (cbw_value(task, *each) && !cbw_value(task, CBW_OPT_ACK_BITS))
            cbw_value_reject(task, *each, "needs --ack-bits");
}

void cbw_search_bind(CbwBinding binding, CbwBookSearchSettings *settings) {
    CbwSearchSpec *spec = &settings->spec;
    spec->base = cbw_books_bind(binding, CBW_OPT_BASE, spec->base);
    spec->pool = cbw_books_bind(binding, CBW_OPT_RELABEL, spec->pool);
    CBW_BIND(binding, CBW_OPT_LARGEST, spec->largest);
    CBW_BIND(binding, CBW_OPT_SYMBOLS, spec->binary);
    CBW_BIND(binding, CBW_OPT_PEAK, spec->peak_db);
    CBW_BIND(binding, CBW_OPT_PARETO, settings->pareto);
    CBW_BIND(binding, CBW_OPT_STEPS, settings->effort.steps);
    CBW_BIND(binding, CBW_OPT_CHAINS, settings->effort.chains);
    CBW_BIND(binding, CBW_OPT_KEEP, settings->effort.keep);
    CBW_BIND(binding, CBW_OPT_SNR_UNIT, settings->judging.unit);
    settings->verifies = cbw_bind_value(binding, CBW_OPT_NO_VERIFY, !settings->verifies, NULL) == 0;
}

CbwSearchOutcome *cbw_search_read(CbwTask *task) {
    merge_problem_file(task);
    check_combinations(task);
    cbw_experiment_limit(&task->experiment,
                         cbw_value_number_or(task, CBW_OPT_TIME,
                                             cbw_value(task, CBW_OPT_STEPS) ? 0 : USUAL_SECONDS));
    CbwBookSearchSettings settings = {
        read_method(task), .effort.seed = cbw_value_count(task, CBW_OPT_SEED),
        .source = cbw_pool_own(task->pool, cbw_request_line(task->request), g_free),
        .holds_snr = cbw_value(task, CBW_OPT_SNR)};
    settings.judging = read_judging(task);
    cbw_search_bind((CbwBinding){task}, &settings);
    read_spec(task, &settings.judging.link.traffic, &settings.spec);
    read_objective(task, &settings);
    settings.rivals = read_rivals(task, &settings);
    /* The largest book is judged by its size, so it is measured only on request. */
    settings.verifies &= !settings.spec.largest || cbw_value(task, CBW_OPT_TOLERANCE) ||
                         cbw_value(task, CBW_OPT_SNR_UNIT) || cbw_value(task, CBW_OPT_KERNEL);
    cbw_search_files_attach(task, &settings);
    CbwSearchOutcome *outcome = cbw_book_search_prepare(&task->experiment, &settings);
    if (outcome && settings.rivals)
        check_rivals(task, outcome);
    return task->error ? NULL : outcome;
}

const char *cbw_search_problem_line(CbwTask *task) {
    g_autoptr(CbwRequest) request = cbw_request_create(task->request->command);
    for (const CbwOptionId *option = CBW_OPTS(CBW_OPTS_SEARCH_SPEC); *option; option++)
        for (const CbwSetting *each = cbw_request_settings(task->request); each->option; each++)
            if (each->option == *option)
                cbw_request_put(request, *each);
    return cbw_pool_own(task->pool, cbw_request_line(request), g_free);
}
