// cbw-codebook: {"cbw-codebook": 2, "name": "kept-shaped", "title": "LTE and NR small-block (32,11) code", "source": "3GPP TS 36.212, Table 5.2.2.6.4-1; US 9379740, claim 1", "note": "", "symbol_energy": 1.0, "ack_bits": 2, "priors": [0.055000000000000007, 0.045000000000000005, 0.045000000000000005, 0.85499999999999998]}
#pragma once

static const char *const book_kept_shaped_labels[4] = {
    "N/N",
    "A/N",
    "N/A",
    "A/A",
};

static const signed char book_kept_shaped_words[4][32] = {
    {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0},
    {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1},
    {1, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0, 1, 0, 1, 0, 1, 1, 0, 1, 0, 0, 1, 0, 1, 1, 1, 0, 1, 0, 0, 1, 0},
    {0, 0, 1, 1, 0, 0, 1, 1, 0, 1, 1, 0, 1, 0, 1, 0, 0, 1, 0, 1, 1, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0, 1},
};

static const double book_kept_shaped_powers[4] = {
    2.9004220937496661,
    3.1010927892118172,
    3.1010927892118172,
    0.15665381004537685,
};
