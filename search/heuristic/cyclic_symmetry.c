#include "search/heuristic/cyclic_symmetry.h"

#include <math.h>

/* A smaller book has frames enough for each word, and does better with its words free. */
enum { LEAST_BITS = 9 };

static size_t shifted(size_t message, size_t by, size_t bits) {
    return (message << by | message >> (bits - by)) & (((size_t)1 << bits) - 1);
}

bool cbw_cyclic_symmetry_suits(const CbwBook *messages) {
    const size_t bits = messages->carriers;
    for (size_t i = 0; i < messages->size; i++)
        if (fabs(messages->entries[shifted(i, 1, bits)].prior - messages->entries[i].prior) >
            1e-9 * messages->entries[i].prior)
            return false;
    return bits >= LEAST_BITS && messages->length >= 2 * bits;
}

static bool leads_its_orbit(size_t message, size_t bits) {
    for (size_t by = 1; by < bits; by++)
        if (shifted(message, by, bits) < message)
            return false;
    return true;
}

void cbw_cyclic_symmetry_impose(const CbwBook *messages, float *rows, size_t stride) {
    const size_t bits = messages->carriers, pairs = messages->length / 2;
    float cosines[CBW_MAX_CARRIERS][CBW_MAX_LENGTH / 2],
        sines[CBW_MAX_CARRIERS][CBW_MAX_LENGTH / 2];
    for (size_t by = 0; by < bits; by++)
        for (size_t p = 0; p < pairs; p++) {
            cosines[by][p] = (float)cos(2 * M_PI * (double)(p * by % bits) / (double)bits);
            sines[by][p] = (float)sin(2 * M_PI * (double)(p * by % bits) / (double)bits);
        }
    for (size_t message = 0; message < messages->size; message++) {
        if (!leads_its_orbit(message, bits))
            continue;
        float x[CBW_MAX_LENGTH / 2] = {0}, y[CBW_MAX_LENGTH / 2] = {0};
        for (size_t by = 0; by < bits; by++) {
            const float *row = rows + shifted(message, by, bits) * stride;
            for (size_t p = 0; p < pairs; p++) {
                x[p] += cosines[by][p] * row[2 * p] + sines[by][p] * row[2 * p + 1];
                y[p] += cosines[by][p] * row[2 * p + 1] - sines[by][p] * row[2 * p];
            }
        }
        for (size_t by = 0; by < bits; by++) {
            float *row = rows + shifted(message, by, bits) * stride;
            for (size_t p = 0; p < pairs; p++) {
                row[2 * p] = (cosines[by][p] * x[p] - sines[by][p] * y[p]) / (float)bits;
                row[2 * p + 1] = (cosines[by][p] * y[p] + sines[by][p] * x[p]) / (float)bits;
            }
        }
    }
}
