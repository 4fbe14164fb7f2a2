"""Speed on one core, as ratios to peers in the same run: speed.py CBW ITPP_PEER LIBFEC_PEER.

cbw is timed as a whole process, the peers in their loops alone. The two take turns, and each keeps
its best of five. Their error rates must agree at every point, so that both did the same job."""

import math
import os
import subprocess
import sys
from collections.abc import Callable

with open("/proc/cpuinfo", encoding="ascii") as cpuinfo:
    FLAGS = cpuinfo.read().split()

# On a processor newer than itself, OpenBLAS would fall back to its SSE3 kernels.
if "avx2" in FLAGS:
    os.environ["OPENBLAS_CORETYPE"] = "SkylakeX" if "avx512dq" in FLAGS else "Haswell"
os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy_peer  # noqa: E402
from measure import Measured, cbw  # noqa: E402

BOOK = "3c-proposal-rel8"
NR_CODE = "lte-32-11 --ack-bits 11 --power entropy"
TURNS = 5
ITPP_PEER, LIBFEC_PEER = sys.argv[2:]

# From cbw's result and a number of frames, to the peer's seconds and its error rate at each point.
Timed = tuple[float, list[float]]
Peer = Callable[[Measured, int], Timed]


def fastest(runs: list[Measured]) -> Measured:
    return min(runs, key=lambda run: run.seconds)


def run_peer(*command: object, words: str = "") -> Timed:
    output = subprocess.run(list(map(str, command)), input=words, text=True, stdout=subprocess.PIPE, check=True)
    seconds, *rates = map(float, output.stdout.split())
    return seconds, rates


def numpy(ours: Measured, frames: int, decides: bool = True) -> Timed:
    words = cbw("show", ours.result["name"]).result["words"]
    snrs = [point["esn0_db"] for point in ours.result["points"]]
    return numpy_peer.simulate(words, snrs, ours.result["threshold"] or -math.inf, frames, decides)


def numpy_misdetection(ours: Measured, frames: int) -> Timed:
    return numpy(ours, frames, decides=False)


def numpy_bitwise(ours: Measured, frames: int) -> Timed:
    words = cbw("show", *NR_CODE.split()).result["words"]
    return numpy_peer.bitwise(words, ours.result["points"][0]["esn0_db"], ours.result["ratio"], frames)


def itpp(ours: Measured, frames: int) -> Timed:
    snr = ours.result["points"][0]["esn0_db"]
    if "misdetection" not in ours.result["points"][0]:
        return run_peer(ITPP_PEER, "scch", frames, snr)
    words = cbw("show", ours.result["name"]).result["words"]
    lines = "".join(f"{word['bits']} {word['prior']}\n" for word in words)
    return run_peer(ITPP_PEER, "book", frames, snr, ours.result["threshold"], words=lines)


def libfec(ours: Measured, frames: int) -> Timed:
    return run_peer(LIBFEC_PEER, frames, ours.result["points"][0]["esn0_db"])


def race(job: str, command: str, peer: Peer, peer_frames: int, target: int) -> None:
    runs, peer_runs = [], []
    for _ in range(TURNS):
        runs.append(cbw(*command.split(), "--threads", 1))
        peer_runs.append(peer(runs[0], peer_frames))
    ours, (peer_seconds, peer_rates) = fastest(runs), min(peer_runs)
    frames = min(point["frames"] for point in ours.result["points"])
    metrics = ("ack_missed", "nack_as_ack") if peer is numpy_bitwise else ("misdetection", "error")
    rates = [(point, point[key]["rate"]) for point in ours.result["points"] for key in metrics if key in point]
    for (point, rate), peer_rate in zip(rates, peer_rates, strict=True):
        variance = max(rate * (1 - rate), 1 / peer_frames) * (1 / frames + 1 / peer_frames)
        if abs(rate - peer_rate) > 5 * math.sqrt(variance):
            sys.exit(f"{job}: at {point['esn0_db']} dB cbw errs at {rate:.4g}, {peer.__name__} at {peer_rate:.4g}")
    speed, peer_speed = frames / ours.seconds / 1e6, peer_frames / peer_seconds / 1e6
    print(
        f"{job:30} {speed:9.2f} {ours.megabytes:4.0f}  {peer.__name__:18} {peer_speed:8.3f}"
        f" {speed / peer_speed:7.1f} {target or '':7}",
        flush=True,
    )


def main() -> None:
    print(f"NumPy's BLAS: {numpy_peer.blas()}\n")
    print(f"{'job':30} {'Mframes/s':>9} {'MB':>4}  {'peer':18} {'its own':>8} {'ratio':>7} {'target':>7}")
    point = f"simulate {BOOK} --snr 1 --frames 2e8"
    for kernel, flag, target in (("avx512", "avx512dq", 25), ("avx2", "avx2", 12)):
        if flag in FLAGS:
            race(f"26 x 10 at 1 dB, {kernel}", f"{point} --kernel {kernel}", numpy, 20_000_000, target)
            race(f"26 x 10 at 1 dB, {kernel}", f"{point} --kernel {kernel}", numpy_misdetection, 20_000_000, 0)
    portable = f"simulate {BOOK} --snr 1 --frames 3e7 --kernel portable"
    race("26 x 10 at 1 dB, portable", portable, numpy, 20_000_000, 0)
    race("26 x 10 at 1 dB", point, itpp, 6_000_000, 15)
    for first in (-6, -2):
        curve = f"simulate {BOOK} --snr {first}:0.5:{first + 8} --frames 5e7"
        race(f"17 points, {first} to {first + 8} dB", curve, numpy, 4_000_000, 100)
        race(f"17 points, {first} to {first + 8} dB", curve, numpy_misdetection, 20_000_000, 0)
    race("(20,10) at 0 dB", "simulate cqi-20-10 --snr 0 --frames 2e7", numpy, 4_000_000, 10)
    race("(32,11) at -2 dB", "simulate lte-32-11 --snr -2 --frames 7e6", numpy, 1_500_000, 10)
    bitwise = f"simulate {NR_CODE} --receiver bitwise --ratio 0.1 --snr -1.26 --snr-unit complex --frames 2e6"
    for kernel, flag, target in (("avx512", "avx512dq", 5), ("avx2", "avx2", 3)):
        if flag in FLAGS:
            race(f"(32,11) bitwise, {kernel}", f"{bitwise} --kernel {kernel}", numpy_bitwise, 409_600, target)
    viterbi = "scch simulate --bits 29 --rate 1/3 --puncture none --snr -4 --frames 1.5e6"
    race("Viterbi, 29 bits at rate 1/3", viterbi, itpp, 12_000, 60)
    race("Viterbi, 29 bits at rate 1/3", viterbi, libfec, 100_000, 0)

    long_point = f"simulate {BOOK} --snr 1 --frames 5e8 --threads".split()
    turns = [[cbw(*long_point, threads) for threads in (1, 2)] for _ in range(TURNS)]
    one, two = (fastest(list(runs)) for runs in zip(*turns))
    print(f"\ntwo threads over one: {one.seconds / two.seconds:.2f} (target 1.8), in {two.megabytes:.0f} MB")
    books = ["3c-sf128", "3c-proposal-free", BOOK, "3c-patent"]
    compare = fastest([cbw("compare", *books) for _ in range(TURNS)])
    print(f"compare of four books: {compare.seconds:.2f} s (target about 1)")
    rare = cbw("simulate", BOOK, "--snr", 9.2, "--importance", "--precision", 0.05)
    rate = rare.result["points"][0]["misdetection"]["rate"]
    print(f"importance sampling of {rate:.1e} to 5 %: {rare.seconds:.2f} s (target 1)")


main()
