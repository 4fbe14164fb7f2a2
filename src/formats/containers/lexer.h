/* The one lexer for bracketed literals: C and C++, MATLAB, Python, Sage, Magma, GAP and LaTeX. */
#pragma once

#include "formats/cells/cells.h"

typedef struct {
    const char *at;
    size_t line;
} CbwCursor;

typedef struct {
    bool closed;
    bool flat;       /* no inner brackets or semicolons part its rows, only line ends */
    bool listed;     /* commas or quotes part its values */
    bool stacked;    /* it holds several matrices, with an empty row between them */
    bool blocks;     /* MATLAB's matrices side by side */
    bool designated; /* C's "[2] =" or ".bits =" */
} CbwLiteral;

void cbw_cursor_advance(CbwCursor *cursor, size_t length);
bool cbw_lexer_skip_comment(CbwCursor *cursor);

/* Whether a bracket opens here with a value, not with a statement or prose. `assigned` says that it
 * follows "=". */
bool cbw_lexer_opens_literal(CbwCursor cursor, bool assigned);

/* Adds the literal's values to the grid, in rows, and moves past it. */
CbwLiteral cbw_lexer_read(CbwCursor *cursor, CbwGrid *grid);
