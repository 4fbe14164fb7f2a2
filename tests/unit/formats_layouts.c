/* A random book in a random layout with random clutter is read as that book, or refused. */
#include "tests/unit/formats.h"
#include "tests/unit/support.h"

enum { MOST_WORDS = 12, LONGEST_WORD = 14 };

typedef enum { NO_LABELS, ROW_NUMBERS, NAMES, FEEDBACK, SPLIT_FEEDBACK, LABEL_STYLES } LabelStyle;

typedef struct {
    const char *start, *between, *end;
} Syntax;

typedef struct {
    CbwRandom *random;
    const CbwBook *book;
    LabelStyle labels;
    Syntax syntax;
    bool joined, signs, halves;
    size_t damaged; /* the word with a fault, or past the last */
    GString *text;
} Page;

static bool chance(const Page *page, uint32_t one_in) {
    return !cbw_random_below(page->random, one_in);
}
#define PICK(page, choices) (choices)[cbw_random_below((page)->random, G_N_ELEMENTS(choices))]

static char *label_of(const Page *page, size_t index, bool as_read) {
    static const char *const states[] = {"DTX", "ACK", "NACK"};
    const char *first = states[(index + 1) % 3], *second = states[(index + 1) / 3 % 3],
               *third = states[(index + 1) / 9];
    const char *gap = page->labels == SPLIT_FEEDBACK ? page->syntax.between : "-";
    if (page->labels < FEEDBACK)
        return page->labels == NAMES ? g_strdup_printf("msg%c", (char)('a' + index))
                                     : g_strdup_printf("%zu", index);
    return as_read ? g_strdup_printf("%c/%c/%c", *first, *second, *third)
                   : g_strconcat(first, gap, second, gap, third, NULL);
}

/* A fault drops a symbol, adds one, or mistypes one. */
static void write_word(const Page *page, size_t index, const char *between) {
    static const char *const faults[] = {"", "11", "O", "l", "2", "x", "..."};
    const size_t fault =
        index == page->damaged ? cbw_random_below(page->random, page->book->length) : SIZE_MAX;
    for (size_t k = 0; k < page->book->length; k++) {
        const bool one = cbw_word_symbol(&page->book->entries[index].word, k) < 0;
        g_string_append(page->text, k && !page->joined ? between : "");
        g_string_append(page->text, k == fault     ? PICK(page, faults)
                                    : !page->signs ? (one ? "1" : "0")
                                    : one          ? "-1"
                                                   : "+1");
    }
}

static void write_clutter(const Page *page) {
    static const char *const lines[] = {
        "",
        "Example Body",
        "Draft 9 page %d (2020-01)",
        "3GPP TS 25.212 version 10.1.0 Release 10\n%d",
        "Page %d of 110",
        "ETSI\n%d\nETSI TS 125 212",
        "Note 1: the words are sent from left to right, as in clause %d.",
        "# checked on day %d",
        "Table 1 (continued)"};
    while (chance(page, 6)) {
        g_string_append_printf(page->text, PICK(page, lines),
                               1 + (int)cbw_random_below(page->random, chance(page, 2) ? 12 : 120));
        g_string_append_c(page->text, '\n');
    }
}

static void write_header(const Page *page) {
    static const char *const headings[] = {"", "i", "Name", "Message", "Message"};
    g_string_append(page->text, page->syntax.start);
    for (size_t half = 0; half <= page->halves; half++) {
        g_string_append_printf(page->text, "%s%s", half ? page->syntax.between : "",
                               headings[page->labels]);
        for (size_t k = page->labels == SPLIT_FEEDBACK ? 2 : 0; k; k--)
            g_string_append(page->text, page->syntax.between);
        for (size_t k = 0; k < (page->joined ? 1 : page->book->length); k++)
            g_string_append_printf(page->text, page->joined ? "%sCodeword" : "%sw%zu",
                                   k || page->labels ? page->syntax.between : "", k);
    }
    g_string_append(page->text, page->syntax.end);
}

static void write_table(Page *page) {
    static const Syntax syntaxes[] = {
        {"", ",", "\n"},        {"", ";", "\r\n"},     {"", "\t", "\n"},       {"", " ", "\n"},
        {"  ", "   ", "\n\n"},  {"| ", " | ", " |\n"}, {"", " & ", " \\\\\n"}, {"", " \n", " \n"},
        {"\t", "\n\t", "\n\n"}, {"", " ", " "}};
    static const char *const captions[] = {
        "", "Table 2\n", "Table 10: Words of the (10, 1) code, when the count is 0 or 1\n",
        "Proposal 1\n\n"};
    page->syntax = PICK(page, syntaxes);
    const bool streamed = strchr(page->syntax.between, '\n') || !strchr(page->syntax.end, '\n');
    page->labels = streamed && page->labels < NAMES ? FEEDBACK : page->labels;
    page->halves = page->labels >= NAMES && chance(page, 5);
    g_string_append(page->text, PICK(page, captions));
    if (chance(page, 2))
        write_header(page);
    for (size_t i = 0; i < page->book->size; i++) {
        const bool right = page->halves && i % 2,
                   left = page->halves && !right && i + 1 < page->book->size;
        g_autofree char *label = label_of(page, i, false);
        g_string_append_printf(page->text, "%s%s%s",
                               right ? page->syntax.between : page->syntax.start,
                               page->labels ? label : "", page->labels ? page->syntax.between : "");
        write_word(page, i, page->syntax.between);
        g_string_append(page->text, left ? "" : page->syntax.end);
        if (!left && strchr(page->syntax.end, '\n'))
            write_clutter(page);
    }
}

static void write_literal(Page *page) {
    static const struct {
        const char *opening, *closing;
        Syntax row;
    } forms[] = {{"static const int c[][N] = {\n", "};\n", {"  {", ", ", "}, // row 1\n"}},
                 {"std::array<Row, 10> c = {{", "}};", {"{", ",", "},\n"}},
                 {"% 1 0 1\nc = [", "];\nd = c(1, :);\n", {"", " ", ";\n"}},
                 {">>> c\narray([", "], dtype=int8)\n>>> ", {"[", ", ", "],\n"}},
                 {"gap> c;\n[ ", "]", {"[ ", " ", " ], "}},
                 {"sage: c\n", "", {"[", " ", "]\n"}},
                 {"$C = \\begin{pmatrix}\n", "\\end{pmatrix}$", {"", " & ", " \\\\\n"}}};
    const size_t form = cbw_random_below(page->random, G_N_ELEMENTS(forms));
    page->labels = NO_LABELS;
    g_string_append(page->text, forms[form].opening);
    for (size_t i = 0; i < page->book->size; i++) {
        g_string_append(page->text, forms[form].row.start);
        write_word(page, i, forms[form].row.between);
        g_string_append(page->text, forms[form].row.end);
    }
    g_string_append(page->text, forms[form].closing);
}

static char *expected_outcome(const Page *page) {
    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < page->book->size; i++) {
        g_autofree char *label = label_of(page, i, true), *word = cbw_book_word_text(page->book, i);
        g_string_append_printf(text, "%s%s,%s", i ? " " : "", label, word);
    }
    return g_string_free(text, false);
}

TEST(a_random_book_in_a_random_layout_is_read_or_refused_but_never_misread) {
    CbwRandom random = cbw_random_create(13, CBW_STREAM_SEARCH, 0);
    size_t whole = 0, read = 0, misread = 0;
    for (size_t trial = 0; trial < effort(20000); trial++) {
        const size_t length = 4 + cbw_random_below(&random, LONGEST_WORD - 3),
                     size = 3 + cbw_random_below(&random, MOST_WORDS - 2);
        g_autoptr(CbwBook) book = random_book(&random, length, size);
        g_autoptr(GString) text = g_string_new(NULL);
        Page page = {&random, book, (LabelStyle)cbw_random_below(&random, LABEL_STYLES),
                     .text = text};
        page.joined = chance(&page, 3);
        page.signs = !page.joined && chance(&page, 4);
        page.damaged = cbw_random_below(&random, 3 * size);
        (chance(&page, 4) ? write_literal : write_table)(&page);
        g_autofree char *outcome = reading_outcome(text, &(CbwReading){"in"}),
                        *expected = expected_outcome(&page);
        const bool right = g_str_equal(outcome, expected);
        if (!right && !g_str_has_prefix(outcome, "in:") && misread++ < 10)
            print_error("%s\nis read as %s\n\n", text->str, outcome);
        whole += page.damaged >= size;
        read += page.damaged >= size && right;
    }
    print_message("# %zu of %zu undamaged layouts read; %zu misread\n", read, whole, misread);
    assert_int_equal(misread, 0);
    assert_true(10 * read >= 9 * whole);
}
