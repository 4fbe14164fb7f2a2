/* The search against every possible book. The constraints are read here from the labels' letters,
 * and the objective comes from the analysis layer. */
#include "analysis/size.h"
#include "analysis/union_bound.h"
#include "experiment/search_methods.h"
#include "search/search.h"
#include "tests/unit/support.h"

enum { MOST_LENGTH = 14, STEPS = 100000 };

/* A spec, and the books that it points to. */
typedef struct {
    CbwSearchSpec spec;
    CbwBook *messages, *base, *pins, *forbidden, *pool;
} Case;

static void clear_case(Case *made) {
    CbwBook *books[] = {made->messages, made->base, made->pins, made->forbidden, made->pool};
    for (size_t i = 0; i < G_N_ELEMENTS(books); i++)
        cbw_book_destroy(books[i]);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Case, clear_case)

static bool one_in(CbwRandom *random, size_t count) {
    return cbw_random_below(random, count) == 0;
}

static void add_random_word(CbwBook **book, size_t length, const char *label, CbwRandom *random) {
    *book = *book ? *book : cbw_book_create("given", length);
    cbw_book_add(*book, label, (CbwWord){{cbw_random_below(random, (size_t)1 << length)}}, 0);
    cbw_book_finish(*book);
}

static void draw_objective(Case *made, size_t number, CbwRandom *random) {
    enum { WEIGHED = CBW_HEADLINE_METRICS, SPECTRUM, OBJECTIVES };
    static const double snrs_db[] = {1, 1, -6, 12};
    const size_t objective = number % OBJECTIVES;
    made->spec.by_spectrum = objective == SPECTRUM;
    for (size_t metric = 0; metric < CBW_HEADLINE_METRICS; metric++)
        made->spec.weights[metric] =
            objective == WEIGHED ? cbw_random_uniform(random) : objective == metric;
    made->spec.branches = one_in(random, 3) ? 1 + cbw_random_below(random, 2) : 0;
    made->spec.esn0_db = snrs_db[cbw_random_below(random, G_N_ELEMENTS(snrs_db))];
}

/* At most three messages are free, so that every book can be tried. */
static Case draw_case(size_t number, bool largest, CbwRandom *random) {
    static const char *const labels[] = {"A/N", "N/D", "A/A", "D/A", "AN/N", "N/N", "D/NA"};
    const size_t length = largest ? 4 + one_in(random, 2) : 5 + one_in(random, 2),
                 given = cbw_random_below(random, 4),
                 size = largest ? given : given + 2 + one_in(random, 2);
    Case made = {.messages = cbw_book_create("found", length)};
    CbwSearchSpec *spec = &made.spec;
    for (size_t i = 0; i < size; i++) {
        cbw_book_add(made.messages, labels[i], (CbwWord){0}, pow(cbw_random_uniform(random), 3));
        if (i < given)
            add_random_word(one_in(random, 2) ? &made.base : &made.pins, length, labels[i], random);
    }
    if (made.base && one_in(random, 2)) {
        add_random_word(&made.base, length, "PRE", random);
        add_random_word(&made.base, length, "POST", random);
        spec->guard = cbw_random_below(random, 3);
        if (!largest && one_in(random, 2))
            cbw_book_add(made.messages, "POST", (CbwWord){0}, 0.1);
    }
    for (size_t i = one_in(random, 3) ? 6 : 0; i; i--)
        add_random_word(&made.forbidden, length, "word", random);
    for (size_t i = one_in(random, 3) ? 4 + cbw_random_below(random, 12) : 0; i; i--)
        add_random_word(&made.pool, length, "word", random);
    if (largest && !size && !made.forbidden && !made.pool)
        cbw_book_add(made.messages, "w0", (CbwWord){0}, 0);
    made.messages->own_priors = !largest;
    *spec = (CbwSearchSpec){cbw_book_finish(made.messages),
                            made.base,
                            made.pins,
                            made.forbidden,
                            made.pool,
                            largest + 1 + cbw_random_below(random, 2) + one_in(random, 4),
                            spec->guard,
                            .largest = largest};
    if (!largest && one_in(random, 2))
        spec->kind_distances[cbw_random_below(random, CBW_ERROR_KINDS)] = spec->min_distance + 1;
    if (!largest)
        draw_objective(&made, number, random);
    return made;
}

static const CbwEntry *entry_in(const CbwBook *book, const char *label) {
    return book ? cbw_book_find(book, label) : NULL;
}

static bool holds(const CbwBook *book, const CbwWord *word) {
    for (size_t i = 0; book && i < book->size; i++)
        if (cbw_word_equal(&book->entries[i].word, word))
            return true;
    return false;
}

/* The letters for the two blocks of each of two carriers. */
static int state_at(const char *label, size_t block) {
    const char *carrier = block < 2 || !strchr(label, '/') ? label : strchr(label, '/') + 1;
    return block % 2 && strcspn(carrier, "/") < 2 ? 'D' : carrier[block % 2];
}

static size_t distance_asked(const CbwSearchSpec *spec, const char *a, const char *b) {
    static const char kinds[CBW_ERROR_KINDS][3] = {"AN", "AD", "ND"};
    if (*a == 'P' || *b == 'P')
        return 1;
    size_t asked = spec->min_distance;
    for (size_t kind = 0; kind < CBW_ERROR_KINDS; kind++)
        for (size_t block = 0; spec->kind_distances[kind] && block < 4; block++)
            if (state_at(a, block) != state_at(b, block) &&
                strchr(kinds[kind], state_at(a, block)) && strchr(kinds[kind], state_at(b, block)))
                asked = MAX(asked, spec->kind_distances[kind]);
    return asked;
}

/* Whether an entry's word is allowed, beside those before it. */
static bool fits(const CbwSearchSpec *spec, const CbwBook *book, size_t index) {
    const CbwEntry *entry = &book->entries[index], *inherited = entry_in(spec->base, entry->label),
                   *given = inherited ? inherited : entry_in(spec->pins, entry->label);
    if (given ? !cbw_word_equal(&given->word, &entry->word)
              : spec->pool && !holds(spec->pool, &entry->word))
        return false;
    if (!inherited &&
        (holds(spec->forbidden, &entry->word) ||
         (spec->guard &&
          MIN(cbw_word_distance(&entry->word, &entry_in(spec->base, "PRE")->word),
              cbw_word_distance(&entry->word, &entry_in(spec->base, "POST")->word)) < spec->guard)))
        return false;
    for (size_t i = 0; i < index; i++)
        if (cbw_word_distance(&book->entries[i].word, &entry->word) <
            distance_asked(spec, book->entries[i].label, entry->label))
            return false;
    return true;
}

static bool is_given(const CbwSearchSpec *spec, const CbwEntry *entry) {
    return entry_in(spec->base, entry->label) || entry_in(spec->pins, entry->label);
}

/* Numbers that are compared in turn: the pairs at each distance, or else the union bounds' terms of
 * the pairs with a free word, which is all that a search can change. */
typedef struct {
    double at[MOST_LENGTH + 1];
} Merit;

typedef struct {
    const CbwSearchSpec *spec;
    CbwBook *book;
    GArray *weights; /* double [sent][read] */
    double chances[MOST_LENGTH + 1];
    Merit best;
} Trial;

static Trial trial_of(const CbwSearchSpec *spec) {
    const size_t size = spec->messages->size;
    Trial trial = {spec, cbw_book_copy(spec->messages),
                   g_array_set_size(g_array_new(false, true, sizeof(double)), (guint)(size * size)),
                   .best = {{INFINITY}}};
    for (size_t d = 0; d <= trial.book->length; d++)
        trial.chances[d] =
            cbw_bound_pairwise(4.0 * (double)d, pow(10, spec->esn0_db / 10), spec->branches);
    g_autofree CbwWeightedSpectrum *levels =
        cbw_spectrum_weigh(trial.book, CBW_HEADLINE_METRICS, CBW_BY_HAMMING);
    for (size_t pair = 0; pair < size * size; pair++) {
        const CbwEntry *sent = &trial.book->entries[pair / size],
                       *read = &trial.book->entries[pair % size];
        for (CbwMetric m = 0; m < CBW_HEADLINE_METRICS; m++)
            if (sent != read && !(is_given(spec, sent) && is_given(spec, read)) &&
                spec->weights[m] > 0)
                g_array_index(trial.weights, double, pair) +=
                    spec->weights[m] / levels->weight[m][0] * sent->prior *
                    cbw_metric_events(m, sent->message, read->message) /
                    cbw_metric_mean_trials(m, trial.book, trial.book->carriers);
    }
    return trial;
}

static Merit merit_of(const Trial *trial, const CbwBook *book) {
    Merit merit = {0};
    if (trial->spec->largest)
        return (Merit){{-(double)book->size}};
    for (size_t i = 0; i < book->size; i++)
        for (size_t j = 0; j < book->size; j++) {
            const size_t distance =
                cbw_word_distance(&book->entries[i].word, &book->entries[j].word);
            if (trial->spec->by_spectrum)
                merit.at[distance] += i < j;
            else
                merit.at[0] += g_array_index(trial->weights, double, i * book->size + j) *
                               trial->chances[distance];
        }
    return merit;
}

static bool is_better(const Merit *a, const Merit *b, double margin) {
    size_t d = 0;
    while (d < MOST_LENGTH && a->at[d] == b->at[d])
        d++;
    return a->at[d] + margin * fabs(a->at[d]) < b->at[d];
}

/* For the largest book, words beyond the messages are added in rising order. */
static void try_every_book(Trial *trial, size_t index, uint64_t first) {
    CbwBook *book = trial->book;
    const size_t given = trial->spec->messages->size;
    if (index >= given) {
        const Merit merit = merit_of(trial, book);
        trial->best = book->size && is_better(&merit, &trial->best, 0) ? merit : trial->best;
        if (!trial->spec->largest)
            return;
        cbw_book_add(book, "new", (CbwWord){0}, 0);
    }
    for (uint64_t word = first; word >> book->length == 0; word++) {
        book->entries[index].word.minus[0] = word;
        if (fits(trial->spec, book, index))
            try_every_book(trial, index + 1, index >= given ? word + 1 : 0);
    }
    if (index >= given)
        g_free(book->entries[--book->size].label);
}

/* Every method must find the optimum, and enumeration must prove it, or that there is no book.
 * Where a size bound shows that, every method must. */
static void assert_search_agrees(const CbwSearchSpec *spec, uint64_t seed, uint64_t tabu_steps) {
    Trial trial = trial_of(spec);
    try_every_book(&trial, 0, 0);
    const CbwProblem *problem = cbw_problem_create(spec, experiment.pool, NULL);
    assert_non_null(problem);
    const size_t spaced = spec->messages->size - !!cbw_book_find(spec->messages, "POST");
    const bool too_many = cbw_size_bounds(problem->length, spec->min_distance).least < spaced;
    for (CbwMethod method = CBW_AUTO; method <= CBW_ENUMERATE; method++) {
        if (spec->largest && method == CBW_ANNEAL)
            continue;
        CbwSearchResult *result = cbw_search_result_create(experiment.pool);
        g_autoptr(GError) error = NULL;
        if (!cbw_search(problem,
                        &(CbwSearchSettings){method, seed, 0,
                                             method == CBW_TABU ? tabu_steps : STEPS, 8, 3},
                        &(CbwJob){.threads = 1}, result, &error))
            fail_msg("case %d, %s: %s", (int)seed, cbw_search_method_name(method), error->message);
        const CbwFound *best = cbw_search_best(result);
        g_autoptr(CbwBook) book = best ? cbw_problem_book(problem, best->words, best->size) : NULL;
        for (size_t i = 0; book && i < book->size; i++)
            assert_true(fits(spec, book, i));
        const Merit merit = book ? merit_of(&trial, book) : (Merit){{INFINITY}};
        const bool settled = result->verdict == (book ? CBW_OPTIMAL : CBW_IMPOSSIBLE);
        if (is_better(&trial.best, &merit, 1e-9) || is_better(&merit, &trial.best, 1e-9) ||
            ((method == CBW_ENUMERATE || too_many) && !settled))
            fail_msg("case %d, %s: %s with %g, where the optimum has %g", (int)seed,
                     cbw_search_method_name(method), cbw_verdict_names[result->verdict],
                     merit.at[0], trial.best.at[0]);
        if (best)
            assert_between(result->bound, spec->largest ? -INFINITY : 0,
                           best->cost + 1e-9 * fabs(best->cost));
    }
    g_array_unref(trial.weights);
    cbw_book_destroy(trial.book);
}

TEST(every_method_finds_the_optimum_under_any_constraints_and_objective) {
    for (size_t number = 0; number < effort(100); number++) {
        CbwRandom random = cbw_random_create(6, CBW_STREAM_SEARCH, number);
        g_auto(Case) made = draw_case(number, false, &random);
        assert_search_agrees(&made.spec, number, STEPS);
    }
}

TEST(every_method_finds_the_largest_book_under_any_constraints) {
    for (size_t number = 0; number < effort(40); number++) {
        CbwRandom random = cbw_random_create(7, CBW_STREAM_SEARCH, number);
        g_auto(Case) made = draw_case(number, true, &random);
        assert_search_agrees(&made.spec, number, STEPS);
    }
}

/* Tabu search leaves a tight packing only by its kicks, and needs more steps here. */
TEST(every_method_finds_the_optimum_for_five_unequal_messages) {
    CbwRandom random = cbw_random_create(6, CBW_STREAM_SEARCH, 0);
    for (size_t number = 0; number < effort(12); number++) {
        g_autoptr(CbwBook) messages = random_book(&random, 4, 5);
        for (size_t i = 0; i < messages->size; i++) {
            messages->entries[i].prior = pow(cbw_random_uniform(&random), 3);
            messages->entries[i].word = (CbwWord){0};
        }
        messages->own_priors = true;
        assert_search_agrees(&(CbwSearchSpec){cbw_book_finish(messages),
                                              .min_distance = 1 + number % 3, .weights = {1},
                                              .esn0_db = 1},
                             number, 40 * (uint64_t)STEPS);
    }
}

TEST(a_close_pair_of_pins_does_not_hide_the_best_word_for_the_last_message) {
    for (size_t number = 0; number < effort(4); number++) {
        CbwRandom random = cbw_random_create(8, CBW_STREAM_SEARCH, number);
        g_autoptr(CbwBook) messages = random_book(&random, MOST_LENGTH, 41),
                           pins = cbw_book_copy_empty(messages);
        messages->entries[1].word.minus[0] = messages->entries[0].word.minus[0] ^ 1;
        for (size_t i = 0; i < messages->size; i++) {
            if (i < 40)
                cbw_book_add(pins, messages->entries[i].label, messages->entries[i].word, 0);
            messages->entries[i].word = (CbwWord){0};
        }
        assert_search_agrees(&(CbwSearchSpec){messages, .pins = cbw_book_finish(pins),
                                              .min_distance = 1, .by_spectrum = number % 2 == 0,
                                              .weights = {1}, .esn0_db = 12},
                             number, STEPS);
    }
}
