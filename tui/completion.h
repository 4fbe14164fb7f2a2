/* What the word before the caret may become. */
#pragma once

#include "run/options.h"
#include "store/store.h"

typedef enum {
    CBW_EXPECT_TEXT,
    CBW_EXPECT_FILE,
    CBW_EXPECT_BOOK,
    CBW_EXPECT_VALUE,   /* of the first of the options */
    CBW_EXPECT_OPTIONS, /* any of them, with their values */
    CBW_EXPECT_COMMAND
} CbwExpectedKind;

typedef struct {
    CbwExpectedKind kind;
    const CbwOptionId *options;
} CbwExpected;

/* Each replaces `line` from the byte `start` on. The caller frees the array. */
GPtrArray *cbw_completions(CbwStore *store, CbwExpected expected, const char *line, size_t *start);

/* The path with the home folder for a leading ~. The caller frees it. */
char *cbw_path_expanded(const char *path);
