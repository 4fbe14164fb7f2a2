/* Books made from other books. Each returns a new, finished book, or NULL with an error. */
#pragma once

#include "book/book.h"

enum { CBW_MAX_GENERATOR_ROWS = 16 };

/* Adds all sums of the rows to an empty book. A word's label is its information value in decimal,
 * with the first row as the least significant bit. */
CbwBook *cbw_book_span(CbwBook *empty, const CbwWord *rows, size_t count);

/* Fails, naming the book's labels that come nearest, or else its first. Returns NULL. */
void *cbw_book_fail_label(const CbwBook *book, const char *label, GError **error);

/* Only the messages with these labels. */
CbwBook *cbw_book_select(const CbwBook *book, const char *const *labels, GError **error);

/* The book with the standard's PRE and POST words, or without any. */
CbwBook *cbw_book_with_markers(const CbwBook *book, bool present, GError **error);

/* The standard's word for CBW_PRE or CBW_POST, of CBW_MARKER_LENGTH bits. */
enum { CBW_MARKER_LENGTH = 10 };
CbwWord cbw_marker_word(CbwMessageKind marker);

/* Every word of `first` followed by every word of `second`, with POST for an all-D half. */
CbwBook *cbw_book_concatenate(const CbwBook *first, const CbwBook *second, GError **error);

/* Each word repeated in a circle, or cut, to this length (TS 38.212, 5.4.3). It is left unfinished.
 */
CbwBook *cbw_book_rate_matched(const CbwBook *book, size_t length);

/* Each word twice over, in the same time: every symbol has half the energy. */
CbwBook *cbw_book_doubled(const CbwBook *book, GError **error);

/* Every combination of the patterns seen in each of `parts` equal parts of the words. Maximum
 * likelihood over it is separate detection per part. */
CbwBook *cbw_book_product_of_parts(const CbwBook *book, size_t parts, GError **error);

/* A sender of just these messages, equally often. "silence" sends nothing, and "X=Y" sends the word
 * of X where only a reading as Y is right. */
CbwBook *cbw_book_sending(const CbwBook *book, const char *const *labels, GError **error);

/* These add messages to search words for, to an unfinished book: those of `from`, which may be
 * NULL, that it lacks, up to one past the limit of a search; or all HARQ feedback for so many
 * carriers. */
void cbw_book_add_messages(CbwBook *to, const CbwBook *from, bool markers);
void cbw_book_add_feedback(CbwBook *messages, size_t carriers, bool mimo);
