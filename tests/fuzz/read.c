/* A libFuzzer target: whatever reads as a book must be written and read back as the same words. */
#include "formats/read.h"
#include "formats/write.h"

#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static bool same_words(const CbwBook *book, const CbwBook *other) {
    bool same = other && other->size == book->size && other->length == book->length;
    for (size_t i = 0; same && i < book->size; i++)
        same = book->shaped
                   ? cbw_entry_same_word(&book->entries[i], &other->entries[i], book->length)
                   : cbw_word_equal(&book->entries[i].word, &other->entries[i].word);
    return same;
}

/* The input's size chooses the reader's options and the form written. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    g_autoptr(GString) content = g_string_new_len((const char *)bytes, (gssize)size);
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    const CbwReading reading = {.origin = "input",
                                .table = size % 5 == 0,
                                .pad_to = size % 11 == 0 ? 10 : 0,
                                .matrix = size % 7 < 3    ? size % 7
                                          : size % 7 == 3 ? CBW_MATRIX_REAL
                                                          : CBW_MATRIX_WORDS,
                                .index = size % 13 < 3 ? size % 13 : CBW_INDEX_AUTO,
                                .notes = notes};
    g_autoptr(GError) error = NULL;
    g_autoptr(CbwBook) book = cbw_format_read(content, &reading, &error);
    if (!book == !error)
        abort();
    if (!book || book->size > 256)
        return 0;
    g_autoptr(GString) text = cbw_format_write(book, size % (CBW_BOOK_NUMPY + 1));
    g_autoptr(CbwBook) again = cbw_format_read_text(text->str, "written", &error);
    if (!same_words(book, again)) {
        fprintf(stderr, "%s\n%s", error ? error->message : "other words", text->str);
        abort();
    }
    return 0;
}
