/* HARQ-ACK as NR has it: every message of so many bits, each A or N, and no DTX. The books are new
 * and finished, or NULL with an error. */
#pragma once

#include "book/book.h"

/* Message i has A where the bit of i is 1, and bit 0 first. They are still without words. */
CbwBook *cbw_ack_bits_messages(const char *name, size_t bits, size_t length);

/* A linear book with its first information bits as the feedback, and the rest 0. A book that has
 * these messages already keeps them. */
CbwBook *cbw_ack_bits_of(const CbwBook *book, size_t bits, GError **error);
