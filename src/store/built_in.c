#include "store/built_in.h"

#include "book/derive.h"
#include "formats/read.h"

static const CbwBuiltIn *find_file(const char *name) {
    for (const CbwBuiltIn *file = cbw_built_in_books; file->name; file++)
        if (g_str_equal(file->name, name))
            return file;
    return NULL;
}

bool cbw_built_in_is_reserved(const char *name) {
    return find_file(name) && strstr((const char *)find_file(name)->text, "\n# Name: reserved\n");
}

/* Each file has a comment line such as "# Standing: proposed". */
CbwBook *cbw_built_in_open(const char *name) {
    const CbwBuiltIn *file = find_file(g_str_equal(name, "rel10-3c") ? "3c-patent" : name);
    if (!file)
        return NULL;
    CbwBook *book = cbw_format_read_text((const char *)file->text, name, NULL);
    cbw_book_set_text(&book->name, name);
    for (CbwStanding standing = 0; cbw_standing_names[standing]; standing++) {
        g_autofree char *line = g_strdup_printf("\n# Standing: %s\n", cbw_standing_names[standing]);
        book->standing = strstr((const char *)file->text, line) ? standing : book->standing;
    }
    return book;
}

GPtrArray *cbw_built_in_list(void) {
    GPtrArray *books = cbw_book_array();
    for (const CbwBuiltIn *book = cbw_built_in_books; book->name; book++)
        g_ptr_array_add(books, cbw_built_in_open(book->name));
    return books;
}

GPtrArray *cbw_built_in_published_like(const CbwBook *book) {
    GPtrArray *books = book->carriers ? cbw_built_in_list() : cbw_book_array();
    for (guint i = books->len; i-- > 0;) {
        const CbwBook *other = books->pdata[i];
        if (other->standing == CBW_OURS || other->ternary || !cbw_book_same_messages(book, other))
            g_ptr_array_remove_index(books, i);
    }
    return books;
}

CbwBook *cbw_built_in_base_for(const CbwBook *book) {
    const bool fits = book->length == CBW_MARKER_LENGTH && !book->ternary && book->carriers &&
                      !book->shaped && book->scenario == CBW_SCENARIO_HSDPA;
    return fits ? cbw_built_in_open(book->carriers > 2 ? "rel8-dc" : "rel6") : NULL;
}
