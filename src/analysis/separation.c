#include "analysis/separation.h"

#include "analysis/euclid.h"
#include "base/clones.h"

#include <math.h>

const char *cbw_separation_name(const CbwBook *book) {
    return book->shaped ? "squared distance" : "distance";
}

double cbw_separation(const CbwBook *book, size_t a, size_t b) {
    return book->shaped ? cbw_book_squared_distance(book, a, b)
                        : (double)cbw_word_distance(&book->entries[a].word, &book->entries[b].word);
}

double cbw_separation_least(const CbwBook *book, const CbwSpectrum *spectrum) {
    return book->shaped ? spectrum->min_squared_distance : (double)spectrum->min_distance;
}

CBW_USES_POPCOUNT
double cbw_nearest_distance(const CbwBook *book, size_t index, bool euclidean, GArray *neighbours) {
    double least = INFINITY;
    for (size_t j = 0; j < book->size; j++) {
        const double distance = euclidean ? cbw_book_squared_distance(book, index, j)
                                          : (double)cbw_word_distance(&book->entries[index].word,
                                                                      &book->entries[j].word);
        if (distance > least * (1 + CBW_DISTANCE_ROUNDING) || j == index ||
            cbw_book_rivalry(book, index, j) == 0)
            continue;
        if (neighbours && distance < least * (1 - CBW_DISTANCE_ROUNDING))
            g_array_set_size(neighbours, 0);
        if (neighbours)
            g_array_append_val(neighbours, j);
        least = fmin(least, distance);
    }
    return least;
}
