#include "formats/write.h"

#include "base/text.h"
#include "formats/escape.h"
#include "formats/properties.h"

const char *const cbw_book_format_names[] = {"cbw", "csv",    "json",  "markdown", "latex",
                                             "c",   "matlab", "numpy", NULL};
const char *const cbw_book_format_extensions[] = {"cbw", "csv", "json", "md", "tex",
                                                  "h",   "m",   "py",   NULL};

static const char *word_heading(const CbwBook *book) {
    return book->ternary ? "symbols" : "bits";
}

typedef struct {
    const char *start, *between, *end, *under_header;
    void (*escape)(GString *out, const char *text);
} TableSyntax;

static void write_table(GString *out, const CbwBook *book, TableSyntax syntax, bool priors) {
    g_string_append_printf(out, "%slabel%s%s%s%s\n%s", syntax.start, syntax.between,
                           word_heading(book), priors ? ",prior" : "", syntax.end,
                           syntax.under_header);
    for (size_t i = 0; i < book->size; i++) {
        g_autofree char *word = cbw_book_word_text(book, i);
        g_autofree char *prior = priors ? cbw_text_from_number(book->entries[i].prior) : NULL;
        syntax.escape(g_string_append(out, syntax.start), book->entries[i].label);
        g_string_append_printf(out, "%s%s%s%s%s\n", syntax.between, word, prior ? "," : "",
                               prior ? prior : "", syntax.end);
    }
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
            g_string_append_printf(out, book->ternary && symbol ? "%s%+d" : "%s%d",
                                   k ? syntax.between : "", book->ternary ? symbol : symbol < 0);
        }
        g_string_append_printf(out, "%s\n", syntax.row_end);
    }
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
    g_string_append_printf(out, "};\n\nstatic const signed char book_%s_words[%zu][%zu] = {\n",
                           name, book->size, book->length);
    write_matrix(out, book, syntax);
    g_string_append(out, "};\n");
}

static void write_matlab(GString *out, const CbwBook *book) {
    const CodeSyntax syntax = {"%", "'", "", "", " ", ""};
    cbw_properties_write_comment(out, book, syntax.comment, "");
    write_labels(g_string_append(out, "labels = {\n"), book, syntax, "'");
    write_matrix(g_string_append(out, "};\nwords = [\n"), book, syntax);
    g_string_append(out, "];\n");
}

static void write_numpy(GString *out, const CbwBook *book) {
    const CodeSyntax syntax = {"#", "\"", ",", "[", ", ", "],"};
    cbw_properties_write_comment(out, book, syntax.comment, "");
    write_labels(g_string_append(out, "import numpy as np\n\nlabels = [\n"), book, syntax, "\"\\");
    write_matrix(g_string_append(out, "]\nwords = np.array([\n"), book, syntax);
    g_string_append(out, "], dtype=np.int8)\n");
}

json_t *cbw_format_json(const CbwBook *book) {
    json_t *root = cbw_properties_of(book), *words = cbw_json_child(root, "words", json_array());
    for (size_t i = 0; i < book->size; i++) {
        g_autofree char *word = cbw_book_word_text(book, i);
        json_array_append_new(
            words, json_pack("{ss ss}", "label", book->entries[i].label, word_heading(book), word));
    }
    return root;
}

static void write_json(GString *out, const CbwBook *book) {
    g_autoptr(json_t) root = cbw_format_json(book);
    g_autofree char *text = json_dumps(root, JSON_INDENT(2));
    g_string_append_printf(out, "%s\n", text);
}

GString *cbw_format_write(const CbwBook *book, CbwBookFormat format) {
    GString *out = g_string_new(NULL);
    const TableSyntax csv = {"", ",", "", "", cbw_escape_csv};
    switch (format) {
    case CBW_BOOK_NATIVE:
        cbw_properties_write_native(out, book);
        write_table(out, book, csv, book->own_priors);
        break;
    case CBW_BOOK_CSV:
        write_table(out, book, csv, false);
        break;
    case CBW_BOOK_JSON:
        write_json(out, book);
        break;
    case CBW_BOOK_MARKDOWN:
        cbw_properties_write_comment(out, book, "<!--", " -->\n");
        write_table(out, book,
                    (TableSyntax){"| ", " | ", " |", "| --- | --- |\n", cbw_escape_markdown},
                    false);
        break;
    case CBW_BOOK_LATEX:
        cbw_properties_write_comment(out, book, "%", "\n\\begin{tabular}{ll}\n\\hline");
        write_table(out, book, (TableSyntax){"", " & ", " \\\\", "\\hline\n", cbw_escape_latex},
                    false);
        g_string_append(out, "\\hline\n\\end{tabular}\n");
        break;
    case CBW_BOOK_C:
        write_c(out, book);
        break;
    case CBW_BOOK_MATLAB:
        write_matlab(out, book);
        break;
    case CBW_BOOK_NUMPY:
        write_numpy(out, book);
        break;
    }
    return out;
}

bool cbw_format_csv_loses(const CbwBook *book) {
    return book->symbol_energy != 1 || book->own_priors || book->times[0] > 0;
}
