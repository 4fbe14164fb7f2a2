#include "search/exact/exact.h"

typedef struct {
    double potential, slack;
    size_t row, previous; /* `row` counts from 1; 0 is unmatched */
    bool visited;
} Column;

/* Grows a tree of shortest paths from the spare last column until it meets an unmatched one. */
static bool augment(const double *costs, size_t columns, double *row_potentials, Column *state) {
    size_t at = columns;
    while (state[at].row) {
        state[at].visited = true;
        const size_t row = state[at].row - 1;
        size_t nearest = columns;
        double step = INFINITY;
        for (size_t c = 0; c < columns; c++) {
            if (state[c].visited)
                continue;
            const double slack =
                costs[row * columns + c] - row_potentials[row] - state[c].potential;
            if (slack < state[c].slack) {
                state[c].slack = slack;
                state[c].previous = at;
            }
            if (state[c].slack < step) {
                step = state[c].slack;
                nearest = c;
            }
        }
        if (nearest == columns)
            return false;
        for (size_t c = 0; c <= columns; c++)
            if (state[c].visited) {
                row_potentials[state[c].row - 1] += step;
                state[c].potential -= step;
            } else {
                state[c].slack -= step;
            }
        at = nearest;
    }
    for (; at != columns; at = state[at].previous)
        state[at].row = state[state[at].previous].row;
    return true;
}

double cbw_hungarian_reduce(double *costs, size_t rows, size_t columns) {
    g_autofree Column *state = g_new0(Column, columns + 1);
    g_autofree double *row_potentials = g_new0(double, rows);
    for (size_t row = 0; row < rows; row++) {
        for (size_t c = 0; c <= columns; c++) {
            state[c].slack = INFINITY;
            state[c].visited = false;
        }
        state[columns].row = row + 1;
        if (!augment(costs, columns, row_potentials, state))
            return INFINITY;
    }
    double total = 0;
    for (size_t c = 0; c < columns; c++) {
        total += state[c].row ? costs[(state[c].row - 1) * columns + c] : 0;
        costs[c] = fmax(0, costs[c] - row_potentials[0] - state[c].potential);
    }
    return total;
}
