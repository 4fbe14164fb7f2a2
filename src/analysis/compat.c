#include "analysis/compat.h"

static int nearest_first(const void *a, const void *b) {
    return (int)((const CbwApproach *)a)->distance - (int)((const CbwApproach *)b)->distance;
}

static void measure_guard(const CbwBook *book, const CbwBook *base, const CbwEntry *marker,
                          size_t wanted_guard, CbwCompatibility *findings) {
    for (size_t i = 0; i < book->size; i++) {
        const CbwEntry *own = &book->entries[i], *inherited = cbw_book_find(base, own->label);
        if (inherited && cbw_word_equal(&inherited->word, &own->word))
            continue;
        const CbwApproach approach = {own, marker, cbw_word_distance(&own->word, &marker->word)};
        findings->guard = MIN(findings->guard, approach.distance);
        if (approach.distance < wanted_guard)
            g_array_append_val(findings->too_close, approach);
    }
}

CbwCompatibility cbw_compatibility_check(const CbwBook *book, const CbwBook *base,
                                         size_t wanted_guard) {
    CbwCompatibility findings = {.mismatches = g_array_new(false, false, sizeof(CbwMismatch)),
                                 .guard = SIZE_MAX,
                                 .too_close = g_array_new(false, false, sizeof(CbwApproach))};
    const bool comparable = book->length == base->length;
    for (size_t i = 0; i < base->size; i++) {
        const CbwEntry *kept = &base->entries[i];
        const CbwMismatch pair = {kept, cbw_book_find(book, kept->label)};
        const bool marker = cbw_message_is_marker(kept->message);
        if (marker && comparable)
            measure_guard(book, base, kept, wanted_guard, &findings);
        if (marker && !pair.own)
            continue;
        findings.checked++;
        if (!pair.own || !comparable || !cbw_word_equal(&pair.own->word, &kept->word))
            g_array_append_val(findings.mismatches, pair);
    }
    g_array_sort(findings.too_close, nearest_first);
    return findings;
}

void cbw_compatibility_clear(CbwCompatibility *findings) {
    g_array_unref(findings->mismatches);
    g_array_unref(findings->too_close);
}
