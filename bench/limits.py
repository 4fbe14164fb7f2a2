"""Time and memory at the usual size, at ten times that, and at the limits, on two threads."""

import os
import random
import tempfile

from measure import cbw


def random_book(folder: str, size: int, length: int) -> str:
    generator = random.Random(1)
    words: set[int] = set()
    while len(words) < size:
        words.add(generator.getrandbits(length))
    path = os.path.join(folder, f"{size}x{length}.csv")
    with open(path, "w", encoding="ascii") as file:
        file.writelines(f"m{i},{word:0{length}b}\n" for i, word in enumerate(sorted(words)))
    return path


def row(job: str, *arguments: object) -> None:
    run = cbw(*arguments)
    print(f"{job:45} {run.seconds:6.2f} s {run.megabytes:5.0f} MB", flush=True)


def main(folder: str) -> None:
    os.environ["OMP_NUM_THREADS"] = "2"
    for size, length in ((26, 10), (260, 100), (65536, 128)):
        book = random_book(folder, size, length)
        row(f"import, {size} x {length}", "import", book)
        row(f"spectrum, {size} x {length}", "spectrum", book)
        row(f"bound, {size} x {length}", "bound", book)
    for size, length in ((26, 10), (260, 100), (8192, 128)):
        book = random_book(folder, size, length)
        row(f"simulate 1e6 frames, {size} x {length}", "simulate", book, "--snr", -8, "--frames", 1e6)
    for size, length in ((26, 10), (260, 16), (1024, 24)):
        search = ["search", "--messages", size, "--length", length, "--steps", 1e7, "--no-verify"]
        row(f"search 1e7 steps, {size} x {length}", *search)


with tempfile.TemporaryDirectory() as scratch:
    main(scratch)
