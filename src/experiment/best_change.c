#include "experiment/best_change.h"

#include "book/derive.h"
#include "search/heuristic/local_search.h"

/* All of the book's messages, each as often as it is sent on the link. */
static const CbwBook *messages_of(CbwPool *pool, const CbwBook *book, const CbwBook *sent) {
    CbwBook *messages = cbw_book_pooled(pool, cbw_book_copy_empty(book));
    cbw_book_add_messages(messages, book, true);
    for (size_t i = 0; i < messages->size; i++) {
        const CbwEntry *entry = cbw_book_find(sent, messages->entries[i].label);
        messages->entries[i].prior = entry ? entry->prior : 0;
    }
    messages->own_priors = true;
    messages->symbol_energy = sent->symbol_energy;
    messages->per_schedule = sent->per_schedule;
    return cbw_book_finish(messages);
}

static CbwSearchSpec spec_of(CbwPool *pool, const CbwBestChangeSettings *settings) {
    const CbwBook *book = settings->book;
    const CbwAssessment *assessed = &settings->assessed;
    CbwBook *pins = cbw_book_pooled(pool, cbw_book_create("the pinned words", book->length));
    for (size_t i = 0; i < book->size; i++)
        if (settings->pinned[i])
            cbw_book_add(pins, book->entries[i].label, book->entries[i].word, 0);
    /* A list of forbidden words, though empty, keeps the problem from fixing one word to zero. */
    return (CbwSearchSpec){messages_of(pool, book, assessed->link.sender),
                           assessed->compatible ? assessed->base : NULL,
                           pins->size ? pins : NULL,
                           .forbidden = cbw_book_pooled(pool, cbw_book_create("", book->length)),
                           .min_distance = MAX(1, assessed->spectrum.min_distance),
                           .guard =
                               assessed->compatible ? MIN(CBW_USUAL_GUARD, assessed->guard) : 0,
                           .weights = {1, 1, 1},
                           .esn0_db = assessed->esn0_db,
                           .branches = assessed->model.branches};
}

CbwBestChange cbw_best_change(const CbwBestChangeSettings *settings, GError **error) {
    if (!cbw_book_require_unshaped(settings->book, "the best change", error))
        return (CbwBestChange){0};
    g_autoptr(CbwPool) pool = cbw_pool_create();
    const CbwSearchSpec spec = spec_of(pool, settings);
    const CbwBook *book = settings->book;
    const CbwProblem *problem = cbw_problem_create(&spec, pool, error);
    CbwBestChange best = {0};
    if (!problem)
        return best;
    g_autofree uint32_t *words = g_new(uint32_t, problem->size);
    for (size_t i = 0; i < problem->size; i++)
        words[i] = (uint32_t)cbw_book_find(book, spec.messages->entries[i].label)->word.minus[0];
    const double before = cbw_problem_score(problem, words).cost;
    CbwRandom random = cbw_random_create(1, CBW_STREAM_SEARCH, 0);
    if (!cbw_tabu_best_change(problem, &random, words))
        return best;
    best.gain =
        (before - cbw_problem_score(problem, words).cost) / cbw_problem_value(problem, before);
    for (size_t i = 0; i < problem->size && best.count < G_N_ELEMENTS(best.changes); i++) {
        const CbwEntry *entry = cbw_book_find(book, spec.messages->entries[i].label);
        if (words[i] != entry->word.minus[0])
            best.changes[best.count++] = (CbwChange){(size_t)(entry - book->entries), {{words[i]}}};
    }
    return best;
}
