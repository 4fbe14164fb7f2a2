# cbw-codebook: {"cbw-codebook": 1, "name": "kept", "title": "Every key, \"quoted\" & na\u00EFve", "source": "A fixture", "note": "Ternary, with priors", "symbol_energy": 0.5, "symbol_times": [0.5, 1.5, 2.5], "priors": [0.75, 0.25]}
import numpy as np

labels = [
    "A",
    "N",
]
words = np.array([
    [+1, +1, 0],
    [-1, 0, -1],
], dtype=np.int8)
