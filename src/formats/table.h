/* The one table recogniser: from a grid to the codebook tables in it. */
#pragma once

#include "book/book.h"
#include "formats/grid.h"
#include "formats/reading.h"

typedef struct {
    char *label; /* NULL if the row has none */
    size_t line;
    double prior;      /* negative if not given */
    GByteArray *marks; /* CbwMark */
} CbwTableRow;

typedef struct {
    size_t line;
    char *caption;
    GArray *rows;     /* CbwTableRow */
    bool basis;       /* its header says so */
    bool amplitudes;  /* its header says "symbols": 0 is no energy, not a bit */
    GError *problem;  /* why it cannot be read, which only matters if it is the one chosen */
    GPtrArray *notes; /* likewise */
} CbwTable;

/* An array that owns its tables, and a new empty table at its end. */
GPtrArray *cbw_found_tables(void);
CbwTable *cbw_table_add(GPtrArray *tables, size_t line, const char *caption);
CbwTableRow *cbw_table_add_row(CbwTable *table, const char *label, size_t line);

/* Finds the matrices under "M i,n" headers, however their lines are broken, and empties their
 * cells. */
void cbw_recognise_bases(CbwGrid *grid, const CbwReading *reading, GPtrArray *tables);

/* Finds the tables with a word or a matrix row in each row. */
void cbw_recognise_rows(const CbwGrid *grid, const CbwReading *reading, GPtrArray *tables);

/* Chooses among the tables as the reading says, and fills `empty` from it. */
bool cbw_recognise_book(GPtrArray *tables, const CbwReading *reading, CbwBook *empty,
                        GError **error);
