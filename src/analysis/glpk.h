/* Linear and 0/1 programs. This is the only module that calls GLPK, which is kept from printing or
 * aborting. GLPK does not check a starting solution, so callers verify whatever they get back. */
#pragma once

#include "base/error.h"
#include "base/job.h"

#include <stdint.h>

typedef enum { CBW_AT_MOST, CBW_EXACTLY } CbwSense;

typedef struct CbwProgram CbwProgram;

/* GLPK's state is per thread, so a thread has one program at a time, to solve or write once. */
CbwProgram *cbw_program_create(bool maximise);
void cbw_program_destroy(CbwProgram *program);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CbwProgram, cbw_program_destroy)

/* Columns are 0/1 or non-negative. Both calls return the new index, counted from 0. */
size_t cbw_program_column(CbwProgram *program, const char *name, double cost, bool binary);
size_t cbw_program_row(CbwProgram *program, CbwSense sense, double limit);
void cbw_program_term(CbwProgram *program, size_t row, size_t column, double coefficient);
size_t cbw_program_columns(const CbwProgram *program);

typedef struct {
    const CbwJob *job;   /* for its cancel flag and deadline; may be NULL */
    uint64_t pivots;     /* a limit on work that is the same on every machine; 0 for none */
    const double *start; /* a feasible solution, or NULL */
    double enough;       /* when maximising, stop at this value; 0 to go on */
} CbwSolving;

typedef struct {
    bool found;   /* `values` holds a solution */
    double bound; /* no solution is better; infinite when unknown */
} CbwSolved;

CbwSolved cbw_program_solve(const CbwProgram *program, CbwSolving solving, double *values);

/* The program in CPLEX LP format. */
GString *cbw_program_text(const CbwProgram *program, GError **error);
