/* The one move or swap of words that lowers a book's balanced objective most, on the link
 * and at the Es/N0 of its assessment. Like every search's, that objective has no threshold. */
#pragma once

#include "experiment/assessment.h"

/* The book keeps its distance and, if it is compatible, its base's words and its guard. */
typedef struct {
    CbwAssessment assessed;
    const CbwBook *book; /* as assessed, or changed since */
    const bool *pinned;  /* for each word */
} CbwBestChangeSettings;

typedef struct {
    size_t index;
    CbwWord word;
} CbwChange;

typedef struct {
    size_t count; /* 0 if nothing gains, 1 for a move, 2 for a swap */
    CbwChange changes[2];
    double gain; /* as a share of the objective */
} CbwBestChange;

CbwBestChange cbw_best_change(const CbwBestChangeSettings *settings, GError **error);
