#include "analysis/glpk.h"

#include <glpk.h>
#include <math.h>
#include <setjmp.h>
#include <unistd.h>

enum { PIVOTS_BETWEEN_CHECKS = 200 };

struct CbwProgram {
    glp_prob *lp;
    size_t columns;
    GArray *term_rows, *term_columns, *coefficients; /* from index 1, as GLPK wants them */
};

static GArray *array_from_one(guint element_size) {
    return g_array_set_size(g_array_new(false, true, element_size), 1);
}

CbwProgram *cbw_program_create(bool maximise) {
    const CbwProgram program = {glp_create_prob(), 0, array_from_one(sizeof(int)),
                                array_from_one(sizeof(int)), array_from_one(sizeof(double))};
    glp_set_obj_dir(program.lp, maximise ? GLP_MAX : GLP_MIN);
    return g_memdup2(&program, sizeof program);
}

void cbw_program_destroy(CbwProgram *program) {
    glp_free_env();
    g_array_unref(program->term_rows);
    g_array_unref(program->term_columns);
    g_array_unref(program->coefficients);
    g_free(program);
}

size_t cbw_program_column(CbwProgram *program, const char *name, double cost, bool binary) {
    const int column = glp_add_cols(program->lp, 1);
    glp_set_col_name(program->lp, column, name);
    glp_set_obj_coef(program->lp, column, cost);
    glp_set_col_bnds(program->lp, column, GLP_LO, 0, 0);
    glp_set_col_kind(program->lp, column, binary ? GLP_BV : GLP_CV);
    return program->columns++;
}

size_t cbw_program_row(CbwProgram *program, CbwSense sense, double limit) {
    const int row = glp_add_rows(program->lp, 1);
    glp_set_row_bnds(program->lp, row, sense == CBW_EXACTLY ? GLP_FX : GLP_UP, limit, limit);
    return (size_t)row - 1;
}

void cbw_program_term(CbwProgram *program, size_t row, size_t column, double coefficient) {
    const int glpk_row = (int)row + 1, glpk_column = (int)column + 1;
    g_array_append_val(program->term_rows, glpk_row);
    g_array_append_val(program->term_columns, glpk_column);
    g_array_append_val(program->coefficients, coefficient);
}

size_t cbw_program_columns(const CbwProgram *program) {
    return program->columns;
}

static int swallow_output(G_GNUC_UNUSED void *context, G_GNUC_UNUSED const char *text) {
    return 1;
}

static void escape(void *landing) {
    longjmp(*(jmp_buf *)landing, 1);
}

/* False when `use` fails, or GLPK meets an error. */
static bool with_glpk(const CbwProgram *program, bool (*use)(glp_prob *, void *), void *context) {
    jmp_buf landing;
    if (setjmp(landing))
        return false;
    glp_term_hook(swallow_output, NULL);
    glp_error_hook(escape, &landing);
    glp_load_matrix(program->lp, (int)program->coefficients->len - 1,
                    (int *)program->term_rows->data, (int *)program->term_columns->data,
                    (double *)program->coefficients->data);
    return use(program->lp, context);
}

typedef struct {
    CbwSolving limits;
    CbwSolved result;
    double *start_from_one, *values;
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
    if (glp_ios_reason(tree) == GLP_IHEUR && solve->start_from_one)
        glp_ios_heur_sol(tree, g_steal_pointer(&solve->start_from_one));
    if (must_stop(solve, lp) || (solve->limits.enough > 0 && glp_mip_status(lp) == GLP_FEAS &&
                                 glp_mip_obj_val(lp) >= solve->limits.enough))
        glp_ios_terminate(tree);
}

static bool optimise(glp_prob *lp, void *context) {
    Solve *solve = context;
    glp_smcp simplex;
    glp_init_smcp(&simplex);
    simplex.it_lim = PIVOTS_BETWEEN_CHECKS; /* no callback fires inside an LP solve */
    glp_scale_prob(lp, GLP_SF_AUTO);
    int code = 0;
    do {
        if (must_stop(solve, lp))
            return false;
        simplex.tm_lim = milliseconds_left(&solve->limits);
    } while ((code = glp_simplex(lp, &simplex)) == GLP_EITLIM);
    if (code != 0 || glp_get_status(lp) != GLP_OPT)
        return false;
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
    if (code == 0 && status == GLP_OPT)
        solve->result.bound = glp_mip_obj_val(lp);
    for (int j = 0; solve->result.found && j < glp_get_num_cols(lp); j++)
        solve->values[j] = glp_mip_col_val(lp, j + 1);
    return true;
}

CbwSolved cbw_program_solve(const CbwProgram *program, CbwSolving solving, double *values) {
    const CbwSolved unknown = {.bound =
                                   glp_get_obj_dir(program->lp) == GLP_MAX ? INFINITY : -INFINITY};
    g_autofree double *start = g_new0(double, program->columns + 1);
    if (solving.start)
        memcpy(start + 1, solving.start, program->columns * sizeof *start);
    Solve solve = {solving, unknown, solving.start ? start : NULL};
    solve.values = values;
    return with_glpk(program, optimise, &solve) ? solve.result : unknown;
}

static bool write_lp(glp_prob *lp, void *path) {
    /* The format wants a column and a row at least; those added here change nothing. */
    if (!glp_get_num_cols(lp))
        glp_set_col_name(lp, glp_add_cols(lp, 1), "none");
    if (!glp_get_num_rows(lp))
        glp_set_row_bnds(lp, glp_add_rows(lp, 1), GLP_FX, 0, 0);
    return glp_write_lp(lp, NULL, path) == 0;
}

GString *cbw_program_text(const CbwProgram *program, GError **error) {
    g_autofree char *path = NULL, *text = NULL;
    const int descriptor = g_file_open_tmp("cbw-XXXXXX.lp", &path, error);
    if (descriptor < 0)
        return NULL;
    close(descriptor);
    const bool ok = with_glpk(program, write_lp, path)
                        ? g_file_get_contents(path, &text, NULL, error)
                        : cbw_fail_at(error, path, 0, "GLPK could not write the program");
    unlink(path);
    return ok ? g_string_new(text) : NULL;
}
