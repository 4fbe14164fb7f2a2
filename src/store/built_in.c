#include "store/built_in.h"

#include "book/derive.h"
#include "formats/read.h"

const CbwBuiltIn *cbw_built_in_find(const char *name) {
    for (const CbwBuiltIn *book = cbw_built_in_books; book->name; book++)
        if (g_str_equal(book->name, name))
            return book;
    return NULL;
}

CbwBook *cbw_built_in_open(const char *name) {
    const CbwBuiltIn *book = cbw_built_in_find(name);
    return book ? cbw_format_read_text((const char *)book->text, name, NULL) : NULL;
}

GPtrArray *cbw_built_in_list(void) {
    GPtrArray *books = cbw_book_array();
    for (const CbwBuiltIn *book = cbw_built_in_books; book->name; book++)
        g_ptr_array_add(books, cbw_built_in_open(book->name));
    return books;
}

static bool answers_for(const CbwBook *book, const CbwBook *other) {
    for (size_t i = 0; i < other->size; i++)
        if (!cbw_message_is_marker(other->entries[i].message) &&
            !cbw_book_find(book, other->entries[i].label))
            return false;
    return true;
}

GPtrArray *cbw_built_in_published_like(const CbwBook *book) {
    GPtrArray *books = book->carriers ? cbw_built_in_list() : cbw_book_array();
    for (guint i = books->len; i-- > 0;) {
        const CbwBook *other = books->pdata[i];
        if (g_str_has_prefix(other->source, "cbw ") || other->ternary ||
            !answers_for(other, book) || !answers_for(book, other))
            g_ptr_array_remove_index(books, i);
    }
    return books;
}

CbwBook *cbw_built_in_base_for(const CbwBook *book) {
    const bool fits = book->length == CBW_MARKER_LENGTH && !book->ternary && book->carriers;
    return fits ? cbw_built_in_open(book->carriers > 2 ? "rel8-dc" : "rel6") : NULL;
}
