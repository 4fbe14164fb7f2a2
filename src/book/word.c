#include "book/word.h"

#include "base/capacity.h"

#include <glib.h>

int cbw_word_symbol(const CbwWord *word, size_t position) {
    const uint64_t bit = UINT64_C(1) << position % 64;
    return word->silent[position / 64] & bit ? 0 : word->minus[position / 64] & bit ? -1 : 1;
}

void cbw_word_set(CbwWord *word, size_t position, int symbol) {
    const uint64_t bit = UINT64_C(1) << position % 64;
    const size_t half = position / 64;
    word->minus[half] = (word->minus[half] & ~bit) | (symbol < 0 ? bit : 0);
    word->silent[half] = (word->silent[half] & ~bit) | (symbol == 0 ? bit : 0);
}

bool cbw_word_equal(const CbwWord *a, const CbwWord *b) {
    return memcmp(a, b, sizeof *a) == 0;
}

size_t cbw_word_energy(const CbwWord *word, size_t length) {
    return length -
           (size_t)(__builtin_popcountll(word->silent[0]) + __builtin_popcountll(word->silent[1]));
}

char *cbw_word_text(const CbwWord *word, size_t length, bool ternary) {
    GString *text = g_string_sized_new(length);
    for (size_t k = 0; k < length; k++) {
        const int symbol = cbw_word_symbol(word, k);
        if (ternary)
            g_string_append_printf(text, symbol ? "%s%+d" : "%s%d", k ? " " : "", symbol);
        else
            g_string_append_c(text, symbol < 0 ? '1' : '0');
    }
    return g_string_free(text, false);
}

size_t cbw_word_parse_bits(const char *text, CbwWord *word) {
    const size_t length = strspn(text, "01");
    if (text[length] || length > CBW_MAX_LENGTH)
        return 0;
    *word = (CbwWord){0};
    for (size_t k = 0; k < length; k++)
        cbw_word_set(word, k, text[k] == '1' ? -1 : 1);
    return length;
}
