#include "store/catalogue.h"

#include "base/text.h"
#include "formats/read.h"
#include "formats/write.h"

static CbwBook *book_of_row(const CbwStore *store, const json_t *row, GError **error) {
    g_autofree char *origin =
        g_strdup_printf("%s: book '%s'", cbw_store_path(store), cbw_json_get_text(row, "name"));
    CbwBook *book = cbw_format_read_text(cbw_json_get_text(row, "codebook"), origin, error);
    if (book)
        cbw_book_set_text(&book->name, cbw_json_get_text(row, "name"));
    return book;
}

static CbwBook *listed_book(const CbwStore *store, const json_t *row) {
    g_autoptr(GError) problem = NULL;
    CbwBook *book = book_of_row(store, row, &problem);
    if (book)
        return book;
    g_autofree char *note =
        g_strconcat(problem->message, "; the book can only be removed, renamed or replaced", NULL);
    book = cbw_book_create(cbw_json_get_text(row, "name"), 0);
    cbw_book_set_text(&book->note, note);
    return book;
}

GPtrArray *cbw_catalogue_list(CbwStore *store, GError **error) {
    GPtrArray *books = cbw_built_in_list();
    g_autoptr(json_t) rows =
        cbw_store_read(store, "SELECT name, codebook FROM books ORDER BY name", NULL, error);
    for (size_t i = 0; i < json_array_size(rows); i++) {
        CbwBook *book = listed_book(store, json_array_get(rows, i));
        for (guint k = 0; k < books->len; k++)
            if (g_str_equal(((const CbwBook *)books->pdata[k])->name, book->name))
                g_ptr_array_remove_index(books, k);
        g_ptr_array_add(books, book);
    }
    return books;
}

/* The book's row, or NULL. */
static json_t *find_saved(CbwStore *store, const char *name, GError **error) {
    g_autofree char *printable = cbw_text_printable(name);
    g_autoptr(json_t) rows =
        cbw_store_read(store, "SELECT name, codebook FROM books WHERE name = ?",
                       json_pack("[s]", printable), error);
    return json_incref(json_array_get(rows, 0));
}

/* Those of the current folder that may hold a book. */
static void add_file_names(GPtrArray *names) {
    g_autoptr(GDir) folder = g_dir_open(".", 0, NULL);
    g_autoptr(GRegex) table =
        g_regex_new("\\.(cbw|[ct]sv|txt|json|docx|xlsx|alist)$", G_REGEX_CASELESS, 0, NULL);
    for (const char *name = NULL; folder && (name = g_dir_read_name(folder));)
        if (g_utf8_validate(name, -1, NULL) && g_regex_match(table, name, 0, NULL))
            g_ptr_array_add(names, g_strdup(name));
}

static int by_text(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

static bool fail_unknown(CbwStore *store, const char *name, bool saved_only, GError **error) {
    g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(1, g_free, true);
    g_autoptr(json_t) rows = cbw_store_read(store, "SELECT name FROM books", NULL, NULL);
    for (size_t i = 0; i < json_array_size(rows); i++)
        g_ptr_array_add(names, g_strdup(cbw_json_get_text(json_array_get(rows, i), "name")));
    for (const CbwBuiltIn *book = cbw_built_in_books; !saved_only && book->name; book++)
        if (!g_ptr_array_find_with_equal_func(names, book->name, g_str_equal, NULL))
            g_ptr_array_add(names, g_strdup(book->name));
    if (!saved_only)
        add_file_names(names);
    g_ptr_array_sort(names, by_text);
    g_autofree char *suggestion = cbw_text_suggestion(name, (const char *const *)names->pdata);
    return cbw_fail(error, "no %s named '%s'%s", saved_only ? "saved book" : "book or file", name,
                    *suggestion ? suggestion : "; 'cbw list' shows the catalogue");
}

CbwBook *cbw_catalogue_open(CbwStore *store, const char *name, GError **error) {
    g_autoptr(CbwBook) built_in = cbw_built_in_open(name);
    g_autoptr(json_t) row =
        cbw_built_in_is_reserved(name) ? NULL : find_saved(store, name, built_in ? NULL : error);
    if (!row && !built_in)
        fail_unknown(store, name, false, error);
    return row ? book_of_row(store, row, error) : g_steal_pointer(&built_in);
}

bool cbw_catalogue_is_taken(CbwStore *store, const char *name) {
    g_autoptr(json_t) row = cbw_built_in_is_reserved(name) ? NULL : find_saved(store, name, NULL);
    return row || cbw_built_in_is_reserved(name);
}

static bool fail_built_in(const char *name, GError **error) {
    return cbw_fail(error, "'%s' is built in, and cannot be changed; use another name", name);
}

static bool is_users(const char *name, GError **error) {
    if (!*name || *name == '-')
        return cbw_fail(error, "a book's name cannot be empty or begin with '-'");
    return !cbw_built_in_is_reserved(name) || fail_built_in(name, error);
}

bool cbw_catalogue_save(CbwStore *store, const CbwBook *book, bool replace, GError **error) {
    g_autoptr(GString) text =
        is_users(book->name, error) ? cbw_format_write_checked(book, CBW_BOOK_NATIVE, error) : NULL;
    if (!text)
        return false;
    g_autoptr(json_t) saved = cbw_store_write(
        store,
        "INSERT INTO books VALUES (?1, strftime('%Y-%m-%dT%H:%M:%SZ'), ?2) ON CONFLICT DO UPDATE"
        " SET saved = excluded.saved, codebook = ?2 WHERE ?3 RETURNING name",
        json_pack("[ssi]", book->name, text->str, replace), error);
    return json_array_size(saved) ||
           cbw_fail(error,
                    "a book named '%s' exists; choose another name, or replace it with --force",
                    book->name);
}

static bool is_changeable(CbwStore *store, const char *name, GError **error) {
    g_autoptr(json_t) row = is_users(name, error) ? find_saved(store, name, error) : NULL;
    g_autoptr(CbwBook) built_in = row ? NULL : cbw_built_in_open(name);
    return row || (built_in ? fail_built_in(name, error) : fail_unknown(store, name, true, error));
}

bool cbw_catalogue_remove(CbwStore *store, const char *name, GError **error) {
    g_autofree char *saved = cbw_text_printable(name);
    return is_changeable(store, name, error) &&
           cbw_store_change(store, "DELETE FROM books WHERE name = ?", json_pack("[s]", saved),
                            error);
}

bool cbw_catalogue_rename(CbwStore *store, const char *name, const char *new_name, GError **error) {
    if (!is_changeable(store, name, error) || !is_users(new_name, error))
        return false;
    g_autofree char *saved = cbw_text_printable(name), *wanted = cbw_text_printable(new_name);
    g_autoptr(json_t) renamed =
        cbw_store_write(store, "UPDATE OR IGNORE books SET name = ? WHERE name = ? RETURNING name",
                        json_pack("[ss]", wanted, saved), error);
    return json_array_size(renamed) ||
           cbw_fail(error, "a book named '%s' exists; choose another name", wanted);
}
