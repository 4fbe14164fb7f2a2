// cbw-codebook: {"cbw-codebook": 2, "name": "kept-ack-bits", "title": "LTE and NR small-block (32,11) code", "source": "3GPP TS 36.212, Table 5.2.2.6.4-1; US 9379740, claim 1", "note": "", "symbol_energy": 1.0, "ack_bits": 3}
#pragma once

static const char *const book_kept_ack_bits_labels[8] = {
    "N/N/N",
    "A/N/N",
    "N/A/N",
    "A/A/N",
    "N/N/A",
    "A/N/A",
    "N/A/A",
    "A/A/A",
};

static const signed char book_kept_ack_bits_words[8][12] = {
    {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0},
    {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1},
    {1, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0, 1},
    {0, 0, 1, 1, 0, 0, 1, 1, 0, 1, 1, 0},
    {0, 1, 0, 1, 1, 0, 1, 0, 0, 1, 1, 1},
    {1, 0, 1, 0, 0, 1, 0, 1, 1, 0, 0, 0},
    {1, 0, 0, 1, 0, 1, 1, 0, 1, 1, 1, 0},
    {0, 1, 1, 0, 1, 0, 0, 1, 0, 0, 0, 1},
};
