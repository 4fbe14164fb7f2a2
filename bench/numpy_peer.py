"""The detector's job in NumPy: draw messages and noise, correlate, decide, count."""

import time

import numpy as np
from threadpoolctl import threadpool_info, threadpool_limits

Words = list[dict[str, str | float]]


def blas() -> str:
    names = [f"{pool['internal_api']} ({pool.get('architecture')})" for pool in threadpool_info()]
    return ", ".join(names)


def simulate(words: Words, snrs_db: list[float], threshold: float, frames: int) -> tuple[float, float]:
    """Returns the seconds taken on one core, and the misdetection rate at the last point."""
    book = np.array([[1 - 2 * int(bit) for bit in str(word["bits"])] for word in words], np.float32)
    columns = np.ascontiguousarray(book.T)
    priors = np.array([word["prior"] for word in words], np.float64)
    size, length = book.shape
    batch = max(256, (1 << 17) // size)  # the scores stay in the cache
    rows = np.arange(batch)
    generator = np.random.Generator(np.random.SFC64(1))
    cumulative = np.cumsum(priors / priors.sum())
    batches = max(1, frames // batch)
    with threadpool_limits(1):
        start = time.perf_counter()
        for snr_db in snrs_db:
            signals = book * np.float32(np.sqrt(2 * 10 ** (snr_db / 10)))
            errors = 0
            for _ in range(batches):
                uniform = generator.random(batch)
                sent = np.searchsorted(cumulative, uniform) if size <= 64 else (uniform * size).astype(int)
                received = generator.standard_normal((batch, length), dtype=np.float32)
                received += signals.take(sent, axis=0, mode="clip")
                scores = received @ columns
                decided = scores.argmax(axis=1)
                errors += np.count_nonzero((decided != sent) | (scores[rows, decided] < threshold * length**0.5))
        seconds = time.perf_counter() - start
    return seconds * frames / (batches * batch), errors / (batches * batch)
