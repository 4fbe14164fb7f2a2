#include "run/search_options.h"

#include "base/text.h"
#include "book/derive.h"
#include "book/power.h"
#include "run/books.h"
#include "run/link_options.h"
#include "run/settings_file.h"

enum { MAX_CARRIERS = 4, OBJECTIVE_BALANCED = CBW_HEADLINE_METRICS, OBJECTIVE_SPECTRUM };

void cbw_search_merge_problem_file(CbwTask *task) {
    if (!cbw_value(task, "problem"))
        return;
    g_autoptr(CbwRequest) given = cbw_request_create("");
    g_array_append_vals(given->settings, task->request->settings->data,
                        task->request->settings->len);
    for (const CbwSetting *setting = cbw_settings_read(task, cbw_value(task, "problem"));
         setting->name; setting++)
        if (!cbw_request_value(given, setting->name))
            cbw_settings_apply(task, task->request, *setting);
    cbw_request_remove(task->request, "problem");
}

static const CbwBook *unshaped(CbwTask *task, const char *option, const CbwBook *book) {
    const char *flag = cbw_pool_printf(task->pool, "--%s", option);
    return book && cbw_book_require_unshaped(book, flag, &task->error) ? book : NULL;
}

/* A list of LABEL=BITS, or of BITS, or of books. */
static const CbwBook *read_words(CbwTask *task, const char *option, size_t length, bool labelled) {
    const char *const *items = cbw_value_list(task, option);
    CbwBook *book =
        *items
            ? cbw_book_pooled(task->pool,
                              cbw_book_create(cbw_pool_printf(task->pool, "--%s", option), length))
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

static const CbwBook *read_messages(CbwTask *task, const CbwSearchSpec *spec, const CbwBook *model,
                                    size_t length) {
    CbwBook *messages = cbw_book_pooled(task->pool, cbw_book_create("found", length));
    const size_t carriers = cbw_value_count(task, "carriers", 0, 1, MAX_CARRIERS);
    if (spec->largest) {
        cbw_book_add_messages(messages, spec->base, false);
        cbw_book_add_messages(messages, spec->pins, false);
        if (!messages->size && !spec->guard && !spec->forbidden && !spec->pool)
            cbw_book_add(messages, "w0", (CbwWord){0}, 0);
    } else if (carriers) {
        cbw_book_add_feedback(messages, carriers, cbw_value(task, "mimo"));
    } else if (model) {
        cbw_book_add_messages(messages, model, true);
        messages->own_priors = model->own_priors;
        messages->per_schedule = model == spec->pool && model->per_schedule;
        for (size_t i = 0; i < messages->size; i++)
            messages->entries[i].word = (CbwWord){0};
        messages->symbol_energy = model->symbol_energy;
    } else if (cbw_value(task, "messages")) {
        for (size_t i = 0, count = cbw_value_count(task, "messages", 0, 2, CBW_MAX_SEARCH_MESSAGES);
             i < count; i++)
            cbw_book_add(messages, cbw_pool_printf(task->pool, "%zu", i), (CbwWord){0}, 0);
    } else {
        cbw_fail(&task->error, "say what to search for: --carriers N, --messages N, --relabel "
                               "BOOK, --largest or --ack-bits K");
    }
    const CbwTraffic traffic = cbw_books_traffic(task);
    return cbw_traffic_apply(task->pool, &traffic, cbw_book_finish(messages), &task->error);
}

static void read_objective(CbwTask *task, CbwSearchSpec *spec) {
    const size_t objective = cbw_value_choice(task, "objective", OBJECTIVE_BALANCED);
    spec->by_spectrum = objective == OBJECTIVE_SPECTRUM;
    for (CbwMetric metric = 0; metric < CBW_HEADLINE_METRICS; metric++)
        spec->weights[metric] = objective == OBJECTIVE_BALANCED || objective == metric;
    if (cbw_value(task, "weights") &&
        cbw_value_numbers(task, "weights", spec->weights, CBW_HEADLINE_METRICS, 0, 1e9) !=
            CBW_HEADLINE_METRICS)
        cbw_value_reject(task, "weights", "give three: for misdetection, phy and rlc");
    const CbwChannel channel = cbw_link_read(task).link.channel;
    if (!cbw_value(task, "beat") &&
        (channel.kind > CBW_RAYLEIGH || (channel.kind == CBW_AWGN && channel.two_antennas)))
        cbw_value_reject(
            task, "channel",
            "a search is for awgn, or for rayleigh with one antenna or two; with --beat, for any");
    spec->branches = cbw_channel_branches(&channel);
    spec->esn0_db =
        cbw_value_number(task, "snr", spec->branches ? CBW_USUAL_FADING_SNR_DB : CBW_USUAL_SNR_DB,
                         CBW_LEAST_SEARCH_SNR_DB, cbw_most_search_snr_db(spec));
}

static void read_kind_distances(CbwTask *task, CbwSearchSpec *spec, size_t length) {
    static const char *const kinds[] = {"ack-nack", "ack-dtx", "nack-dtx", NULL};
    for (const char *const *item = cbw_value_list(task, "distance"); *item; item++) {
        const int name = (int)strcspn(*item, "=");
        const size_t kind = cbw_item_choice(
            task, "distance", cbw_pool_printf(task->pool, "%.*s", name, *item), kinds);
        spec->kind_distances[kind] =
            cbw_item_count(task, "distance", *item + name + ((*item)[name] == '='), 1, length);
    }
}

CbwSearchSpec cbw_search_spec_read(CbwTask *task) {
    cbw_value_excludes(task, "largest",
                       "carriers messages objective weights pareto distance priors pre-post "
                       "schedule per-schedule beat");
    cbw_value_excludes(task, "pareto", "objective weights");
    cbw_value_excludes(task, "beat", "pareto objective weights no-verify");
    cbw_value_excludes(task, "weights", "objective");
    cbw_value_excludes(task, "messages", "carriers");
    if (cbw_value(task, "mimo") && !cbw_value(task, "carriers"))
        cbw_value_reject(task, "mimo", "needs --carriers");
    CbwSearchSpec spec = {.largest = cbw_value(task, "largest"),
                          .base = unshaped(task, "base", cbw_books_option(task, "base")),
                          .pool = unshaped(task, "relabel", cbw_books_option(task, "relabel"))};
    double number = 0;
    const bool counted =
        cbw_value(task, "messages") && cbw_text_number(cbw_value(task, "messages"), &number);
    const CbwBook *model = counted                       ? NULL
                           : cbw_value(task, "messages") ? cbw_books_option(task, "messages")
                                                         : spec.pool;
    const CbwBook *sized = spec.base ? spec.base : spec.pool ? spec.pool : model;
    const size_t length =
        cbw_value_count(task, "length", sized ? sized->length : 10, 1, CBW_MAX_SEARCH_LENGTH);
    const bool guarded = spec.base && !spec.pool && cbw_book_find(spec.base, "PRE");
    spec.guard = cbw_value_count(task, "guard", guarded ? CBW_USUAL_GUARD : 0, 0, length);
    spec.min_distance = cbw_value_count(task, "min-distance", spec.pool && !spec.largest ? 1 : 3, 0,
                                        CBW_MAX_SEARCH_LENGTH);
    spec.min_distance = MAX(1, spec.min_distance);
    spec.pins = read_words(task, "pin", length, true);
    spec.forbidden = read_words(task, "forbid", length, false);
    read_kind_distances(task, &spec, length);
    spec.messages = read_messages(task, &spec, model, length);
    if (spec.messages && cbw_value(task, "per-schedule") && !spec.messages->per_schedule)
        cbw_value_reject(task, "per-schedule",
                         "needs messages for several schedules, as from --mimo");
    read_objective(task, &spec);
    return spec;
}

static CbwRival read_rival(CbwTask *task, const CbwBook *messages, const char *text) {
    const size_t metrics = cbw_metric_count(messages->carriers, false);
    g_auto(GStrv) items = g_strsplit(text, ",", -1);
    CbwRival rival = {cbw_pool_printf(task->pool, "%s dB", text),
                      NULL,
                      {CBW_UNMEASURED, CBW_UNMEASURED, CBW_UNMEASURED}};
    size_t count = 0;
    for (double db = 0; items[count] && cbw_text_number(g_strstrip(items[count]), &db); count++) {
        if (db < CBW_MIN_SNR_DB || db > CBW_MAX_SNR_DB)
            cbw_value_reject(task, "beat", "the limits are %d and %d", CBW_MIN_SNR_DB,
                             CBW_MAX_SNR_DB);
        rival.required[count % metrics] = (CbwRequiredSnr){db, db, db};
    }
    if (!count && *text) {
        rival.book = cbw_books_open(task, text);
        rival.name = rival.book ? rival.book->name : text;
    } else if (count != metrics || items[count]) {
        cbw_value_reject(task, "beat", "'%s' is neither a book nor the dB needed for %s", text,
                         metrics > 1 ? "misdetection, phy and rlc" : "misdetection alone");
    }
    const CbwTraffic traffic = cbw_books_traffic(task);
    const CbwBook *sent =
        rival.book ? cbw_traffic_apply(task->pool, &traffic, rival.book, &task->error) : NULL;
    if (sent && !cbw_book_same_messages(sent, messages))
        cbw_value_reject(task, "beat", "%s has other messages than those searched for", text);
    return rival;
}

GArray *cbw_search_rivals_read(CbwTask *task, const CbwBook *messages) {
    GArray *rivals = cbw_pool_array(task->pool, sizeof(CbwRival));
    for (const CbwSetting *each = cbw_request_settings(task->request); each->name; each++)
        if (g_str_equal(each->name, "beat"))
            g_array_append_vals(rivals, (CbwRival[]){read_rival(task, messages, each->value)}, 1);
    if (rivals->len >= CBW_MAX_COMPARED_BOOKS)
        cbw_value_reject(task, "beat", "more than the limit of %d", CBW_MAX_COMPARED_BOOKS - 1);
    return rivals->len ? rivals : NULL;
}

const char *cbw_search_problem_line(CbwTask *task) {
    g_autoptr(CbwRequest) request = cbw_request_create(task->request->command);
    g_auto(GStrv) names = g_strsplit(CBW_SEARCH_SPEC_OPTIONS, " ", -1);
    for (size_t i = 0; names[i]; i++)
        for (const CbwSetting *each = cbw_request_settings(task->request); each->name; each++)
            if (g_str_equal(each->name, names[i]))
                cbw_request_put(request, *each);
    return cbw_pool_own(task->pool, cbw_request_line(request), g_free);
}
