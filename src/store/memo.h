/* Figures that are slow to work out, remembered in the process and in the database. A database that
 * is missing, busy or read-only is no error: they are then worked out again. */
#pragma once

#include "book/book.h"
#include "store/store.h"

/* A figure by all that it depends on: a book's messages and words, and some numbers. */
typedef struct {
    const char *figure;
    const CbwBook *book;
    bool by_priors;
    double settings[4];
} CbwMemo;

/* The value is plain data without pointers. `store` may be NULL. Both are collective. */
bool cbw_memo_recall(CbwStore *store, const CbwMemo *memo, void *value, size_t size);
void cbw_memo_keep(CbwStore *store, const CbwMemo *memo, const void *value, size_t size);
