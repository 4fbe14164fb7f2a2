#include "reports/findings.h"

#include "analysis/separation.h"
#include "reports/verdict.h"
#include "store/built_in.h"

/* Every word that is a marker's, or else the nearest. */
static const char *approaches_in_words(CbwPool *pool, const GArray *too_close) {
    const CbwApproach *all = (const CbwApproach *)too_close->data;
    if (all->distance)
        return cbw_pool_printf(pool, "%s is at distance %zu from %s", all->own->label,
                               all->distance, all->marker->label);
    g_autoptr(GPtrArray) items = g_ptr_array_new();
    for (const CbwApproach *near = all; near < all + too_close->len && !near->distance; near++)
        g_ptr_array_add(items, (void *)cbw_pool_printf(pool, "%s is the %s word", near->own->label,
                                                       near->marker->label));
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
        if (cbw_separation_nearest(book, i, g_array_set_size(twins, 0)) == 0) {
            cbw_section_conclusion(document, "%s sends %s and %s with the same word", book->name,
                                   book->entries[i].label,
                                   book->entries[g_array_index(twins, size_t, 0)].label);
            return;
        }
}

void cbw_section_findings(const CbwDocument *document, const CbwBook *book, const CbwBook *base,
                          size_t guard) {
    find_shared_word(document, book);
    base = base ? base : cbw_book_pooled(document->pool, cbw_built_in_base_for(book));
    if (!base || g_str_equal(base->name, book->name))
        return;
    g_auto(CbwCompatibility) findings = cbw_compatibility_check(book, base, guard);
    cbw_section_conclusion(document, "%s",
                           cbw_compatibility_verdict(document->pool, book, base, &findings))
        ->place =
        findings.mismatches->len || findings.too_close->len ? CBW_EVERYWHERE : CBW_ON_PAPER;
}
