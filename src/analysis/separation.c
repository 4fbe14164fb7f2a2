#include "analysis/separation.h"

#include "analysis/euclid.h"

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

double cbw_separation_nearest(const CbwBook *book, size_t index, GArray *neighbours) {
    if (book->shaped)
        return cbw_euclid_nearest(book, index, neighbours);
    const size_t distance = cbw_spectrum_nearest(book, index, neighbours);
    return distance == SIZE_MAX ? INFINITY : (double)distance;
}
