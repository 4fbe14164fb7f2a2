"""Runs a program, and measures the whole process."""

import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from typing import Any

CBW = sys.argv[1]


@dataclass
class Measured:
    seconds: float
    megabytes: float
    result: Any


def cbw(*arguments: object) -> Measured:
    with tempfile.TemporaryDirectory() as folder:
        figures = os.path.join(folder, "figures")
        command = [CBW, *map(str, arguments), "--format", "json", "--quiet", "--db", os.path.join(folder, "db")]
        start = time.perf_counter()  # time's own figure is rounded down to 10 ms
        output = subprocess.run(["time", "-o", figures, "-f", "%M", *command], stdout=subprocess.PIPE, check=True)
        seconds = time.perf_counter() - start
        with open(figures, encoding="ascii") as file:
            kilobytes = int(file.read())
    return Measured(seconds, kilobytes / 1024, json.loads(output.stdout))
