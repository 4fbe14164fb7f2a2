#include "detect/detector.h"

#include "analysis/spectrum.h"
#include "book/power.h"

enum { MAX_WORDS_WITH_COSTS = 256 };

static bool has_costs(const CbwLink *link) {
    return link->costs[CBW_MISDETECTION] + link->costs[CBW_PHY] + link->costs[CBW_RLC] > 0;
}

static float *cost_matrix(const CbwBook *book, const double *weights, CbwPool *memory) {
    float *costs = cbw_pool_zeros(memory, float, book->size * book->size);
    for (size_t read = 0; read < book->size; read++)
        for (size_t sent = 0; sent < book->size; sent++)
            for (CbwMetric m = 0; sent != read && m < cbw_metric_count(book->carriers, false);
                 m++) {
                const CbwMessage message = book->entries[sent].message;
                costs[read * book->size + sent] +=
                    (float)(weights[m] *
                            cbw_metric_events(m, message, book->entries[read].message) /
                            cbw_metric_trials(m, message, book->carriers));
            }
    return costs;
}

static float *symbol_table(const CbwBook *book, CbwPool *memory) {
    float *symbols = cbw_pool_zeros(memory, float, (book->size + CBW_WORD_GROUP) * book->length);
    for (size_t i = 0; i < book->size; i++)
        for (size_t k = 0; k < book->length; k++)
            symbols[i * book->length + k] = (float)cbw_book_symbol(book, i, k);
    return symbols;
}

/* Of a shaped book it only tells whether two words are the same. */
static size_t min_distance_of(const CbwBook *book) {
    for (size_t i = 0; book->shaped && i < book->size; i++)
        for (size_t j = 0; j < i; j++)
            if (cbw_entry_same_word(&book->entries[i], &book->entries[j], book->length))
                return 0;
    return book->size > 1 && !book->shaped ? cbw_spectrum_count(book).min_distance : book->length;
}

static CbwReceiver make_receiver(const CbwBook *book, const CbwLink *link, bool reuses_words,
                                 CbwPool *memory) {
    const bool by_mean_gain =
        cbw_channel_is_steady(&link->channel) || !(book->real || book->ternary);
    const CbwReceiver receiver = {
        .length = book->length,
        .size = book->size,
        .symbols = symbol_table(book, memory),
        .inverse_norms = cbw_pool_zeros(memory, float, book->size),
        .log_priors = cbw_pool_zeros(memory, float, book->size),
        .costs = has_costs(link) ? cost_matrix(book, link->costs, memory) : NULL,
        .energies = book->shaped && by_mean_gain ? cbw_pool_zeros(memory, float, book->size) : NULL,
        .rule = link->rule,
        .binary = !book->ternary && !book->shaped,
        .ties =
            reuses_words || link->rule->slices || !link->estimator->coherent || has_costs(link)};
    for (size_t i = 0; i < book->size; i++) {
        const float energy = (float)cbw_book_energy(book, i);
        if (receiver.energies)
            receiver.energies[i] = energy;
        receiver.inverse_norms[i] = energy > 0 ? 1 / sqrtf(energy) : 0;
        receiver.log_priors[i] = (float)log(book->entries[i].prior);
    }
    return receiver;
}

static CbwBook *candidates_of(const CbwBook *book) {
    CbwBook *candidates = cbw_book_copy_empty(book);
    for (size_t i = 0; i < book->size; i++)
        if (!cbw_book_is_dtx(book, i))
            cbw_book_add_copy(candidates, &book->entries[i]);
    return candidates;
}

static int32_t right_decision(const CbwBook *candidates, const CbwEntry *sent, size_t guess) {
    if (cbw_message_is_silence(sent->message))
        return (int32_t)candidates->size;
    for (size_t tried = 0; tried < candidates->size; tried++)
        if (cbw_entry_same_message(sent, &candidates->entries[(guess + tried) % candidates->size]))
            return (int32_t)((guess + tried) % candidates->size);
    return -1;
}

static int by_label(const void *a, const void *b, void *book) {
    const CbwEntry *entries = ((const CbwBook *)book)->entries;
    return strcmp(entries[*(const size_t *)a].label, entries[*(const size_t *)b].label);
}

static bool link_is_possible(const CbwLink *link, GError **error) {
    const CbwBook *larger =
        link->sender->size > link->receiver->size ? link->sender : link->receiver;
    if (larger->size > CBW_MAX_SIMULATED_WORDS)
        return cbw_fail(error, "%s has %zu words; the limit for simulation is %d", larger->name,
                        larger->size, CBW_MAX_SIMULATED_WORDS);
    if (link->sender->length != link->receiver->length)
        return cbw_fail(error, "%s sends %zu symbols, but %s expects %zu", link->sender->name,
                        link->sender->length, link->receiver->name, link->receiver->length);
    if (has_costs(link) && link->receiver->size > MAX_WORDS_WITH_COSTS)
        return cbw_fail(error, "the limit for a receiver with error costs is %d words",
                        MAX_WORDS_WITH_COSTS);
    const CbwBook *plain = link->sender->carriers ? link->receiver : link->sender;
    if (cbw_link_is_bitwise(link) && !plain->carriers)
        return cbw_fail(error,
                        "the bitwise receiver needs labels such as A/N, and %s has none; a linear "
                        "book gets them as ACK bits",
                        plain->name);
    if (link->rule->equalises && !link->estimator->coherent)
        return cbw_fail(error, "a receiver by %s needs an estimate of the channel",
                        link->rule->title);
    return !link->rule->slices ||
           cbw_book_require_unshaped(link->receiver, "a receiver of hard decisions", error);
}

static CbwDetector *add_schedules(CbwDetector *detector, const CbwJob *job) {
    const GArray *schedules = cbw_book_schedules(detector->memory, detector->sender);
    detector->schedule_count = schedules->len;
    detector->schedules = (const CbwSchedule *)schedules->data;
    detector->by_schedule = cbw_pool_zeros(detector->memory, void *, schedules->len);
    detector->threshold = -INFINITY;
    for (size_t s = 0; s < schedules->len; s++) {
        CbwLink link = detector->link;
        link.sender = link.receiver = detector->schedules[s].book;
        detector->by_schedule[s] = cbw_pool_own(
            detector->memory, cbw_detector_create(&link, detector->kernel->name, job, NULL),
            cbw_detector_destroy);
        detector->threshold = fmax(detector->threshold, detector->by_schedule[s]->threshold);
    }
    return detector;
}

CbwDetector *cbw_detector_create(const CbwLink *settings, const char *kernel, const CbwJob *job,
                                 GError **error) {
    const CbwLink complete = cbw_link_complete(*settings), *link = &complete;
    const CbwKernel *loops = cbw_kernel_find(kernel, error);
    if (!loops || !link_is_possible(link, error))
        return NULL;
    CbwPool *memory = cbw_pool_create();
    CbwBook *sender = cbw_book_pooled(memory, cbw_book_copy(link->sender));
    CbwBook *candidates = cbw_book_pooled(memory, candidates_of(link->receiver));
    const size_t min_distance =
        cbw_link_is_bitwise(link) ? candidates->length : min_distance_of(candidates);
    CbwDetector *detector = cbw_pool_zeros(memory, CbwDetector, 1);
    *detector = (CbwDetector){*link, sender, candidates, .kernel = loops, .memory = memory};
    if (candidates->carriers && sender->carriers)
        detector->carriers = MIN(MAX(sender->carriers, candidates->carriers),
                                 link->carriers ? link->carriers : SIZE_MAX);
    detector->receiver = make_receiver(candidates, link, min_distance == 0, memory);
    detector->fading = cbw_fading_create(&link->channel, sender, memory);
    detector->matched = link->sender == link->receiver && candidates->size == sender->size &&
                        link->offset_db == 0 && link->channel.own_cell == 0 &&
                        link->estimator->exact;
    detector->sent_symbols = symbol_table(sender, memory);
    detector->right = cbw_pool_zeros(memory, int32_t, sender->size);
    detector->order = cbw_pool_zeros(memory, size_t, sender->size);
    detector->link.sender = sender;
    detector->link.receiver = candidates;
    for (size_t i = 0; i < sender->size; i++) {
        detector->right[i] = right_decision(candidates, &sender->entries[i], i);
        detector->order[i] = i;
    }
    g_qsort_with_data(detector->order, (int)sender->size, sizeof(size_t), by_label, sender);
    if (candidates->per_schedule)
        return add_schedules(detector, job);

    link->estimator->prepare(detector, job);
    detector->receiver.threshold = (float)detector->threshold;
    if (cbw_link_is_bitwise(link))
        detector->posterior =
            cbw_posterior_create(candidates, !cbw_channel_is_steady(&link->channel), memory);
    if (cbw_detector_is_ideal(detector) && detector->receiver.binary && min_distance > 0)
        detector->nearest =
            cbw_nearest_create(candidates, min_distance, detector->threshold, memory);
    return detector;
}

void cbw_detector_destroy(CbwDetector *detector) {
    cbw_pool_release(detector->memory);
}

uint32_t cbw_detector_events(const CbwDetector *detector, CbwMetric metric, size_t sent,
                             size_t decision) {
    const CbwBook *book = detector->candidates;
    const CbwMessage meant = detector->sender->entries[sent].message;
    const CbwMessage read = decision < book->size ? book->entries[decision].message : cbw_silence;
    if (decision == (size_t)detector->right[sent] ||
        (cbw_message_is_silence(meant) && cbw_message_is_silence(read)))
        return 0;
    return cbw_metric_events(metric, cbw_message_cut(meant, detector->carriers),
                             cbw_message_cut(read, detector->carriers));
}

const char *cbw_detector_label(const CbwDetector *detector, size_t decision) {
    const CbwBook *book = detector->candidates;
    return decision < book->size ? book->entries[decision].label : "DTX";
}

bool cbw_detector_expects(const CbwDetector *detector, size_t sent) {
    const CbwBook *book = detector->candidates;
    const size_t right = (size_t)detector->right[sent];
    return right < book->size && detector->link.offset_db == 0 &&
           detector->sender->symbol_energy == book->symbol_energy &&
           memcmp(detector->sent_symbols + sent * book->length,
                  detector->receiver.symbols + right * book->length,
                  book->length * sizeof(float)) == 0;
}

bool cbw_detector_is_ideal(const CbwDetector *detector) {
    const CbwLink *link = &detector->link;
    return link->rule == &cbw_rule_ml && link->estimator == &cbw_estimator_perfect &&
           cbw_channel_is_steady(&link->channel);
}

bool cbw_detector_has_bounds(const CbwDetector *detector) {
    size_t expected = 0;
    for (size_t i = 0; i < detector->sender->size; i++) {
        if (cbw_detector_expects(detector, i))
            expected++;
        else if (detector->sender->entries[i].prior > 0 || !cbw_book_is_dtx(detector->sender, i))
            return false;
    }
    return expected == detector->candidates->size && cbw_detector_is_ideal(detector) &&
           cbw_channel_has_bounds(&detector->link.channel);
}

bool cbw_detector_stays_in_book(const CbwDetector *detector) {
    const CbwPosterior *posterior = &detector->posterior;
    double decidable = 1, held = 0;
    bool can_be_silent = true;
    for (size_t block = 0; block < posterior->blocks; block++) {
        const size_t *ends = posterior->member_ends + CBW_BLOCK_STATES * block;
        const bool dtx = ends[CBW_DTX] > ends[CBW_NACK];
        decidable *=
            (ends[CBW_ACK] > (block ? ends[-1] : 0)) + (ends[CBW_NACK] > ends[CBW_ACK]) + dtx;
        can_be_silent &= dtx;
    }
    for (size_t i = 0; i < detector->candidates->size; i++) {
        const CbwMessage message = detector->candidates->entries[i].message;
        held += message.ack || message.nack;
    }
    return !cbw_link_is_bitwise(&detector->link) ||
           (!detector->schedule_count && held + can_be_silent == decidable);
}
