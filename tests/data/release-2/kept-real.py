# cbw-codebook: {"cbw-codebook": 2, "name": "kept-real", "title": "", "source": "", "note": "", "symbol_energy": 1.0, "ack_bits": 2, "real": true}
import numpy as np

labels = [
    "A/A",
    "A/N",
    "N/A",
    "N/N",
]
words = np.array([
    [0.4, 0.5, -0.3],
    [-2.1, 1.8, 1.2],
    [+1, -2.0, 0.25],
    [-3.0, -3.0, -0.001],
])
