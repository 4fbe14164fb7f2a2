// cbw-codebook: {"cbw-codebook": 2, "name": "kept-powers", "title": "", "source": "", "note": "", "symbol_energy": 1.0, "ack_bits": 1, "priors": [0.80000000000000004, 0.20000000000000001]}
#pragma once

static const char *const book_kept_powers_labels[2] = {
    "A",
    "N",
};

static const signed char book_kept_powers_words[2][10] = {
    {1, 1, 1, 1, 1, 1, 1, 1, 1, 1},
    {0, 0, 0, 0, 0, 0, 0, 0, 0, 0},
};

static const double book_kept_powers_powers[2] = {
    1,
    2.5,
};
