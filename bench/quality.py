"""How good the search's books are over many seeds, on two threads: quality.py CBW [SEEDS]."""

import os
import sys
import tempfile

from measure import cbw

PROBLEM = "search --carriers 3 --base rel8-dc --threads 2".split()
METRICS = ("misdetection", "phy", "rlc")
SEEDS = range(1, 1 + int(sys.argv[2] if len(sys.argv) > 2 else 10))


def needed(distance: int, targets: dict[float, str]) -> None:
    """Es/N0 needed by each seed's book, judged by the detector on noise of another seed."""
    with tempfile.TemporaryDirectory() as folder:
        paths = [os.path.join(folder, f"{seed}.csv") for seed in SEEDS]
        runs = [
            cbw(*PROBLEM, "--min-distance", distance, "--seed", seed, "--output", path)
            for seed, path in zip(SEEDS, paths)
        ]
        for pfa, target in targets.items():
            judging = ["--pfa", pfa, "--tolerance", 0.01, "--seed", 1000]
            books = [cbw("compare", path, *judging).result["books"][0] for path in paths]
            worst = " / ".join(f"{max(book[key]['db'] for book in books):.2f}" for key in METRICS)
            seconds = max(run.seconds for run in runs)
            print(f"distance {distance}, Pfa {pfa}: at worst {worst} dB in {seconds:.1f} s (target {target})")


def misdetection(distance: int, target: float) -> None:
    command = [*PROBLEM, "--objective", "misdetection", "--time", 2, "--min-distance", distance]
    bounds = [cbw(*command, "--seed", seed).result["candidates"][0]["misdetection"] for seed in SEEDS]
    print(f"misdetection bound, distance {distance}: {min(bounds):.4e} to {max(bounds):.4e} (target {target:.3e})")


def bound(seconds: int, seeds: range, target: float) -> None:
    results = [cbw(*PROBLEM, "--time", seconds, "--seed", seed).result for seed in seeds]
    worst = min(results, key=lambda result: result["bound"])
    print(f"proof in {seconds} s: at worst {worst['bound']:.3e}, {worst['gap_db']:.3f} dB (target {target:.1e})")


def beat(figures: str) -> None:
    gains = [cbw(*PROBLEM, "--beat", figures, "--seed", seed).result["least_gain_db"] for seed in SEEDS]
    print(f"least gain over {figures} dB: {min(gains):.3f} to {max(gains):.3f} dB")


def descent(symbols: str, correlation: float, peak: float, seeds: range, target: str) -> None:
    """Scores per complex symbol, judged on noise of another seed."""
    problem = ["--ack-bits", 11, "--symbols", symbols, "--correlation", correlation, "--peak", peak]
    judging = ["--receiver", "bitwise", "--tolerance", 0.01, "--seed", 1000]
    scores = []
    for seed in seeds:
        with tempfile.TemporaryDirectory() as folder:
            path = os.path.join(folder, "found.csv")
            cbw("search", *problem, "--time", 120, "--threads", 2, "--seed", seed, "--output", path)
            scores.append(cbw("compare", path, *judging).result["books"][0]["score"]["complex_db"])
    print(f"{symbols}, correlation {correlation}: {min(scores):.3f} to {max(scores):.3f} dB (target {target})")


bound(10, SEEDS, 2.7e-3)
bound(120, SEEDS[:1], 3.0e-3)
beat("1.13,0.96,-0.09")
needed(3, {0.1: "1.05 / 0.88 / 0.62", 1: "0.25 / -0.45 / 0.98"})
needed(4, {0.1: "1.20 / 1.00 / 0.78"})
for least, published in ((1, 4.080e-3), (3, 4.293e-3), (4, 8.335e-3)):
    misdetection(least, published)
descent("real", 0.9, 12, SEEDS[:2], "-6.8")
descent("real", 0, 7.5, SEEDS[:2], "-1.90")
descent("binary", 0.9, 12, SEEDS[:1], "under the NR code")
descent("binary", 0, 7.5, SEEDS[:1], "under the NR code")
