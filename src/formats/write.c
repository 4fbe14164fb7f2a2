#include "formats/write.h"

#include "base/text.h"
#include "formats/escape.h"
#include "formats/properties.h"
#include "formats/read.h"

const char *const cbw_book_format_names[] = {"cbw", "csv",    "json",  "markdown", "latex",
                                             "c",   "matlab", "numpy", NULL};
const char *const cbw_book_format_extensions[] = {"cbw", "csv", "json", "md", "tex",
                                                  "h",   "m",   "py",   NULL};

const char *cbw_format_word_heading(const CbwBook *book) {
    return book->ternary || book->real ? "symbols" : "bits";
}

static bool has_power_column(const CbwBook *book) {
    return book->shaped && !book->real;
}

/* 1 and 10 would read as bits. */
static void append_real(GString *out, double value) {
    g_autofree char *text = cbw_text_from_number(value == 0 ? 0 : value);
    g_string_append(g_string_append(out, value == 1 ? "+" : ""), text);
    g_string_append(out, fabs(value) > 1 && !strpbrk(text, ".e") ? ".0" : "");
}

char *cbw_format_word(const CbwBook *book, size_t index) {
    if (!book->real)
        return cbw_book_word_text(book, index);
    GString *text = g_string_new(NULL);
    for (size_t k = 0; k < book->length; k++)
        append_real(g_string_append(text, k ? " " : ""), book->entries[index].symbols[k]);
    return g_string_free(text, false);
}

static void append_number(GString *out, const char *before, double value) {
    g_autofree char *text = cbw_text_from_number(value);
    g_string_append(g_string_append(out, before), text);
}

typedef struct {
    const char *start, *between, *end, *under_header;
    void (*escape)(GString *out, const char *text);
} TableSyntax;

static void write_table(GString *out, const CbwBook *book, TableSyntax syntax, bool priors) {
    const bool powers = has_power_column(book);
    g_string_append_printf(out, "%slabel%s%s%s%s%s%s\n%s", syntax.start, syntax.between,
                           cbw_format_word_heading(book), powers ? syntax.between : "",
                           powers ? "power" : "", priors ? ",prior" : "", syntax.end,
                           syntax.under_header);
    for (size_t i = 0; i < book->size; i++) {
        g_autofree char *word = cbw_format_word(book, i);
        syntax.escape(g_string_append(out, syntax.start), book->entries[i].label);
        g_string_append(g_string_append(out, syntax.between), word);
        if (powers)
            append_number(out, syntax.between, book->entries[i].power);
        if (priors)
            append_number(out, syntax.between, book->entries[i].prior);
        g_string_append_printf(out, "%s\n", syntax.end);
    }
}

static const TableSyntax csv = {"", ",", "", "", cbw_escape_csv};

static void write_native(GString *out, const CbwBook *book) {
    cbw_properties_write_native(out, book);
    write_table(out, book, csv, book->own_priors);
}

static void write_csv(GString *out, const CbwBook *book) {
    write_table(out, book, csv, cbw_format_csv_has_priors(book));
}

static void write_markdown(GString *out, const CbwBook *book) {
    const char *rule = has_power_column(book) ? "| --- | --- | --- |\n" : "| --- | --- |\n";
    cbw_properties_write_comment(out, book, "<!--", " -->\n");
    write_table(out, book, (TableSyntax){"| ", " | ", " |", rule, cbw_escape_markdown}, false);
}

/* A tabular cannot break between pages, and a longtable would need a package. So a long book is
 * several of them, and a long word takes several lines. */
static void write_latex(GString *out, const CbwBook *book) {
    enum { PAGE_LINES = 36, WORD_COLUMNS = 48 };
    static const char next_line[] = " }\\hbox{\\strut{}";
    g_autoptr(GString) rows = g_string_new(NULL);
    g_autofree char *opening = g_strdup_printf(
                        "\\begin{tabular}{ll%s}\n\\hline\nlabel & %s%s \\\\\n\\hline",
                        has_power_column(book) ? "l" : "", cbw_format_word_heading(book),
                        has_power_column(book) ? " & power" : ""),
                    *again = g_strdelimit(g_strdup(opening), "\n", ' ');
    for (size_t i = 0, used = 0; i < book->size; i++) {
        g_autofree char *word = cbw_format_word(book, i);
        g_auto(GStrv) lines = cbw_text_wrap(word, WORD_COLUMNS);
        g_autofree char *cell = g_strjoinv(next_line + !strchr(word, ' '), lines);
        if (used && used + g_strv_length(lines) > PAGE_LINES) {
            g_string_append_printf(rows, "\\hline\\end{tabular}\\par\\medskip%s%s", again,
                                   CBW_LATEX_ASIDE);
            used = 0;
        }
        used += g_strv_length(lines);
        cbw_escape_latex(rows, book->entries[i].label);
        g_string_append_printf(rows, lines[1] ? " & \\vtop{\\hbox{\\strut{}%s}}" : " & %s", cell);
        if (has_power_column(book))
            append_number(rows, " & ", book->entries[i].power);
        g_string_append(rows, " \\\\\n");
    }
    const bool foreign = !g_str_is_ascii(rows->str);
    cbw_properties_write_comment(out, book, "%", "");
    cbw_latex_declare(
        g_string_append(out, foreign ? "{\\fontencoding{T1}\\selectfont" CBW_LATEX_ASIDE : ""),
        rows->str);
    g_string_append_printf(out, "%s\n%s\\hline\n\\end{tabular}\n%s", opening, rows->str,
                           foreign ? "}" CBW_LATEX_ASIDE : "");
}

typedef struct {
    const char *comment, *quote, *after_label, *row_start, *between, *row_end;
} CodeSyntax;

static void write_labels(GString *out, const CbwBook *book, CodeSyntax syntax,
                         const char *escaped) {
    for (size_t i = 0; i < book->size; i++) {
        g_string_append_printf(out, "    %s", syntax.quote);
        for (const char *c = book->entries[i].label; *c; c++)
            g_string_append_printf(out, "%s%c",
                                   !strchr(escaped, *c)   ? ""
                                   : *syntax.quote == '"' ? "\\"
                                                          : syntax.quote,
                                   *c);
        g_string_append_printf(out, "%s%s\n", syntax.quote, syntax.after_label);
    }
}

static void write_matrix(GString *out, const CbwBook *book, CodeSyntax syntax) {
    for (size_t i = 0; i < book->size; i++) {
        g_string_append_printf(out, "    %s", syntax.row_start);
        for (size_t k = 0; k < book->length; k++) {
            const int symbol = cbw_word_symbol(&book->entries[i].word, k);
            g_string_append(out, k ? syntax.between : "");
            if (book->real)
                append_real(out, book->entries[i].symbols[k]);
            else
                g_string_append_printf(out, book->ternary && symbol ? "%+d" : "%d",
                                       book->ternary ? symbol : symbol < 0);
        }
        g_string_append_printf(out, "%s\n", syntax.row_end);
    }
}

static void write_powers(GString *out, const CbwBook *book, CodeSyntax syntax, const char *opening,
                         const char *closing) {
    if (!has_power_column(book))
        return;
    g_string_append_printf(out, "%s\n", opening);
    for (size_t i = 0; i < book->size; i++) {
        append_number(out, "    ", book->entries[i].power);
        g_string_append_printf(out, "%s\n", syntax.after_label);
    }
    g_string_append_printf(out, "%s\n", closing);
}

static void write_c(GString *out, const CbwBook *book) {
    const CodeSyntax syntax = {"//", "\"", ",", "{", ", ", "},"};
    g_autofree char *name =
        g_strcanon(g_ascii_strdown(book->name, 100), G_CSET_a_2_z G_CSET_DIGITS, '_');
    cbw_properties_write_comment(out, book, syntax.comment, "");
    g_string_append_printf(out,
                           "#pragma once\n\nstatic const char *const book_%s_labels[%zu] = {\n",
                           name, book->size);
    write_labels(out, book, syntax, "\"\\?");
    g_string_append_printf(out, "};\n\nstatic const %s book_%s_words[%zu][%zu] = {\n",
                           book->real ? "double" : "signed char", name, book->size, book->length);
    write_matrix(out, book, syntax);
    g_string_append(out, "};\n");
    g_autofree char *powers =
        g_strdup_printf("\nstatic const double book_%s_powers[%zu] = {", name, book->size);
    write_powers(out, book, syntax, powers, "};");
}

static void write_matlab(GString *out, const CbwBook *book) {
    const CodeSyntax syntax = {"%", "'", "", "", " ", ""};
    cbw_properties_write_comment(out, book, syntax.comment, "");
    write_labels(g_string_append(out, "labels = {\n"), book, syntax, "'");
    write_matrix(g_string_append(out, "};\nwords = [\n"), book, syntax);
    g_string_append(out, "];\n");
    write_powers(out, book, syntax, "powers = [", "];");
}

static void write_numpy(GString *out, const CbwBook *book) {
    const CodeSyntax syntax = {"#", "\"", ",", "[", ", ", "],"};
    cbw_properties_write_comment(out, book, syntax.comment, "");
    write_labels(g_string_append(out, "import numpy as np\n\nlabels = [\n"), book, syntax, "\"\\");
    write_matrix(g_string_append(out, "]\nwords = np.array([\n"), book, syntax);
    g_string_append(out, book->real ? "])\n" : "], dtype=np.int8)\n");
    write_powers(out, book, syntax, "powers = np.array([", "])");
}

json_t *cbw_format_json(const CbwBook *book) {
    json_t *root = cbw_properties_of(book);
    for (size_t i = 0; i < book->size; i++) {
        g_autofree char *word = cbw_format_word(book, i);
        cbw_json_append(
            root, "words",
            json_pack("{ss ss so*}", "label", book->entries[i].label, cbw_format_word_heading(book),
                      word, "power",
                      has_power_column(book) ? json_real(book->entries[i].power) : NULL));
    }
    return root;
}

static void write_json(GString *out, const CbwBook *book) {
    g_autoptr(json_t) root = cbw_format_json(book);
    g_autofree char *text = json_dumps(root, JSON_INDENT(2));
    g_string_append_printf(out, "%s\n", text);
}

GString *cbw_format_write(const CbwBook *book, CbwBookFormat format) {
    static void (*const writers[])(GString *, const CbwBook *) = {
        write_native, write_csv, write_json,   write_markdown,
        write_latex,  write_c,   write_matlab, write_numpy};
    GString *out = g_string_new(NULL);
    writers[format](out, book);
    return out;
}

static bool reads_back(const CbwBook *book, const GString *text, GError **error) {
    g_autoptr(GError) cause = NULL;
    g_autoptr(CbwBook) read = cbw_format_read(text, &(CbwReading){.origin = book->name}, &cause);
    return (read && read->size == book->size && read->length == book->length) ||
           cbw_fail(error, "the book is not written, as it could not be read back: %s",
                    cause ? cause->message : "it would have other words");
}

/* The native form holds everything, so it shows faults that another would pass over. */
GString *cbw_format_write_checked(const CbwBook *book, CbwBookFormat format, GError **error) {
    for (const CbwEntry *entry = book->entries; entry < book->entries + book->size; entry++)
        if (!isfinite(entry->power + entry->prior))
            return cbw_fail_null(error,
                                 "the book is not written, as it could not be read back: %s: "
                                 "a number of '%s' is not finite",
                                 book->name, entry->label);
    g_autoptr(GString) text = cbw_format_write(book, format),
                       native = format == CBW_BOOK_NATIVE ? NULL
                                                          : cbw_format_write(book, CBW_BOOK_NATIVE);
    return (!native || reads_back(book, native, error)) && reads_back(book, text, error)
               ? g_steal_pointer(&text)
               : NULL;
}

bool cbw_format_csv_has_priors(const CbwBook *book) {
    return book->own_priors && (book->shaped || book->scenario == CBW_SCENARIO_NR);
}

bool cbw_format_csv_loses(const CbwBook *book) {
    return book->symbol_energy != 1 || book->own_priors != cbw_format_csv_has_priors(book) ||
           book->times[0] > 0 || cbw_properties_format(book) > (book->shaped ? 2 : 1);
}
