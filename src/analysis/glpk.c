#include "analysis/glpk.h"

#include <glpk.h>
#include <math.h>
#include <setjmp.h>
#include <unistd.h>

enum { PIVOTS_BETWEEN_CHECKS = 200 };

typedef struct {
    const char *name;
    double cost;
    bool binary;
} Column;

typedef struct {
    CbwSense sense;
    double limit;
} Row;

struct CbwProgram {
    bool maximise;
    GStringChunk *names;
    GArray *columns, *rows;
    GArray *term_rows, *term_columns, *coefficients; /* from index 1, as GLPK wants them */
};

static GArray *array_from_one(guint element_size) {
    return g_array_set_size(g_array_new(false, true, element_size), 1);
}

CbwProgram *cbw_program_create(bool maximise) {
    const CbwProgram program = {maximise,
                                g_string_chunk_new(1024),
                                g_array_new(false, false, sizeof(Column)),
                                g_array_new(false, false, sizeof(Row)),
                                array_from_one(sizeof(int)),
                                array_from_one(sizeof(int)),
                                array_from_one(sizeof(double))};
    return g_memdup2(&program, sizeof program);
}

void cbw_program_destroy(CbwProgram *program) {
    g_string_chunk_free(program->names);
    g_array_unref(program->columns);
    g_array_unref(program->rows);
    g_array_unref(program->term_rows);
    g_array_unref(program->term_columns);
    g_array_unref(program->coefficients);
    g_free(program);
}

size_t cbw_program_column(CbwProgram *program, const char *name, double cost, bool binary) {
    const Column column = {name ? g_string_chunk_insert(program->names, name) : NULL, cost, binary};
    return g_array_append_val(program->columns, column)->len - 1;
}

size_t cbw_program_row(CbwProgram *program, CbwSense sense, double limit) {
    const Row row = {sense, limit};
    return g_array_append_val(program->rows, row)->len - 1;
}

void cbw_program_term(CbwProgram *program, size_t row, size_t column, double coefficient) {
    const int glpk_row = (int)row + 1, glpk_column = (int)column + 1;
    g_array_append_val(program->term_rows, glpk_row);
    g_array_append_val(program->term_columns, glpk_column);
    g_array_append_val(program->coefficients, coefficient);
}

size_t cbw_program_columns(const CbwProgram *program) {
    return program->columns->len;
}

static glp_prob *load(const CbwProgram *program) {
    glp_prob *lp = glp_create_prob();
    glp_set_obj_dir(lp, program->maximise ? GLP_MAX : GLP_MIN);
    for (guint i = 0; i < program->columns->len; i++) {
        const Column *column = &g_array_index(program->columns, Column, i);
        const int j = glp_add_cols(lp, 1);
        glp_set_col_name(lp, j, column->name);
        glp_set_obj_coef(lp, j, column->cost);
        glp_set_col_bnds(lp, j, GLP_LO, 0, 0);
        glp_set_col_kind(lp, j, column->binary ? GLP_BV : GLP_CV);
    }
    for (guint i = 0; i < program->rows->len; i++) {
        const Row *row = &g_array_index(program->rows, Row, i);
        glp_set_row_bnds(lp, glp_add_rows(lp, 1), row->sense == CBW_EXACTLY ? GLP_FX : GLP_UP,
                         row->limit, row->limit);
    }
    glp_load_matrix(lp, (int)program->coefficients->len - 1, (int *)program->term_rows->data,
                    (int *)program->term_columns->data, (double *)program->coefficients->data);
    return lp;
}

static int swallow_output(G_GNUC_UNUSED void *context, G_GNUC_UNUSED const char *text) {
    return 1;
}

static void escape(void *landing) {
    longjmp(*(jmp_buf *)landing, 1);
}

/* False when GLPK met an error. Its state is per thread and is freed here. */
static bool with_glpk(const CbwProgram *program, void (*use)(glp_prob *, void *), void *context) {
    jmp_buf landing;
    if (setjmp(landing)) {
        glp_free_env();
        return false;
    }
    glp_term_hook(swallow_output, NULL);
    glp_error_hook(escape, &landing);
    use(load(program), context);
    glp_free_env();
    return true;
}

typedef struct {
    CbwSolving limits;
    CbwSolved result;
    double *start_from_one, *values;
    bool start_offered;
} Solve;

static bool must_stop(const Solve *solve, glp_prob *lp) {
    const CbwSolving *limits = &solve->limits;
    return (limits->job && cbw_job_must_stop(limits->job)) ||
           (limits->pivots && (uint64_t)glp_get_it_cnt(lp) > limits->pivots);
}

static int milliseconds_left(const CbwSolving *limits) {
    return limits->job && limits->job->deadline > 0
               ? (int)fmin(fmax(1, 1000 * (limits->job->deadline - cbw_now())), 2e9)
               : INT_MAX;
}

static void steer(glp_tree *tree, void *context) {
    Solve *solve = context;
    glp_prob *lp = glp_ios_get_prob(tree);
    if (glp_ios_reason(tree) == GLP_IHEUR && solve->limits.start && !solve->start_offered) {
        solve->start_offered = true;
        glp_ios_heur_sol(tree, solve->start_from_one);
    }
    if (must_stop(solve, lp) || (solve->limits.enough > 0 && glp_mip_status(lp) == GLP_FEAS &&
                                 glp_mip_obj_val(lp) >= solve->limits.enough))
        glp_ios_terminate(tree);
}

static void optimise(glp_prob *lp, void *context) {
    Solve *solve = context;
    glp_smcp simplex;
    glp_init_smcp(&simplex);
    simplex.it_lim = PIVOTS_BETWEEN_CHECKS; /* no callback fires inside an LP solve */
    glp_scale_prob(lp, GLP_SF_AUTO);
    int code = 0;
    do {
        if (must_stop(solve, lp))
            return;
        simplex.tm_lim = milliseconds_left(&solve->limits);
    } while ((code = glp_simplex(lp, &simplex)) == GLP_EITLIM);
    solve->result.proved = code == 0 && glp_get_status(lp) == GLP_NOFEAS;
    if (code != 0 || glp_get_status(lp) != GLP_OPT)
        return;
    solve->result.bound = glp_get_obj_val(lp);

    glp_iocp branching;
    glp_init_iocp(&branching);
    branching.cb_func = steer;
    branching.cb_info = solve;
    branching.br_tech = GLP_BR_MFV;
    branching.bt_tech = GLP_BT_DFS;
    branching.tm_lim = milliseconds_left(&solve->limits);
    code = glp_intopt(lp, &branching);
    const int status = glp_mip_status(lp);
    solve->result.found = status == GLP_OPT || status == GLP_FEAS;
    solve->result.proved = code == 0 && (status == GLP_OPT || status == GLP_NOFEAS);
    if (solve->result.found && solve->result.proved)
        solve->result.bound = glp_mip_obj_val(lp);
    for (int j = 0; solve->result.found && j < glp_get_num_cols(lp); j++)
        solve->values[j] = glp_mip_col_val(lp, j + 1);
}

CbwSolved cbw_program_solve(const CbwProgram *program, CbwSolving solving, double *values) {
    const CbwSolved unknown = {.bound = program->maximise ? INFINITY : -INFINITY};
    g_autofree double *start = g_new0(double, program->columns->len + 1);
    if (solving.start)
        memcpy(start + 1, solving.start, program->columns->len * sizeof *start);
    Solve solve = {.limits = solving, .result = unknown, .start_from_one = start};
    solve.values = values;
    return with_glpk(program, optimise, &solve) ? solve.result : unknown;
}

typedef struct {
    char *path;
    bool written;
} Export;

static void write_lp(glp_prob *lp, void *context) {
    Export *export = context;
    /* The format wants a column and a row at least; those added here change nothing. */
    if (!glp_get_num_cols(lp))
        glp_set_col_name(lp, glp_add_cols(lp, 1), "none");
    if (!glp_get_num_rows(lp))
        glp_set_row_bnds(lp, glp_add_rows(lp, 1), GLP_FX, 0, 0);
    export->written = glp_write_lp(lp, NULL, export->path) == 0;
}

GString *cbw_program_text(const CbwProgram *program, GError **error) {
    g_autofree char *path = NULL, *text = NULL;
    const int descriptor = g_file_open_tmp("cbw-XXXXXX.lp", &path, error);
    if (descriptor < 0)
        return NULL;
    close(descriptor);
    Export export = {path, false};
    const bool ok = (with_glpk(program, write_lp, &export) && export.written)
                        ? g_file_get_contents(path, &text, NULL, error)
                        : cbw_fail_at(error, path, 0, "GLPK could not write the program");
    unlink(path);
    return ok ? g_string_new(text) : NULL;
}
