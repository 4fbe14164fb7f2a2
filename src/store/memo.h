/* Figures that are slow to work out, remembered in the process and in the database. A database that
 * is missing, busy or read-only is no error: they are then worked out again. */
#pragma once

#include "book/book.h"
#include "store/store.h"

/* Plain data without pointers, and all that it depends on: the messages and words of a book,
 * perhaps those of another with their priors, and some numbers. */
typedef struct {
    void *value;
    size_t size;
    const CbwBook *book, *sent;
    double settings[4];
} CbwMemo;

/* `store` may be NULL. Both are collective. */
bool cbw_memo_recall(CbwStore *store, const CbwMemo *memo);
void cbw_memo_keep(CbwStore *store, const CbwMemo *memo);
