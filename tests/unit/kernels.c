/* Each kernel against plain loops in double precision, on the same noise. */
#include "detect/detector.h"
#include "detect/monte_carlo.h"
#include "scch/sampling.h"
#include "tests/unit/support.h"

enum { FRAMES = CBW_BATCH - 6 };

static const double rounding = 1e-3;

static CbwDetector *create_with(const CbwLink *link, const CbwKernel *kernel, const CbwJob *job) {
    CbwDetector *detector = cbw_detector_create(link, NULL, job, NULL);
    detector->kernel = kernel;
    return detector;
}

static CbwDetector *detector_for(const CbwBook *book, const CbwKernel *kernel, const CbwRule *rule,
                                 double pfa) {
    const CbwLink link = {book, book, .rule = rule, .pfa = pfa};
    return create_with(&link, kernel, &(CbwJob){0});
}

/* The decision, or SIZE_MAX where two are too near to tell apart in single precision. */
static size_t reference_decision(const CbwDetector *detector, const double *y, double amplitude) {
    const CbwBook *book = detector->candidates;
    const CbwRule *rule = detector->link.rule;
    double best = -INFINITY, second = -INFINITY, peak = -INFINITY;
    size_t choice = 0;
    for (size_t i = 0; i < book->size; i++) {
        double score = rule == &cbw_rule_map ? log(book->entries[i].prior) : 0, correlation = 0;
        for (size_t k = 0; k < book->length; k++) {
            const double symbol = cbw_word_symbol(&book->entries[i].word, k),
                         heard = rule == &cbw_rule_hard ? copysign(amplitude, y[k]) : y[k];
            score -= pow(heard - amplitude * symbol, 2) / 2;
            correlation += y[k] * symbol;
        }
        peak = fmax(peak, correlation /
                              sqrt((double)cbw_word_energy(&book->entries[i].word, book->length)));
        second = fmax(second, fmin(best, score));
        choice = score > best ? i : choice;
        best = fmax(best, score);
    }
    return fabs(peak - detector->threshold) < rounding ? SIZE_MAX
           : peak < detector->threshold                ? book->size
           : best - second < rounding                  ? SIZE_MAX
                                                       : choice;
}

static void receive(const CbwBook *book, size_t word, float amplitude, const float *noise,
                    size_t frame, double *y) {
    for (size_t k = 0; k < book->length; k++)
        y[k] = amplitude * (float)cbw_word_symbol(&book->entries[word].word, k) +
               noise[k * CBW_ROW + frame];
}

TEST(noise_is_normal_far_into_its_tails) {
    static const float edges[] = {0, 0.5F, 1, 2, 3, 4, 4.5F, 5};
    enum { EDGES = G_N_ELEMENTS(edges) };
    g_autoptr(CbwBook) book = built_in("rel6");
    g_autoptr(CbwDetector) detector = detector_for(book, *cbw_kernel_list(), &cbw_rule_ml, 1);
    g_auto(CbwBatch) batch = cbw_batch_create(detector);
    CbwNoise noise = cbw_noise_create(1, CBW_STREAM_NOISE, 0);
    const size_t batches = effort(400000);
    double above[EDGES] = {0}, below[EDGES] = {0}, squares = 0, across = 0, along = 0;
    for (size_t b = 0; b < batches; b++) {
        detector->kernel->noise(&noise, batch.noise, 2, CBW_BATCH);
        for (size_t f = 0; f < CBW_BATCH; f++) {
            const float value = batch.noise[b % 2 * CBW_ROW + f];
            for (size_t e = 0; e < EDGES && fabsf(value) > edges[e]; e++)
                (value > 0 ? above : below)[e]++;
            squares += value * value;
            across += batch.noise[f] * batch.noise[CBW_ROW + f];
            along += batch.noise[f] * batch.noise[(f + 1) % CBW_BATCH];
        }
    }
    const double count = (double)(batches * CBW_BATCH);
    for (size_t e = 0; e < EDGES; e++) {
        const double expected = count * tail(edges[e]);
        assert_near(above[e], expected, 4 * sqrt(expected));
        assert_near(below[e], expected, 4 * sqrt(expected));
    }
    assert_near(squares / count, 1, 4 * sqrt(2 / count));
    assert_near(across / count, 0, 4 / sqrt(count));
    assert_near(along / count, 0, 4 / sqrt(count));
}

/* Counts of decisions per word and DTX, which leave out the word sent. */
static void assert_as_reference(const CbwDetector *detector, size_t word, float amplitude,
                                const float *noise, const uint32_t *decided) {
    const CbwBook *book = detector->candidates;
    g_autofree int *surplus = g_new0(int, book->size + 1);
    int unclear = 0, differences = 0, errors = 0;
    for (size_t f = 0; f < FRAMES; f++) {
        double y[CBW_MAX_LENGTH];
        receive(book, word, amplitude, noise, f, y);
        const size_t decision = reference_decision(detector, y, amplitude);
        *(decision == SIZE_MAX ? &unclear : &surplus[decision]) += 1;
    }
    for (size_t i = 0; i <= book->size; i++) {
        surplus[i] -= (int)decided[i];
        errors += (int)decided[i];
    }
    surplus[word] -= FRAMES - errors;
    for (size_t i = 0; i <= book->size; i++)
        differences += abs(surplus[i]);
    assert_int_equal(differences, unclear);
    assert_in_range(unclear, 0, 5);
    assert_in_range(errors, 5, FRAMES - 5);
}

static void check_tuned_path(const CbwBook *book, const CbwKernel *kernel, double pfa) {
    enum { POINTS = 3 };
    g_autoptr(CbwDetector) detector = detector_for(book, kernel, &cbw_rule_ml, pfa);
    g_auto(CbwBatch) batch = cbw_batch_create(detector);
    CbwNoise noise = cbw_noise_create(book->length, CBW_STREAM_NOISE, 0);
    kernel->noise(&noise, batch.noise, cbw_even(book->length), FRAMES);
    g_autofree float *drawn = g_memdup2(batch.noise, book->length * CBW_ROW * sizeof *drawn);
    const size_t word = book->size / 3, row = book->size + 1;
    float symbols[CBW_MAX_LENGTH];
    for (size_t k = 0; k < book->length; k++)
        symbols[k] = (float)cbw_word_symbol(&book->entries[word].word, k);
    const float unit = 1 / sqrtf((float)book->length),
                amplitudes[POINTS] = {2 * unit, 2.5F * unit, 3 * unit};
    const CbwSent sent = {symbols, (int32_t)word, amplitudes[0]};
    const size_t doubtful = kernel->screen(&detector->nearest, &sent, batch.noise, FRAMES);
    g_autofree uint32_t *decided = g_new0(uint32_t, POINTS * row);
    if (book->size <= CBW_SMALL_BOOK) {
        kernel->sweep(&detector->nearest, &detector->nearest.rings[word],
                      &(CbwSweep){amplitudes, POINTS, false, decided}, batch.noise, doubtful,
                      batch.scratch);
        for (size_t point = 0; point < POINTS; point++)
            assert_as_reference(detector, word, amplitudes[point], drawn, decided + point * row);
        return;
    }
    const CbwErrors errors = kernel->decide(&detector->nearest, &sent, batch.noise, doubtful,
                                            batch.decisions, batch.peaks, batch.scratch);
    cbw_count_listed(batch.decisions, errors.misread, decided);
    decided[book->size] = (uint32_t)(errors.weak + errors.frames - errors.misread);
    assert_as_reference(detector, word, sent.amplitude, drawn, decided);
}

TEST(the_tuned_path_decides_as_the_reference) {
    static const size_t shapes[][2] = {{4, 9},   {10, 26}, {11, 33},  {20, 64},  {10, 70}, {20, 65},
                                       {33, 31}, {64, 40}, {65, 100}, {128, 50}, {128, 70}};
    CbwRandom random = cbw_random_create(3, CBW_STREAM_SEARCH, 0);
    for (const CbwKernel *const *kernel = tested_kernels(); *kernel; kernel++) {
        for (size_t i = 0; i < G_N_ELEMENTS(shapes); i++) {
            g_autoptr(CbwBook) book = random_book(&random, shapes[i][0], shapes[i][1]);
            check_tuned_path(book, *kernel, shapes[i][0] == 10 ? 0.1 : 1);
        }
        g_autoptr(CbwBook) mirrored = built_in("lte-32-11");
        check_tuned_path(mirrored, *kernel, 1);
    }
}

static void check_general_path(const char *name, const CbwKernel *kernel, const CbwRule *rule) {
    g_autoptr(CbwBook) given = built_in(name);
    g_autoptr(CbwDetector) detector = detector_for(given, kernel, rule, 0.5);
    const CbwBook *book = detector->candidates;
    const float amplitude = 0.9F;
    g_auto(CbwBatch) batch = cbw_batch_create(detector);
    CbwNoise noise = cbw_noise_create(g_str_hash(rule->name), CBW_STREAM_NOISE, 0);
    kernel->noise(&noise, batch.noise, batch.noise_rows, FRAMES);
    size_t expected[FRAMES], clear = 0;
    for (size_t f = 0; f < FRAMES; f++) {
        double y[CBW_MAX_LENGTH];
        receive(book, f % book->size, amplitude, batch.noise, f, y);
        expected[f] = reference_decision(detector, y, amplitude);
        for (size_t k = 0; k < book->length; k++) {
            batch.received[k * CBW_ROW + f] = (float)y[k];
            batch.expected[k * CBW_ROW + f] = amplitude;
        }
    }
    kernel->judge(&detector->receiver, &batch, FRAMES);
    for (size_t f = 0; f < FRAMES; f++) {
        clear += expected[f] != SIZE_MAX;
        assert_true(expected[f] == SIZE_MAX || expected[f] == (size_t)batch.decisions[f]);
    }
    assert_in_range(clear, FRAMES / 2, FRAMES);
}

TEST(every_receiver_decides_as_the_reference) {
    for (const CbwKernel *const *kernel = tested_kernels(); *kernel; kernel++) {
        for (size_t rule = 0; !cbw_rules[rule]->read; rule++)
            check_general_path("3c-patent", *kernel, cbw_rules[rule]);
        check_general_path("ehich-b", *kernel, &cbw_rule_ml);
    }
}

/* The link has no books; without the name of one, the case is the HS-SCCH's. */
typedef struct {
    const char *book;
    CbwLink link;
    CbwSimulation settings;
} Case;

static CbwCurve *count_errors(Case given, const CbwKernel *kernel, size_t threads, uint64_t seed) {
    const CbwJob job = {threads};
    g_autoptr(CbwBook) book = given.book ? built_in(given.book) : NULL;
    given.link.sender = given.link.receiver = book;
    g_autoptr(CbwDetector) detector = book ? create_with(&given.link, kernel, &job) : NULL;
    const CbwScchLink scch = {cbw_code_usual(12, 3, CBW_PART2_CODED), kernel, -INFINITY};
    const CbwSource source =
        book ? cbw_detector_source(detector, false, false) : cbw_scch_source(&scch);
    given.settings.seed = seed;
    given.settings.stop.watched = source.possible;
    CbwCurve *curve = cbw_curve_create(&source, &given.settings);
    assert_true(cbw_simulate(&source, &given.settings, &job, curve));
    return curve;
}

static bool same_counts(const CbwCurve *a, const CbwCurve *b) {
    bool same = true;
    for (size_t i = 0; i < a->count; i++) {
        same &=
            a->points[i].frames == b->points[i].frames && a->points[i].stop == b->points[i].stop;
        for (size_t metric = 0; metric < a->metrics; metric++) {
            const CbwTally x = a->points[i].tallies[metric], y = b->points[i].tallies[metric];
            same &= x.trials == y.trials && x.events == y.events && x.squares == y.squares &&
                    x.frames_hit == y.frames_hit;
        }
    }
    return same;
}

TEST(all_kernels_and_thread_counts_give_the_same_counts) {
    static const Case cases[] = {
        {"3c-patent", {.pfa = 0.1}, {2, {-1, 1}, .stop.frames = 700000}},
        {"3c-patent",
         {.channel = {&cbw_channel_rayleigh}, .pfa = 0.1},
         {1, {2}, .stop.errors = 2000}},
        {"ehich-b",
         {.channel = {&cbw_channel_veh_a, .speed_kmh = 120, .antennas = 2, .pilot = 10},
          .pfa = 0.1},
         {1, {3}, .stop.frames = 70000}},
        {"rel8-dc",
         {.rule = &cbw_rule_map, .costs = {1, 1, 50}, .pfa = 0.1},
         {1, {0}, .stop.frames = 100000}},
        {"cqi-20-10", {.pfa = 0.1}, {3, {-4, -3, -2}, .stop.frames = 30000}},
        {"3c-patent",
         {.rule = &cbw_rule_bitwise, .ratio = 0.5, .pfa = 0.1},
         {1, {0}, .stop.frames = 40000}},
        {.settings = {1, {-5}, .stop.frames = 20000}}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(CbwCurve) first = count_errors(cases[i], *cbw_kernel_list(), 1, 1),
                            reseeded = count_errors(cases[i], *cbw_kernel_list(), 0, 2);
        assert_false(same_counts(first, reseeded));
        for (const CbwKernel *const *kernel = tested_kernels(); *kernel; kernel++) {
            g_autoptr(CbwCurve) other = count_errors(cases[i], *kernel, 3, 1);
            assert_true(same_counts(first, other));
        }
    }
}
