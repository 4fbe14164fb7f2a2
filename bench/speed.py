"""Speed on one core, as ratios to peers in the same run: speed.py CBW ITPP_PEER.

cbw is timed as a whole process, the peers in their loops alone. Each is the best of three, and the
error rates must agree, so that both did the same job."""

import math
import os
import subprocess
import sys

with open("/proc/cpuinfo", encoding="ascii") as cpuinfo:
    FLAGS = cpuinfo.read().split()

# On a processor newer than itself, OpenBLAS would fall back to its SSE3 kernels.
if "avx2" in FLAGS:
    os.environ["OPENBLAS_CORETYPE"] = "SkylakeX" if "avx512dq" in FLAGS else "Haswell"
os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy_peer  # noqa: E402
from measure import Measured, cbw  # noqa: E402

BOOK = "3c-proposal-rel8"


def best_run(*arguments: object) -> Measured:
    return min((cbw(*arguments) for _ in range(3)), key=lambda run: run.seconds)


def itpp(*arguments: object, words: str = "") -> tuple[float, float]:
    command = [sys.argv[2], *map(str, arguments)]
    outputs = [subprocess.run(command, input=words, text=True, stdout=subprocess.PIPE, check=True) for _ in range(3)]
    return min((float(output.stdout.split()[0]), float(output.stdout.split()[1])) for output in outputs)


def report(job: str, ours: Measured, peer: str, theirs: tuple[float, float], peer_frames: int, target: float) -> None:
    point = ours.result["points"][-1]
    rate = point.get("misdetection", point.get("error"))["rate"]
    if abs(rate - theirs[1]) > 5 * math.sqrt(rate / peer_frames):
        sys.exit(f"{job}: cbw errs at {rate:.4g}, but {peer} at {theirs[1]:.4g}")
    speed, peer_speed = point["frames"] / ours.seconds / 1e6, peer_frames / theirs[0] / 1e6
    print(f"{job:32} {speed:9.2f} {ours.megabytes:4.0f}  {peer:6} {peer_speed:8.3f} {speed / peer_speed:7.1f} {target:7g}", flush=True)


def against_numpy(job: str, book: str, snrs: list[float], frames: tuple[int, int], target: float, kernel: str = "auto") -> Measured:
    ours = best_run("simulate", book, "--snr", ",".join(map(str, snrs)), "--frames", frames[0], "--threads", 1, "--kernel", kernel)
    words, threshold = cbw("show", book).result["words"], ours.result["threshold"] or -math.inf
    theirs = min(numpy_peer.simulate(words, snrs, threshold, frames[1]) for _ in range(3))
    report(job, ours, "NumPy", theirs, frames[1], target)
    return ours


def main() -> None:
    print(f"NumPy's BLAS: {numpy_peer.blas()}\n")
    print(f"{'job':32} {'Mframes/s':>9} {'MB':>4}  {'peer':6} {'its own':>8} {'ratio':>7} {'target':>7}")
    kernels = [(name, target) for name, flag, target in (("avx512", "avx512dq", 25), ("avx2", "avx2", 12)) if flag in FLAGS]
    runs = [against_numpy(f"26 x 10 at 1 dB, {name}", BOOK, [1], (300_000_000, 4_000_000), target, name) for name, target in [*kernels, ("portable", 1)]]
    words = "".join(f"{word['bits']} {word['prior']}\n" for word in cbw("show", BOOK).result["words"])
    report("26 x 10 at 1 dB", runs[0], "IT++", itpp("book", 3_000_000, 1, runs[0].result["threshold"], words=words), 3_000_000, 15)
    for first in (-6, -2):
        against_numpy(f"17 points, {first} to {first + 8} dB", BOOK, [first + step / 2 for step in range(17)], (100_000_000, 400_000), 100)
    against_numpy("(20,10) at 0 dB", "cqi-20-10", [0], (30_000_000, 1_000_000), 10)
    against_numpy("(32,11) at -2 dB", "lte-32-11", [-2], (20_000_000, 500_000), 10)
    ours = best_run("scch", "simulate", "--bits", 29, "--rate", "1/3", "--puncture", "none", "--snr", -4, "--frames", 3_000_000, "--threads", 1)
    report("Viterbi, 29 bits at rate 1/3", ours, "IT++", itpp("scch", 20_000, -4), 20_000, 60)

    one, two = (best_run("simulate", BOOK, "--snr", 1, "--frames", 1e9, "--threads", threads) for threads in (1, 2))
    print(f"\ntwo threads over one: {one.seconds / two.seconds:.2f} (target 1.8), in {two.megabytes:.0f} MB for 1e9 frames")
    compare = best_run("compare", "3c-sf128", "3c-proposal-free", BOOK, "3c-patent")
    print(f"compare of four books: {compare.seconds:.2f} s (target about 1)")
    rare = best_run("simulate", BOOK, "--snr", 9.2, "--importance", "--precision", 0.05)
    print(f"importance sampling of {rare.result['points'][0]['misdetection']['rate']:.1e} to 5 %: {rare.seconds:.2f} s (target 1)")


main()
