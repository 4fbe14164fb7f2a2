% cbw-codebook: {"cbw-codebook": 2, "name": "kept-powers", "title": "", "source": "", "note": "", "symbol_energy": 1.0, "ack_bits": 1, "priors": [0.80000000000000004, 0.20000000000000001]}
labels = {
    'A'
    'N'
};
words = [
    1 1 1 1 1 1 1 1 1 1
    0 0 0 0 0 0 0 0 0 0
];
powers = [
    1
    2.5
];
