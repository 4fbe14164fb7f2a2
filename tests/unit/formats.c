#include "tests/unit/formats.h"

#include "formats/write.h"
#include "store/catalogue.h"
#include "tests/unit/support.h"

static bool is_same_book(const CbwBook *book, const CbwBook *read, bool whole) {
    bool same = read->size == book->size && read->length == book->length;
    for (size_t i = 0; same && i < book->size; i++) {
        const CbwEntry *given = &book->entries[i], *got = &read->entries[i];
        same = g_str_equal(got->label, given->label) &&
               (book->shaped ? cbw_entry_same_word(got, given, book->length)
                             : cbw_word_equal(&got->word, &given->word)) &&
               (!whole || fabs(got->prior - given->prior) <= 1e-12 * given->prior);
    }
    for (size_t k = 0; same && whole && k < book->length; k++)
        same = read->times[k] == book->times[k];
    return same &&
           (!whole ||
            (g_str_equal(read->name, book->name) && g_str_equal(read->source, book->source) &&
             read->scenario == book->scenario && read->symbol_energy == book->symbol_energy));
}

static void assert_round_trips(const CbwBook *book) {
    for (CbwBookFormat format = 0; cbw_book_format_names[format]; format++) {
        g_autoptr(GString) text = cbw_format_write(book, format);
        g_autoptr(GError) error = NULL;
        g_autoptr(CbwBook) read = cbw_format_read_text(text->str, "written", &error);
        if (!read || !is_same_book(book, read, format != CBW_BOOK_CSV))
            fail_msg("%s from:\n%.900s", error ? error->message : "another book", text->str);
    }
}

TEST(every_built_in_book_reads_back_from_every_form) {
    g_autoptr(GPtrArray) books = cbw_built_in_list();
    for (guint i = 0; i < books->len; i++)
        assert_round_trips(books->pdata[i]);
}

static char *awkward_text(CbwRandom *random, size_t number) {
    static const char *const pieces[] = {"<b>",  "&",        "_",
                                         "%",    "=",        "\"",
                                         "'",    "\\",       ",",
                                         ";",    "|",        "#",
                                         "$",    "{",        "}",
                                         "~",    "^",        "*",
                                         "`",    "*/",       "-",
                                         "+",    "@",        "é",
                                         "码",   "\033[31m", "x y",
                                         "0",    "1",        "[",
                                         "]",    "Table",    "bits",
                                         "//",   "?",        ":",
                                         "<!--", "sep=",     "\\begin{tabular}"};
    GString *text = g_string_new(NULL);
    for (size_t left = cbw_random_below(random, 4); left; left--)
        g_string_append(text, pieces[cbw_random_below(random, G_N_ELEMENTS(pieces))]);
    g_string_append_printf(text, "%zu", number);
    if (cbw_random_below(random, 2))
        g_string_append_printf(text, "z%s", pieces[cbw_random_below(random, G_N_ELEMENTS(pieces))]);
    else
        g_string_prepend(text, text->len > 2 ? "" : "q");
    return g_string_free(text, false);
}

static void shape(CbwBook *book, CbwRandom *random, bool real) {
    static const double plain[] = {0, 1, -1, 10, -11, 100, 2, 0.5, 1e-9, 1e6};
    for (CbwEntry *entry = book->entries; entry < book->entries + book->size; entry++) {
        const bool first = entry == book->entries;
        double values[CBW_MAX_LENGTH] = {0};
        for (size_t k = 0; k < book->length; k++)
            values[k] = (first && !k) || cbw_random_below(random, 2)
                            ? cbw_random_normal(random)
                            : plain[cbw_random_below(random, G_N_ELEMENTS(plain))];
        entry->power = real ? 0 : fabs(*values);
        for (size_t k = 0; real && k < book->length; k++)
            entry->power += values[k] * values[k] / (double)book->length;
        entry->word = real ? (CbwWord){0} : entry->word;
        entry->symbols = real ? g_memdup2(values, sizeof values) : NULL;
    }
}

TEST(random_books_with_awkward_names_read_back_from_every_form) {
    CbwRandom random = cbw_random_create(8, CBW_STREAM_SEARCH, 0);
    for (size_t trial = 0; trial < effort(1800); trial++) {
        const size_t length = 1 + cbw_random_below(&random, trial % 3 ? 12 : CBW_MAX_LENGTH);
        g_autoptr(CbwBook) book =
            random_book(&random, length, 2 + cbw_random_below(&random, length > 4 ? 12 : 1));
        for (size_t i = 0; i < book->size; i++) {
            g_autofree char *label =
                trial % 4 ? awkward_text(&random, 20 + i) : g_strdup_printf("%zu", i);
            cbw_book_set_text(&book->entries[i].label, label);
            book->entries[i].prior = cbw_random_uniform(&random);
            if (trial % 5 == 0 && length > 1)
                cbw_word_set(&book->entries[i].word, cbw_random_below(&random, length), 0);
        }
        g_autofree char *name = awkward_text(&random, trial);
        cbw_book_set_text(&book->name, name);
        cbw_book_set_text(&book->source, name);
        book->own_priors = trial % 2;
        if (trial % 7 == 0)
            shape(book, &random, cbw_random_below(&random, 2));
        assert_round_trips(cbw_book_finish(book));
    }
}

TEST(a_book_that_would_not_read_back_is_not_written) {
    static const double faults[][2] = {{NAN, 1}, {INFINITY, 1}, {1, NAN}, {0, 1}, {-1, 1}};
    for (size_t i = 0; i < G_N_ELEMENTS(faults); i++) {
        g_autoptr(CbwBook) book =
            cbw_format_read_text("label,bits,power,prior\na,00,2,1\nb,11,1,0\n", "faulty", NULL);
        g_autoptr(GString) sound = cbw_format_write_checked(book, CBW_BOOK_JSON, NULL);
        assert_non_null(sound);
        book->entries->power = faults[i][0];
        book->entries->prior = faults[i][1];
        for (CbwBookFormat format = 0; cbw_book_format_names[format]; format++) {
            g_autoptr(GError) error = NULL;
            assert_null(cbw_format_write_checked(book, format, &error));
            assert_non_null(strstr(error->message, "could not be read back: faulty"));
        }
    }
}

char *reading_outcome(const GString *bytes, const CbwReading *reading) {
    g_autoptr(GError) error = NULL;
    g_autoptr(CbwBook) book = cbw_format_read(bytes, reading, &error);
    if (!book)
        return g_strdup(error->message);
    g_autoptr(GString) csv = cbw_format_write(book, CBW_BOOK_CSV);
    return g_strchomp(g_strdelimit(g_strdup(strchr(csv->str, '\n') + 1), "\n", ' '));
}

static char *outcome_of(const char *text, size_t bytes, CbwReading reading) {
    g_autoptr(GString) content = g_string_new_len(text, (gssize)bytes);
    reading.origin = "in";
    return reading_outcome(content, &reading);
}

static void assert_reads(const char *text, CbwReading reading, const char *expected) {
    g_autofree char *outcome = outcome_of(text, strlen(text), reading);
    if (!g_pattern_match_simple(expected, outcome))
        fail_msg("%s\ngives '%s', not '%s'", text, outcome, expected);
}

#define FEEDBACK "A/D,11110 N/D,00001 D/A,10100 A/N,01011"

TEST(tables_as_people_have_them_give_the_same_book) {
    static const char *const forms[] = {
        "A/D,11110\nN/D,00001\nD/A,10100\nA/N,01011",
        "\xef\xbb\xbflabel;bits\r\n\r\nA/D;11110\r\n;\r\nN/D;00001\r\nD/A;10100\r\nA/N;01011\r\n",
        "message\tw0\tw1\tw2\tw3\tw4\nA/D\t1\t1\t1\t1\t0\nN/D\t0\t0\t0\t0\t1\nD/"
        "A\t1\t0\t1\t0\t0\nA/N\t0\t1\t0\t1\t1\n",
        "w4,w3,w2,w1,w0,label\n0,1,1,1,1,A/D\n1,0,0,0,0,N/D\n0,0,1,0,1,D/A\n1,1,0,1,0,A/N\n",
        "| Message | Word |\n|---|---|\n| A/D | `11110` |\n| N/D | 00001 |\n| **D/A** | 10100 |\n| "
        "A/N | 01011 |",
        "Table 3: Words\nACK-DTX 1 1 1 1 0\nNACK-DTX 0 0 0 0 1\nDTX-ACK 1 0 1 0 0\nACK-NACK 0 1 0 "
        "1 1\n",
        "ack dtx 11110\nnack dtx 00001\ndtx ack 10100\nack nack 01011\n",
        "ACK-DTX 1 1 1 1 0 NACK-DTX 0 0 0 0 1 DTX-ACK 1 0 1 0 0 ACK-NACK 0 1 0 1 1",
        "Table "
        "2\n\tA/D\n\t1\n\t1\n\t1\n\t1\n\t0\n\n\tN/D\n\t0\n\t0\n\t0\n\t0\n\t1\n\n\tD/"
        "A\n\t1\n\t0\n\t1\n\t0\n\t0\n\n\tA/N\n\t0\n\t1\n\t0\n\t1\n\t1\n\n\n\tCode "
        "distance\n\t1\n\t2\n\t3\n\t4\n\t5\n\n\t\n\t0\n\t2\n\t3\n\t0\n\t2\n",
        "|\nACK |\nDTX |\n1 |\n1 |\n1 |\n1 |\n0 |\n|\nNACK |\nDTX |\n0 |\n0 |\n0 |\n0 |\n1 "
        "|\n|\nDTX |\nACK |\n1 |\n0 |\n1 |\n0 |\n0 |\n|\nACK |\nNACK |\n0 |\n1 |\n0 |\n1 |\n1 |\n",
        "A/D\u00a0\u22121 \u22121 \u22121 \u22121 +1\nN/D +1 +1 +1 +1 \u22121\nD/A -1 1 -1 1 "
        "1\nA/N 1 -1 1 -1 -1",
        "A/D,1E+00,1,1,1,0\nN/D,0E+00,0,0,0,1\nD/A,1E+00,0,1,0,0\nA/N,0E+00,1,0,1,1",
        "no,label,bits,distance,count,remark\n1,A/D,11110,2,3,old\n2,N/D,00001,2,3,old\n3,D/"
        "A,10100,2,3,new\n4,A/N,01011,2,3,new",
        "{\"A/D\": \"11110\", \"N/D\": \"00001\", \"D/A\": [1,0,1,0,0], \"A/N\": \"01011\"}"};
    for (size_t i = 0; i < G_N_ELEMENTS(forms); i++)
        assert_reads(forms[i], (CbwReading){0}, FEEDBACK);
}

TEST(matrices_without_labels_number_their_words) {
    static const char *const forms[] = {"0011\n0101\n1110\n", "0 0 1 1\n0 1 0 1\n1 1 1 0\n",
                                        "C = [0 0 1 1; 0 1 0 1; 1 1 1 0];",
                                        "np.array([[0, 0, 1, 1],\n [0, 1, 0, 1],\n [1, 1, 1, 0]])",
                                        "[[1,1,-1,-1],[1,-1,1,-1],[-1,-1,-1,1]]"};
    for (size_t i = 0; i < G_N_ELEMENTS(forms); i++)
        assert_reads(forms[i], (CbwReading){0}, "0,0011 1,0101 2,1110");
    assert_reads("x,+1,0,-1\ny,0,0,1", (CbwReading){0}, "x,*+1 0 -1 y,*0 0 +1");
}

TEST(utf16_and_code_pages_read) {
    static const char *const encodings[] = {"UTF-16", "UTF-16LE", "UTF-16BE", "WINDOWS-1252"};
    for (size_t i = 0; i < G_N_ELEMENTS(encodings); i++) {
        gsize bytes = 0;
        g_autofree char *text = g_convert("é\u00a0+1 +1 -1 -1\r\nb \u20131 +1 +1 +1\r\n", -1,
                                          encodings[i], "UTF-8", NULL, &bytes, NULL);
        g_autofree char *outcome = outcome_of(text, bytes, (CbwReading){0});
        assert_string_equal(outcome, "é,0011 b,1000");
    }
}

TEST(bases_and_generators_span_their_words) {
    const char *words = "0,0000 1,1011 2,0110 3,1101";
    assert_reads("i Mi,0 Mi,1\n0 1 0\n1 0 1\n2 1 1\n3 1 0\n", (CbwReading){0}, words);
    assert_reads("TABLE 1 i M i,0 0 1 1 0 2 1 3 1 i M i,1 0 0 1 1 2 1 3 0", (CbwReading){0}, words);
    assert_reads("1 0\n0 1\n1 1\n1 0\n", (CbwReading){.matrix = CBW_MATRIX_BASIS}, words);
    assert_reads("1011\n0110\n", (CbwReading){.matrix = CBW_MATRIX_GENERATOR}, words);
}

TEST(doubtful_input_says_what_and_where) {
    static const char *const cases[][2] = {
        {"A,1111\nN,101\nPRE,1100\n", "in:2: *leading zeros*--pad-to 4"},
        {"A,1,1,1,1\nN,0,0,0\nPRE,1,1,0,0\n", "in:2: *3 symbols where line 1 has 4"},
        {"A,1111\nN,0000\nACK,0011\n", "in:3: the label 'A' repeats that of line 1"},
        {"A,1111\nN,0O00\nPRE,0011\n", "in:2: '0O00' is not made of*"},
        {"label,symbols\nA,0 0\nN,0 0\n", "in:*: every symbol is silent"},
        {"A,1111111111\nN,1.1E+09\nPRE,0010010010\n", "in:2: *format its column as text"},
        {"0 1 1 0\n1 0 1 1\n", "in:1: *--index yes or --index no"},
        {"label,w0,w1,w2,w3\na,O,1,1,1\nb,O,0,0,1\n", "in:2: 'O' is not made of*"},
        {"label,w0,w1,w2,w3\na,1,1,1\nb,0,0,1\n", "in:2: the header names 4 symbols*"},
        {"Table 1\nA,111\nN,000\nTable 2\nA,1111\nN,0000\n", "in: it holds 2 tables*Table 2"},
        {"cbw-codebook: 4\nA,1\nN,0", "in:1: *newer*"},
        {"{\n\"words\": [,]}", "in:2: bad JSON*"},
        {"", "in: it holds no symbols*"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_reads(cases[i][0], (CbwReading){0}, cases[i][1]);
}

TEST(options_settle_those_doubts) {
    assert_reads("A,1111\nN,101\nPRE,1100\n", (CbwReading){.pad_to = 4}, "A,1111 N,0101 PRE,1100");
    assert_reads("0 1 1 0\n1 0 1 1\n", (CbwReading){.index = CBW_INDEX_YES}, "0,110 1,011");
    assert_reads("0 1 1 0\n1 0 1 1\n", (CbwReading){.index = CBW_INDEX_NO}, "0,0110 1,1011");
    assert_reads("Table 1\nA,111\nN,000\nTable 2\nA,1111\nN,0000\n", (CbwReading){.table = 2},
                 "A,1111 N,0000");
}
