/* Upper bounds on A(n, d), the most binary words of length n at distance d or more. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* Each is UINT64_MAX where it does not apply. */
typedef struct {
    uint64_t plotkin, hamming, delsarte;
    uint64_t least;
    const char *least_name;
} CbwSizeBounds;

/* For 1 <= length <= CBW_MAX_SEARCH_LENGTH and distance >= 1. */
CbwSizeBounds cbw_size_bounds(size_t length, size_t distance);
