#include "analysis/separation.h"
#include "reports/sections.h"
#include "store/built_in.h"

enum { LISTED_FINDINGS = 30 };

const CbwBook *cbw_base_or_usual(CbwPool *pool, const CbwBook *base, const CbwBook *book) {
    return base ? base : cbw_book_pooled(pool, cbw_built_in_base_for(book));
}

static const char *approach_in_words(CbwPool *pool, const CbwApproach *near) {
    const char *own = near->own->label, *marker = near->marker->label;
    return near->distance
               ? cbw_pool_printf(pool, "%s is at distance %zu from %s", own, near->distance, marker)
               : cbw_pool_printf(pool, "%s is the %s word", own, marker);
}

/* Every word that is a marker's, or else the nearest. */
static const char *approaches_in_words(CbwPool *pool, const GArray *too_close) {
    const CbwApproach *all = (const CbwApproach *)too_close->data;
    g_autoptr(GPtrArray) items = g_ptr_array_new();
    for (guint i = 0; i < too_close->len && (!i || !all[i].distance); i++)
        g_ptr_array_add(items, (void *)approach_in_words(pool, &all[i]));
    return cbw_list_in_words(pool, items);
}

const char *cbw_compatibility_verdict(CbwPool *pool, const CbwBook *book, const CbwBook *base,
                                      const CbwCompatibility *findings) {
    const guint lost = findings->mismatches->len;
    const char *words =
        lost ? cbw_pool_printf(pool, "%s changes or lacks %u of the %zu words of %s", book->name,
                               lost, findings->checked, base->name)
             : cbw_pool_printf(pool, "%s keeps the words of %s", book->name, base->name);
    if (findings->too_close->len)
        return cbw_pool_printf(pool, "%s, %s its guard is only %zu: %s", words,
                               lost ? "and" : "but", findings->guard,
                               approaches_in_words(pool, findings->too_close));
    return lost || findings->guard == SIZE_MAX
               ? words
               : cbw_pool_printf(pool, "%s, with a guard of %zu", words, findings->guard);
}

static void find_shared_word(const CbwDocument *document, const CbwBook *book) {
    const CbwSpectrum spectrum = cbw_spectrum_count(book);
    if (book->size < 2 || cbw_separation_least(book, &spectrum) > 0)
        return;
    g_autoptr(GArray) twins = g_array_new(false, false, sizeof(size_t));
    for (size_t i = 0; i < book->size; i++)
        if (cbw_nearest_distance(book, i, book->shaped, g_array_set_size(twins, 0)) == 0) {
            cbw_section_conclusion(document, "%s sends %s and %s with the same word", book->name,
                                   book->entries[i].label,
                                   book->entries[g_array_index(twins, size_t, 0)].label);
            return;
        }
}

void cbw_section_findings(const CbwDocument *document, const CbwBook *book, const CbwBook *base,
                          size_t guard) {
    find_shared_word(document, book);
    base = cbw_base_or_usual(document->pool, base, book);
    if (!base || g_str_equal(base->name, book->name))
        return;
    g_auto(CbwCompatibility) findings = cbw_compatibility_check(book, base, guard);
    cbw_section_conclusion(document, "%s",
                           cbw_compatibility_verdict(document->pool, book, base, &findings))
        ->place =
        findings.mismatches->len || findings.too_close->len ? CBW_EVERYWHERE : CBW_ON_PAPER;
}

static void add_mismatches(const CbwDocument *document, const CbwBook *book, const CbwBook *base,
                           const CbwCompatibility *findings) {
    if (!findings->mismatches->len)
        cbw_document_add(document, CBW_PARAGRAPH,
                         "Compatible with %s: all %zu of its messages keep their words.",
                         base->name, findings->checked);
    else
        cbw_document_add(document, CBW_PARAGRAPH,
                         "Not compatible with %s: %u of its %zu messages lose their words.",
                         base->name, findings->mismatches->len, findings->checked);
    for (guint i = 0; i < findings->mismatches->len; i++) {
        const CbwMismatch *pair = &g_array_index(findings->mismatches, CbwMismatch, i);
        g_autofree char *expected = cbw_book_word_text(base, (size_t)(pair->base - base->entries));
        g_autofree char *found =
            pair->own ? cbw_book_word_text(book, (size_t)(pair->own - book->entries)) : NULL;
        const char *label = (pair->own ? pair->own : pair->base)->label;
        cbw_json_append(
            document->data, "mismatches",
            json_pack("{ss ss? ss}", "label", label, "bits", found, "expected", expected));
        if (i < LISTED_FINDINGS)
            cbw_document_add(document, CBW_PARAGRAPH, "%s is %s, where %s has %s.", label,
                             found ? found : "missing", base->name, expected);
    }
}

void cbw_section_compatibility(const CbwDocument *document, const CbwBook *book,
                               const CbwBook *base, const CbwCompatibility *findings,
                               size_t wanted_guard) {
    cbw_document_put(document, "{ss sb so sb s[] s[]}", "base", base->name, "compatible",
                     !findings->mismatches->len, "guard", cbw_json_size(findings->guard),
                     "guard_kept", !findings->too_close->len, "mismatches", "too_close");
    add_mismatches(document, book, base, findings);
    if (findings->too_close->len)
        cbw_document_add(
            document, CBW_PARAGRAPH,
            "The guard is %zu, under the %zu wanted: new words come too close to PRE or POST.",
            findings->guard, wanted_guard);
    else if (findings->guard != SIZE_MAX)
        cbw_document_add(document, CBW_PARAGRAPH,
                         "The guard is %zu: every new word is at least that far from PRE and POST.",
                         findings->guard);
    for (guint i = 0; i < findings->too_close->len; i++) {
        const CbwApproach *near = &g_array_index(findings->too_close, CbwApproach, i);
        cbw_json_append(document->data, "too_close",
                        json_pack("{ss ss sI}", "label", near->own->label, "marker",
                                  near->marker->label, "distance", (json_int_t)near->distance));
        if (i < LISTED_FINDINGS)
            cbw_document_add(document, CBW_PARAGRAPH, "%s.",
                             approach_in_words(document->pool, near));
    }
}
