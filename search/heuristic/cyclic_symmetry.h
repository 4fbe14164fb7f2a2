/* Where ACK bits are independent, a cyclic shift of a message keeps its prior. A book can share
 * that symmetry: a shift by one of K bits turns the word's p-th pair of symbols by p/K of a circle.
 * Each frame then trains all K shifts of its word. */
#pragma once

#include "book/book.h"

/* Whether the priors have the symmetry, and the book is large enough to gain by it. */
bool cbw_cyclic_symmetry_suits(const CbwBook *messages);

/* Projects `rows`, which are [message][stride], on the books that have the symmetry. */
void cbw_cyclic_symmetry_impose(const CbwBook *messages, float *rows, size_t stride);
