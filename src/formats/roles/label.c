#include "base/text.h"
#include "book/message.h"
#include "formats/roles/roles.h"

enum { LONGEST_LABEL = 160 };

char *cbw_label_normalise(const char *text) {
    static const char *const words[] = {"ACK", "NACK", "NAK", "DTX", NULL};
    if (strnlen(text, LONGEST_LABEL) == LONGEST_LABEL)
        return NULL;
    g_autoptr(GString) label = g_string_new(NULL), token = g_string_new(NULL);
    for (const char *at = text;; at = g_utf8_next_char(at)) {
        const gunichar c = g_utf8_get_char(at);
        const bool gap = !c || (c < 128 && strchr("/-_ ,()\n", (int)c)) || c == 0x2212 ||
                         g_unichar_type(c) == G_UNICODE_DASH_PUNCTUATION;
        if (!gap) {
            g_string_append_unichar(token, g_unichar_toupper(c));
        } else if (token->len) {
            g_string_truncate(token, cbw_text_find(token->str, words) < 0 ? token->len : 1);
            g_string_append(g_string_append(label, label->len ? "/" : ""), token->str);
            g_string_truncate(token, 0);
        }
        if (!c)
            break;
    }
    return cbw_message_parse(label->str).kind == CBW_PLAIN ? NULL : g_strdup(label->str);
}

bool cbw_cell_is_feedback(const CbwCell *cell) {
    g_autofree char *label = cell->kind == CBW_CELL_TEXT ? cbw_label_normalise(cell->text) : NULL;
    return label != NULL;
}

size_t cbw_row_label_room(CbwRow row) {
    size_t states = 0;
    if (cbw_row_count(row).texts > CBW_MAX_HSDPA_CARRIERS)
        EACH_CELL (cell, row)
            states += cbw_cell_is_feedback(cell);
    return CLAMP(states, CBW_MAX_HSDPA_CARRIERS, CBW_MAX_CARRIERS);
}
