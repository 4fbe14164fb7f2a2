"""The detector's job in NumPy: draw messages and noise, correlate, decide, count.

As in cbw, the points of a curve share their frames. `confusions` does cbw's whole job; the others
count misdetection alone, which needs no decision. Arrays have a frame in each column, so that sums and
maxima run along whole rows."""

import time

import numpy as np
from numpy.random import SFC64, Generator
from numpy.typing import NDArray
from threadpoolctl import threadpool_info

Words = list[dict[str, str | float]]
Floats = NDArray[np.float32]
Counts = NDArray[np.int64]

BATCH = 8192
SLICE = 256  # frames whose scores against a large book stay in the cache
NARROW_SLICE = 128  # the same, where no two words share a score


def blas() -> str:
    names = [f"{pool['internal_api']} ({pool.get('architecture')})" for pool in threadpool_info()]
    return ", ".join(names)


def normal(generator: Generator, length: int, frames: int) -> Floats:
    """Box-Muller on raw bits, which vectorises where standard_normal does not. The length is even."""
    noise = generator.bit_generator.random_raw(length * frames // 2).view(np.int32).astype(np.float32)
    radius, angle = noise.reshape(2, -1)
    scale = np.sqrt(-2 * np.log((np.abs(radius) + 0.5) * 2.0**-31))
    angle *= np.pi * 2.0**-31
    np.multiply(scale, np.cos(angle), out=radius)
    np.multiply(scale, np.sin(angle), out=angle)
    return noise.reshape(length, frames)


def small_book(generator: Generator, book: Floats, counts: Counts, amplitudes: Floats, least: float) -> Counts:
    """A frame is wrong below the amplitude at which its word passes the last rival and the threshold."""
    length = book.shape[1]
    errors = np.zeros(len(amplitudes), np.int64)
    for sent, count in enumerate(counts):
        rivals = book - book[sent]
        rivals[sent] = -book[sent]  # this row stands for the threshold
        rivals /= -(rivals @ book[sent])[:, None]
        for done in range(0, count, BATCH):
            needed = rivals @ normal(generator, length, min(BATCH, count - done))
            needed[sent] += least / length
            worst = needed.max(axis=0)
            errors += [np.count_nonzero(worst > amplitude) for amplitude in amplitudes]
    return errors


def confusions(generator: Generator, book: Floats, counts: Counts, amplitudes: Floats, least: float) -> Counts:
    """Counts each wrong decision, from which every metric follows. Only wrong frames go on to the next point."""
    size, length = book.shape
    decided = np.zeros((len(amplitudes), size, size + 1), np.int64)
    numbers = np.arange(size, dtype=np.uint8)[:, None]
    for sent, count in enumerate(counts):
        signal = (book @ book[sent])[:, None]
        for done in range(0, count, BATCH):
            noise = book @ normal(generator, length, min(BATCH, count - done))
            for point, amplitude in enumerate(amplitudes):
                scores = noise + amplitude * signal
                best = scores.max(axis=0)
                wrong = np.flatnonzero((scores[sent] < best) | (best < least))
                noise, best = noise.take(wrong, axis=1), best[wrong]
                words = ((scores.take(wrong, axis=1) == best) * numbers).max(axis=0)
                words[best < least] = size
                decided[point, sent] += np.bincount(words, minlength=size + 1)
                if not len(wrong):
                    break
    return decided.sum(axis=(1, 2))


def large_book(generator: Generator, book: Floats, frames: int, amplitude: float) -> int:
    """One point with no threshold, for a linear book of equally likely words."""
    size, length = book.shape
    paired = (book == -book[0]).all(axis=1).any()  # then opposite words share a correlation
    rivals = book[book[:, 0] > 0] if paired else book
    distance = np.count_nonzero(book[1:] != book[0], axis=1).min()
    cap = 0.6 * amplitude
    errors = 0
    for done in range(0, frames, BATCH):
        aligned = normal(generator, length, min(BATCH, frames - done))  # received times sent
        aligned += amplitude
        # Above this sum, no `distance` symbols or more add up to less than zero, so no rival wins.
        doubtful = aligned.compress(np.minimum(aligned, cap).sum(axis=0) <= (length - distance) * cap, axis=1)
        received = doubtful * book[generator.integers(size, size=doubtful.shape[1])].T
        own = doubtful.sum(axis=0) + 1e-4  # above its own score, however that is rounded
        for first in range(0, len(own), SLICE):
            scores = rivals @ received[:, first : first + SLICE]
            best = (np.abs(scores, out=scores) if paired else scores).max(axis=0)
            errors += np.count_nonzero(best > own[first : first + SLICE])
    return errors


def bitwise(words: Words, esn0_db: float, ratio: float, frames: int) -> tuple[float, list[float]]:
    """Returns the seconds taken, and the rates of ack_missed and nack_as_ack."""
    priors = np.array([word["prior"] for word in words], np.float64)
    acks = np.array([[state == "A" for state in str(word["label"]).split("/")] for word in words])
    book = np.array([[1 - 2 * int(bit) for bit in str(word["bits"])] for word in words], np.float64)
    book *= np.sqrt(2 * 10 ** ((esn0_db + np.array([word["over_mean_db"] for word in words])) / 10))[:, None]
    # One product gives the log posteriors, and another the sign of each bit's test.
    table = np.column_stack([book, np.log(priors) - (book**2).sum(axis=1) / 2]).astype(np.float32)
    ack_share = priors @ acks
    tests = np.where(acks, -ratio / ack_share, 1 / (1 - ack_share)).T.astype(np.float32)
    generator = Generator(SFC64(1))
    received = np.ones((table.shape[1], BATCH), np.float32)
    weights = np.empty((len(words), NARROW_SLICE), np.float32)
    reads_nack = np.empty((len(tests), BATCH), np.bool_)
    outcomes = np.zeros(4, np.int64)
    start = time.perf_counter()
    for _ in range(frames // BATCH):
        sent = generator.choice(len(words), BATCH, p=priors / priors.sum())
        np.add(normal(generator, book.shape[1], BATCH), table[sent, :-1].T, out=received[:-1])
        for first in range(0, BATCH, NARROW_SLICE):
            np.matmul(table, received[:, first : first + NARROW_SLICE], out=weights)
            weights -= weights.max(axis=0)
            reads_nack[:, first : first + NARROW_SLICE] = tests @ np.exp(weights, out=weights) >= 0
        outcomes += np.bincount((2 * acks[sent].T + reads_nack).ravel(), minlength=4)
    return time.perf_counter() - start, [outcomes[3] / outcomes[2:].sum(), outcomes[0] / outcomes[:2].sum()]


def simulate(
    words: Words, snrs_db: list[float], threshold: float, frames: int, decides: bool
) -> tuple[float, list[float]]:
    """Returns the seconds taken, and the misdetection rate at each point."""
    book = np.array([[1 - 2 * int(bit) for bit in str(word["bits"])] for word in words], np.float32)
    priors = np.array([word["prior"] for word in words], np.float64)
    amplitudes = np.sqrt(2 * 10 ** (np.array(snrs_db, np.float32) / 10))
    generator = Generator(SFC64(1))
    start = time.perf_counter()
    if len(book) <= 64:
        counts = generator.multinomial(frames, priors / priors.sum())
        count = confusions if decides else small_book
        errors = list(count(generator, book, counts, amplitudes, threshold * book.shape[1] ** 0.5))
    else:
        errors = [large_book(generator, book, frames, *amplitudes)]
    return time.perf_counter() - start, [wrong / frames for wrong in errors]
