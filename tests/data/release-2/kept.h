// cbw-codebook: {"cbw-codebook": 1, "name": "kept", "title": "Every key, \"quoted\" & na\u00EFve", "source": "A fixture", "note": "Ternary, with priors", "symbol_energy": 0.5, "symbol_times": [0.5, 1.5, 2.5], "priors": [0.75, 0.25]}
#pragma once

static const char *const book_kept_labels[2] = {
    "A",
    "N",
};

static const signed char book_kept_words[2][3] = {
    {+1, +1, 0},
    {-1, 0, -1},
};
