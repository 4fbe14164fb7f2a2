/* The cases of tests/data/readings. Each has a title after "=== ", then "key: value" lines, "---"
 * and the input. "gives" is a pattern for the book or the error, and "doubt" one for the doubts. */
#include "base/text.h"
#include "tests/unit/formats.h"
#include "tests/unit/support.h"

#include <zip.h>

#define SCHEMAS "http://schemas.openxmlformats.org/"
#define NAMESPACES                                                                                 \
    " xmlns='" SCHEMAS "spreadsheetml/2006/main' xmlns:w='" SCHEMAS "wordprocessingml/2006/main'"  \
    " xmlns:m='" SCHEMAS "officeDocument/2006/math' xmlns:v='urn:schemas-microsoft-com:vml'"       \
    " xmlns:mc='" SCHEMAS "markup-compatibility/2006' xmlns:r='" SCHEMAS                           \
    "officeDocument/2006/relationships'"
#define RELATIONSHIP                                                                               \
    "<Relationship Id='%s' Type='" SCHEMAS "officeDocument/2006/relationships/%s' "                \
    "Target='%s.xml'/>"

/* A line "|a|b" is a table's row. A cell is text, or XML if it begins with "<". */
static void append_line(GString *xml, const char *line, bool word) {
    g_auto(GStrv) cells = g_strsplit(line, "|", -1);
    g_string_append(xml, *line != '|' ? line : word ? "<w:tr>" : "<row>");
    for (size_t i = 1; *line == '|' && cells[i]; i++)
        if (*cells[i] == '<')
            g_string_append_printf(
                xml, word && !strstr(cells[i], "<w:trPr") ? "<w:tc>%s</w:tc>" : "%s", cells[i]);
        else
            g_string_append_printf(xml,
                                   word ? "<w:tc><w:p><w:r><w:t>%s</w:t></w:r></w:p></w:tc>"
                                        : "<c t='inlineStr'><is><t>%s</t></is></c>",
                                   cells[i]);
    g_string_append(xml, *line != '|' ? "" : word ? "</w:tr>" : "</row>");
}

static void add_part(zip_t *archive, const char *name, const char *root, const char *content,
                     bool word) {
    GString *xml = g_string_new(NULL);
    g_auto(GStrv) lines = g_strsplit(content, "\n", -1);
    g_string_printf(xml, "<%s" NAMESPACES ">", root);
    for (size_t i = 0; lines[i]; i++)
        append_line(xml, lines[i], word);
    g_string_append_printf(xml, "</%s>", root);
    const size_t length = xml->len;
    assert_true(zip_file_add(archive, name,
                             zip_source_buffer(archive, g_string_free(xml, false), length, true),
                             0) >= 0);
}

/* "+++ TYPE" begins a further part. No part has its usual name, so only relationships find them. */
static void add_parts(zip_t *archive, const char *input, bool word) {
    g_auto(GStrv) parts = g_strsplit(input, "\n+++ ", -1);
    g_autoptr(GString) related = g_string_new(NULL), text = g_string_new(NULL);
    g_string_printf(text, RELATIONSHIP, "r", "officeDocument", "/in/main");
    add_part(archive, "_rels/.rels", "Relationships", text->str, word);
    g_string_printf(text, word ? "<w:body>\n%s\n</w:body>" : "%s", parts[0]);
    add_part(archive, word ? "in/main.xml" : "tab.xml", word ? "w:document" : "worksheet",
             text->str, word);
    if (!word)
        add_part(archive, "in/main.xml", "workbook", "<sheets><sheet name='S' r:id='s'/></sheets>",
                 word);
    g_string_printf(related, RELATIONSHIP, "s", "worksheet", "../tab");
    for (size_t i = 1; parts[i]; i++) {
        char *content = parts[i];
        const char *type = strsep(&content, "\n");
        g_string_append_printf(related, RELATIONSHIP, type, type, type);
        g_string_printf(text, "in/%s.xml", type);
        add_part(archive, text->str, type, content, word);
    }
    add_part(archive, "in/_rels/main.xml.rels", "Relationships", related->str, word);
}

static GString *package_of(const char *input, bool word) {
    zip_source_t *memory = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_source_keep(memory);
    zip_t *archive = zip_open_from_source(memory, ZIP_TRUNCATE, NULL);
    add_parts(archive, input, word);
    assert_int_equal(zip_close(archive) | zip_source_open(memory), 0);
    GString *bytes = g_string_set_size(g_string_new(NULL), 1 << 16);
    g_string_truncate(bytes, (size_t)zip_source_read(memory, bytes->str, bytes->len));
    zip_source_free(memory);
    return bytes;
}

/* The rest of the line after a key such as "\ngives: ", or the word after an option. */
static char *value_of(const char *head, const char *key) {
    const char *found = strstr(head, key), *value = found ? found + strlen(key) : "";
    return g_strndup(value, strcspn(value, *key == '-' ? " " : "\n"));
}

static CbwReading reading_of(const char *options) {
    g_autofree char *as = value_of(options, "--as "), *join = value_of(options, "--join "),
                    *table = value_of(options, "--table "), *pad = value_of(options, "--pad-to ");
    return (CbwReading){
        "in",
        .table = g_ascii_strtoull(table, NULL, 10),
        .pad_to = g_ascii_strtoull(pad, NULL, 10),
        .matrix = *as ? (CbwMatrixKind)cbw_text_find(as, cbw_matrix_names) : CBW_MATRIX_WORDS,
        .matrix_given = *as,
        .join = *join ? (CbwJoin)cbw_text_find(join, cbw_join_names) : CBW_JOIN_AUTO};
}

static bool case_holds(const char *head, const char *input) {
    g_autofree char *options = value_of(head, "\noptions: "),
                    *container = value_of(head, "\ncontainer: "),
                    *gives = value_of(head, "\ngives: "), *doubt = value_of(head, "\ndoubt: ");
    g_autoptr(GString) bytes =
        *container ? package_of(input, g_str_equal(container, "docx")) : g_string_new(input);
    g_autoptr(GPtrArray) doubts = g_ptr_array_new_with_free_func(g_free);
    CbwReading reading = reading_of(options);
    reading.doubts = doubts;
    g_autofree char *outcome = reading_outcome(bytes, &reading);
    g_ptr_array_add(doubts, NULL);
    g_autofree char *said = g_strjoinv("\n", (char **)doubts->pdata);
    const bool holds =
        g_pattern_match_simple(gives, outcome) && (!*doubt || g_pattern_match_simple(doubt, said));
    if (!holds)
        print_error("%s\nbut: %s\n%s\n", head, outcome, said);
    return holds;
}

static void assert_cases_hold(const char *name) {
    const char *data = g_getenv("CBW_TEST_DATA");
    g_autofree char *path = g_build_filename(data ? data : "tests/data", "readings", name, NULL),
                    *text = NULL;
    assert_true(g_file_get_contents(path, &text, NULL, NULL));
    g_auto(GStrv) cases = g_strsplit(text, "\n=== ", -1);
    size_t failures = 0;
    for (size_t i = 0; cases[i]; i++) {
        g_auto(GStrv) parts = g_strsplit(cases[i], "\n---\n", 2);
        failures += !case_holds(parts[0], parts[1]);
    }
    assert_true(g_strv_length(cases) > 1);
    assert_int_equal(failures, 0);
}

TEST(tables_from_specifications_and_spreadsheets) {
    assert_cases_hold("tables.txt");
}

TEST(matrices_from_programs_and_printouts) {
    assert_cases_hold("matrices.txt");
}

TEST(word_and_excel_files_as_they_display) {
    assert_cases_hold("office.txt");
}

TEST(powers_real_symbols_and_eleven_ack_bits) {
    assert_cases_hold("shaped.txt");
}
