#include "book/unknown_label.h"

#include "base/text.h"

void *cbw_book_fail_label(const CbwBook *book, const char *label, GError **error) {
    g_autofree const char **labels = g_new0(const char *, book->size + 1);
    for (size_t i = 0; i < book->size; i++)
        labels[i] = book->entries[i].label;
    g_autofree char *suggestion = cbw_text_suggestion(label, labels);
    return *suggestion || !book->size
               ? cbw_fail_null(error, "%s has no message '%s'%s", book->name, label, suggestion)
               : cbw_fail_null(error, "%s has no message '%s'; its first is '%s'", book->name,
                               label, labels[0]);
}
