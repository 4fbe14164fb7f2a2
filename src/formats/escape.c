#include "formats/escape.h"

#include <stdbool.h>

static bool looks_like_formula(const char *text) {
    text += strspn(text, "'");
    return *text && strchr("=+-@", *text);
}

void cbw_escape_csv(GString *out, const char *text) {
    const bool like_comment = g_str_has_prefix(text, "//") || g_str_has_prefix(text, "<!--") ||
                              g_str_has_prefix(text, "sep=");
    const char *quote = like_comment || strpbrk(text, ",;|\"#%\\") ? "\"" : "";
    g_string_append(g_string_append(out, quote), looks_like_formula(text) ? "'" : "");
    for (; *text; text++)
        g_string_append_c(*text == '"' ? g_string_append_c(out, '"') : out, *text);
    g_string_append(out, quote);
}

const char *cbw_unescape_csv(const char *text) {
    return text + (*text == '\'' && looks_like_formula(text));
}

void cbw_escape_xml(GString *out, const char *text) {
    g_autofree char *escaped = g_markup_escape_text(text, -1);
    g_string_append(out, escaped);
}

void cbw_escape_markdown(GString *out, const char *text) {
    for (; *text; text++)
        g_string_append_c(strchr("\\`*_[]<>|&#~$", *text) ? g_string_append_c(out, '\\') : out,
                          *text);
}

static const struct {
    char character;
    const char *command;
} latex_names[] = {{'\\', "\\textbackslash{}"},
                   {'~', "\\textasciitilde{}"},
                   {'^', "\\textasciicircum{}"},
                   {'<', "\\textless{}"},
                   {'>', "\\textgreater{}"},
                   {'|', "\\textbar{}"},
                   {'[', "{[}"},
                   {'*', "{*}"}};

void cbw_escape_latex(GString *out, const char *text) {
    for (; *text; text++) {
        size_t i = 0;
        while (i < G_N_ELEMENTS(latex_names) && latex_names[i].character != *text)
            i++;
        if (i < G_N_ELEMENTS(latex_names))
            g_string_append(out, latex_names[i].command);
        else
            g_string_append_c(strchr("&%$#_{}", *text) ? g_string_append_c(out, '\\') : out, *text);
        const bool ligature = text[1] == '`' || (text[0] == text[1] && strchr("-,'", *text));
        g_string_append(out, ligature ? "{}" : "");
    }
}

/* Each is a character, and its command in mathematics. */
static const char latex_symbols[] =
    "α\\alpha β\\beta γ\\gamma δ\\delta ε\\varepsilon ϵ\\epsilon ζ\\zeta η\\eta θ\\theta ι\\iota "
    "κ\\kappa λ\\lambda μ\\mu ν\\nu ξ\\xi οo π\\pi ρ\\rho ς\\varsigma σ\\sigma τ\\tau υ\\upsilon "
    "φ\\varphi ϕ\\phi χ\\chi ψ\\psi ω\\omega Γ\\Gamma Δ\\Delta Θ\\Theta Λ\\Lambda Ξ\\Xi Π\\Pi "
    "Σ\\Sigma Υ\\Upsilon Φ\\Phi Ψ\\Psi Ω\\Omega ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX "
    "−- ⁻^- ∓\\mp ≤\\leq ≥\\geq ≠\\neq ≈\\approx ∼\\sim ≡\\equiv ≪\\ll ≫\\gg ∝\\propto ∞\\infty "
    "∑\\sum ∏\\prod ∫\\int √\\surd ∂\\partial ∆\\Delta ∇\\nabla ∈\\in ∉\\notin ⊂\\subset "
    "⊆\\subseteq ∪\\cup ∩\\cap ∅\\emptyset ⊕\\oplus ⊗\\otimes ⋅\\cdot ′' ⇒\\Rightarrow "
    "⇔\\Leftrightarrow ↔\\leftrightarrow ℓ\\ell ✓\\surd ";

/* Without a command, a character is set as the nearest ASCII, or else by its code. */
static void append_stand_in(GString *out, const char *character) {
    const gunichar c = g_utf8_get_char(character);
    const char *symbol = strstr(latex_symbols, character);
    g_autofree char *plain = g_utf8_normalize(character, -1, G_NORMALIZE_NFKC),
                    *ascii = g_str_to_ascii(plain, "C");
    if (symbol) {
        symbol += strlen(character);
        g_string_append_printf(out, "\\ensuremath{%.*s}", (int)strcspn(symbol, " "), symbol);
    } else if (strchr(ascii, '?')) {
        g_string_append_printf(out, "{[}U+%04X]", c);
    } else {
        g_string_append(out, c < 0x2070 || c > 0x209f ? "{"
                             : c < 0x2080             ? "\\textsuperscript{"
                                                      : "\\textsubscript{");
        cbw_escape_latex(out, ascii);
        g_string_append_c(out, '}');
    }
}

void cbw_latex_declare(GString *out, const char *text) {
    g_autoptr(GHashTable) declared = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (; *text; text = g_utf8_next_char(text)) {
        char *character = *text & 0x80 ? g_utf8_substring(text, 0, 1) : NULL;
        if (!character || !g_hash_table_add(declared, character))
            continue;
        g_string_append_printf(
            out, "\\expandafter\\providecommand\\csname u8:\\detokenize{%s}\\endcsname{",
            character);
        append_stand_in(out, character);
        g_string_append(out, "}" CBW_LATEX_ASIDE);
    }
}

const char *cbw_unescape_latex(GString *out, const char *text) {
    for (size_t i = 0; i < G_N_ELEMENTS(latex_names); i++)
        if (!strncmp(text, latex_names[i].command, strlen(latex_names[i].command))) {
            g_string_append_c(out, latex_names[i].character);
            return text + strlen(latex_names[i].command);
        }
    if (*text == '\\' && g_ascii_isalpha(text[1]))
        return text + 1 + strspn(text + 1, G_CSET_a_2_z G_CSET_A_2_Z);
    if (*text == '\\' && g_ascii_ispunct(text[1]))
        g_string_append_c(out, *++text);
    else if (!strchr("{}$", *text))
        g_string_append_c(out, (char)(*text == '~' ? ' ' : *text));
    return text + 1;
}
