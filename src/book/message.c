#include "book/message.h"

#include "base/capacity.h"

#include <glib.h>

CbwMessage cbw_message_parse(const char *label) {
    if (g_str_equal(label, "PRE") || g_str_equal(label, "POST"))
        return (CbwMessage){.kind = label[1] == 'R' ? CBW_PRE : CBW_POST};
    CbwMessage message = {.kind = CBW_FEEDBACK};
    do {
        const size_t letters = strspn(label, "AND");
        if (letters < 1 || letters > 2 || message.carriers == CBW_MAX_CARRIERS)
            return (CbwMessage){.kind = CBW_PLAIN};
        for (size_t block = 0; block < letters; block++) {
            const uint32_t bit = 1U << (2 * (size_t)message.carriers + block);
            message.ack |= label[block] == 'A' ? bit : 0;
            message.nack |= label[block] == 'N' ? bit : 0;
        }
        message.carriers++;
        label += letters;
    } while (*label++ == '/');
    return label[-1] ? (CbwMessage){.kind = CBW_PLAIN} : message;
}

char *cbw_message_label(CbwMessage message) {
    GString *label = g_string_new(NULL);
    for (size_t carrier = 0; carrier < message.carriers; carrier++) {
        g_string_append(label, carrier ? "/" : "");
        for (size_t block = 0; block < MAX(1, cbw_message_blocks(message, carrier)); block++) {
            const uint32_t bit = 1U << (2 * carrier + block);
            g_string_append(label, message.ack & bit ? "A" : message.nack & bit ? "N" : "D");
        }
    }
    return g_string_free(label, false);
}
