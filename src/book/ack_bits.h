/* HARQ-ACK as NR has it: every message of so many bits, each A or N, and no DTX. The books are new
 * and finished, or NULL with an error. */
#pragma once

#include "book/book.h"

/* Message i has A where the bit of i is 1, and bit 0 first. They are still without words. */
CbwBook *cbw_ack_bits_messages(const char *name, size_t bits, size_t length);

/* A linear book with its first information bits as the feedback, and the rest 0. A book that has
 * these messages already keeps them. */
CbwBook *cbw_ack_bits_of(const CbwBook *book, size_t bits, GError **error);

/* The linear book with which NR sends one or two bits, before it is repeated to its length: c0, or
 * c0, c1 and c0 + c1 (TS 38.212, 5.3.3.1 and 5.3.3.2). More bits take the (32, 11) code. */
enum { CBW_MOST_SIMPLEX_BITS = 2 };
CbwBook *cbw_ack_bits_simplex(size_t bits);
