#pragma once

#include "book/book.h"

/* Fails, naming the book's labels that come nearest, or else its first. Returns NULL. */
void *cbw_book_fail_label(const CbwBook *book, const char *label, GError **error);
