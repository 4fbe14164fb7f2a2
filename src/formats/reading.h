/* One attempt to read a file: what the user said about it, and what the readers have to say. */
#pragma once

#include "base/error.h"

#include <stdio.h>

typedef enum {
    CBW_MATRIX_WORDS,
    CBW_MATRIX_BASIS,
    CBW_MATRIX_GENERATOR,
    CBW_MATRIX_PARITY,
    CBW_MATRIX_REAL /* words; the stages see that, and `real` */
} CbwMatrixKind;
typedef enum { CBW_INDEX_AUTO, CBW_INDEX_YES, CBW_INDEX_NO } CbwIndexColumn;
typedef enum { CBW_JOIN_AUTO, CBW_JOIN_YES, CBW_JOIN_NO } CbwJoin;

/* In the order of the enums, NULL-terminated. */
extern const char *const cbw_matrix_names[], *const cbw_index_names[], *const cbw_join_names[];

typedef struct {
    const char *origin;   /* the file's name, for messages */
    const char *encoding; /* or NULL to detect it */
    size_t table;         /* counted from 1; 0 when there must be just one */
    size_t pad_to;        /* put back the leading zeros of shorter joined words; 0 for never */
    size_t lines_before;  /* where the bytes are a later part of the file */
    CbwMatrixKind matrix;
    bool matrix_given; /* so that CBW_MATRIX_WORDS too overrules a heading */
    bool real;         /* any numbers may be symbols */
    CbwIndexColumn index;
    CbwJoin join;     /* whether groups of symbols are parts of one word, and blocks of one table */
    GPtrArray *notes; /* if not NULL, gets a line for each thing passed over */
    GPtrArray *doubts; /* likewise for each assumption that shapes the book; else `notes` does */
} CbwReading;

/* Adds a line to the notes or the doubts. */
void cbw_reading_say(const CbwReading *reading, bool doubt, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* By the byte-order mark, or by the zero bytes that UTF-16 gives to digits and Latin letters; else
 * NULL. */
const char *cbw_reading_marked_encoding(const GString *bytes);

/* Any text file as valid UTF-8 with "\n" line ends. */
char *cbw_reading_decode(const CbwReading *reading, const GString *bytes, GError **error);

/* Gets a line as UTF-8, which it may change, and its number. False ends the reading. */
typedef bool CbwLineTaker(void *context, char *line, size_t number);

/* A text file of any size, a line at a time. */
void cbw_lines_read(FILE *file, const CbwReading *reading, CbwLineTaker *take, void *context,
                    GError **error);
