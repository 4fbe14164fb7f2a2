#include "detect/monte_carlo.h"
#include "scch/chain.h"
#include "scch/sampling.h"
#include "tests/unit/support.h"

static void assert_bits(const uint8_t *bits, size_t count, const char *expected) {
    assert_int_equal(strlen(expected), count);
    for (size_t k = 0; k < count; k++)
        assert_int_equal('0' + bits[k], expected[k]);
}

TEST(encodings_equal_the_reference) {
    static const struct {
        uint16_t identity;
        CbwScchStream stream;
        const char *masked_crc, *mask, *part1, *part2;
    } vectors[] = {
        {0,
         {1, 1, .new_data = 1},
         "1000010000001000",
         "0000000000000000000000000000000000000000",
         "0000000000000000000000000000000000000000",
         "00000000000000000000000011110110011001111001000001101100001100101110010101101110"},
        {0x8000,
         {1, 1},
         "1000000000000000",
         "0111100100011100000000000000000000000000",
         "0111100100011100000000000000000000000000",
         "00000000000000000000000000011011101100110101101100000000000000000000000000000000"},
        {0x1234,
         {5, 2, .modulation = 1, .block_size = 42, .process = 5, .redundancy = 2, .new_data = 1},
         "1110101101001001",
         "0001011100111011000010101100101111110110",
         "1110100101101110101010000010110011011111",
         "01000001001101111001111001100000100011000110100000100100111011001010111111011001"}};
    for (size_t i = 0; i < G_N_ELEMENTS(vectors); i++) {
        CbwScchFrame frame;
        assert_true(cbw_scch_encode((CbwScchFormat){CBW_PART1_REL6}, vectors[i].identity,
                                    &(CbwScchFields){1, 0, {vectors[i].stream}}, &frame, NULL));
        assert_int_equal(frame.masked_crc, g_ascii_strtoull(vectors[i].masked_crc, NULL, 2));
        assert_bits(frame.mask, CBW_PART1_CODED, vectors[i].mask);
        assert_bits(frame.coded, CBW_PART1_CODED, vectors[i].part1);
        assert_bits(frame.coded + CBW_PART1_CODED, CBW_PART2_CODED, vectors[i].part2);
    }
}

/* [word][bit sent] */
static uint8_t *all_words(const CbwTrellis *code) {
    uint8_t *words = g_new0(uint8_t, code->coded << code->bits), bits[CBW_MAX_PAYLOAD_BITS];
    for (size_t word = 0; word >> code->bits == 0; word++) {
        for (size_t i = 0; i < code->bits; i++)
            bits[i] = word >> i & 1;
        cbw_code_encode(code, bits, words + word * code->coded, 1, 1);
    }
    return words;
}

static double correlation_of(const CbwTrellis *code, const uint8_t *word, const float *received) {
    double sum = 0;
    for (size_t k = 0; k < code->coded; k++)
        sum += word[k] ? -received[k * CBW_ROW] : received[k * CBW_ROW];
    return sum;
}

static void check_against_brute_force(const CbwTrellis *code) {
    enum { FRAMES = 50 };
    g_autofree uint8_t *words = all_words(code);
    g_auto(CbwDecoding) decoding = cbw_decoding_create(code);
    CbwRandom random = cbw_random_create(code->bits, CBW_STREAM_NOISE, code->coded);
    size_t likeliest[FRAMES] = {0};
    double best[FRAMES];
    for (size_t f = 0; f < FRAMES; f++) {
        const uint8_t *sent = words + cbw_random_below(&random, 1U << code->bits) * code->coded;
        for (size_t k = 0; k < code->coded; k++)
            decoding.received[k * CBW_ROW + f] =
                (float)(cbw_random_normal(&random) + (sent[k] ? -0.3 : 0.3));
        best[f] = -INFINITY;
        for (size_t word = 0; word >> code->bits == 0; word++) {
            const double sum =
                correlation_of(code, words + word * code->coded, decoding.received + f);
            likeliest[f] = sum > best[f] ? word : likeliest[f];
            best[f] = fmax(best[f], sum);
        }
    }
    for (const CbwKernel *const *kernel = tested_kernels(); *kernel; kernel++) {
        (*kernel)->viterbi(code, &decoding, FRAMES);
        for (size_t f = 0; f < FRAMES; f++) {
            for (size_t i = 0; i < code->bits; i++)
                assert_int_equal(decoding.bits[i * CBW_ROW + f], likeliest[f] >> i & 1);
            assert_near(decoding.correlations[f], best[f], 1e-3);
        }
    }
}

TEST(viterbi_equals_brute_force_frame_by_frame) {
    for (size_t bits = 1; bits <= 12; bits++)
        for (size_t outputs = 2; outputs <= 3; outputs++) {
            const CbwTrellis code = cbw_code_usual(bits, outputs, CBW_PART1_CODED);
            check_against_brute_force(&code);
        }
}

TEST(the_punctured_spectrum_equals_a_count_of_all_words) {
    const CbwTrellis codes[] = {cbw_code_usual(8, 3, 40), cbw_code_even(13, 2, 40),
                                cbw_code_even(5, 2, 60)};
    for (const CbwTrellis *code = codes; code < codes + G_N_ELEMENTS(codes); code++) {
        g_autofree uint8_t *words = all_words(code);
        g_autofree double *spectrum = cbw_code_spectrum(code);
        for (size_t word = 1; word >> code->bits == 0; word++) {
            size_t weight = 0;
            for (size_t k = 0; k < code->coded; k++)
                weight += words[word * code->coded + k];
            spectrum[weight]--;
        }
        for (size_t weight = 0; weight <= code->coded; weight++)
            assert_near(spectrum[weight], 0, 0);
    }
}

TEST(whatever_unpacks_packs_to_the_same_fields) {
    static const CbwScchFormat formats[] = {{8}, {13}, {13, true}, {16}, {20}, {20, true}};
    CbwRandom random = cbw_random_create(5, CBW_STREAM_SEARCH, 0);
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++) {
        size_t valid = 0;
        for (size_t trial = 0; trial < 2000; trial++) {
            CbwScchFields fields, again;
            uint64_t first = cbw_random_below(&random, 1U << formats[i].part1_bits), packed = 0;
            if (!cbw_scch_unpack_part1(formats[i], first, &fields))
                continue;
            const uint64_t second = cbw_random_below(
                &random, 1U << (cbw_scch_part2_bits(formats[i], fields.streams) - CBW_CRC_BITS));
            if (!cbw_scch_unpack_part2(formats[i], second, &fields))
                continue;
            assert_true(cbw_scch_pack(formats[i], &fields, &first, &packed, NULL));
            assert_int_equal(packed, second);
            assert_true(cbw_scch_unpack_part1(formats[i], first, &again) &&
                        cbw_scch_unpack_part2(formats[i], packed, &again));
            assert_memory_equal(again.stream, fields.stream,
                                fields.streams * sizeof *fields.stream);
            assert_int_equal(again.antenna_weight, fields.antenna_weight);
            valid++;
        }
        assert_in_range(valid, 500, 1999);
    }
}

TEST(values_out_of_range_are_refused) {
    static const CbwScchStream bad[] = {{0, 1},
                                        {8, 9},
                                        {1, 1, .modulation = 3},
                                        {1, 1, .block_size = 64},
                                        {1, 1, .process = 8},
                                        {1, 1, .redundancy = 8},
                                        {1, 1, .new_data = 2}};
    uint64_t first = 0, second = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(bad); i++)
        assert_false(cbw_scch_pack((CbwScchFormat){13}, &(CbwScchFields){1, 0, {bad[i]}}, &first,
                                   &second, NULL));
    assert_true(cbw_scch_pack((CbwScchFormat){13}, &(CbwScchFields){1, 0, {{8, 8}}}, &first,
                              &second, NULL));
}

/* Sends the fields to UE 7 on one of four channels; the others carry the same for other UEs. */
static CbwScchReception over_the_air(const CbwScchFields *fields, size_t channel,
                                     uint16_t listener) {
    const CbwScchFormat format = {13};
    CbwRandom random = cbw_random_create(channel, CBW_STREAM_NOISE, 0);
    float soft[CBW_SCCH_CHANNELS][CBW_SCCH_CODED];
    for (size_t c = 0; c < CBW_SCCH_CHANNELS; c++) {
        CbwScchFrame frame;
        assert_true(cbw_scch_encode(format, (uint16_t)(c == channel ? 7 : 0x5a3c + 0x1357 * c),
                                    fields, &frame, NULL));
        for (size_t k = 0; k < CBW_SCCH_CODED; k++)
            soft[c][k] = (float)(cbw_random_normal(&random) + (frame.coded[k] ? -2 : 2));
    }
    return cbw_scch_receive(&(CbwScchReceiver){format, listener, 4, *cbw_kernel_list()}, *soft,
                            CBW_SCCH_CHANNELS);
}

TEST(a_ue_picks_its_own_among_four_channels) {
    const CbwScchFields fields = {1, 2, {{5, 3, 1, 40, 6, 1, 2, 1}}};
    for (size_t channel = 0; channel < CBW_SCCH_CHANNELS; channel++) {
        const CbwScchReception reception = over_the_air(&fields, channel, 7);
        assert_int_equal(reception.status, CBW_SCCH_RECEIVED);
        assert_int_equal(reception.channel, channel);
        assert_memory_equal(reception.fields.stream, fields.stream, sizeof *fields.stream);
        assert_int_not_equal(over_the_air(&fields, channel, 8).status, CBW_SCCH_RECEIVED);
    }
}

TEST(two_streams_are_resent_as_two_or_one_by_one) {
    static const struct {
        uint32_t process;
        const char *sub_processes;
        uint32_t new_data, transmission;
    } trace[] = {{2, "ab", 1, 1}, {5, "ab", 1, 1}, {2, "ab", 1, 2}, {5, "b", 1, 2},
                 {5, "a", 1, 2},  {5, "b", 1, 3},  {5, "a", 0, 1},  {2, "ab", 0, 1}};
    CbwHarq harq = {0};
    for (size_t tti = 0; tti < G_N_ELEMENTS(trace); tti++) {
        CbwScchFields fields = {.streams = strlen(trace[tti].sub_processes)};
        for (size_t s = 0; s < fields.streams; s++)
            fields.stream[s] = (CbwScchStream){5, 1, .process = trace[tti].process,
                                               .sub_process = trace[tti].sub_processes[s] == 'b',
                                               .new_data = trace[tti].new_data};
        const CbwScchReception heard = over_the_air(&fields, tti % CBW_SCCH_CHANNELS, 7);
        assert_int_equal(heard.status, CBW_SCCH_RECEIVED);
        assert_int_equal(heard.fields.streams, fields.streams);
        for (size_t s = 0; s < fields.streams; s++)
            assert_int_equal(cbw_harq_receive(&harq, &heard.fields.stream[s]),
                             trace[tti].transmission);
    }
}

TEST(the_union_bound_is_tight_above_the_simulation) {
    const CbwScchLink link = {cbw_scch_part1_code((CbwScchFormat){CBW_PART1_REL6}),
                              *cbw_kernel_list(), -INFINITY};
    const CbwSource source = cbw_scch_source(&link);
    const CbwSimulation settings = {1, {-2}, .seed = 1, .stop.frames = 500000};
    g_autoptr(CbwCurve) curve = cbw_curve_create(&source, &settings);
    g_autofree double *spectrum = cbw_code_spectrum(&link.code);
    assert_true(cbw_simulate(&source, &settings, &(CbwJob){0}, curve));
    assert_between(cbw_point_estimate(curve->points, (CbwMetric)CBW_SCCH_ERROR).rate /
                       cbw_code_bound(&link.code, spectrum, -2),
                   0.6, 1.1);
}
