"""Runs a program, and measures the whole process."""

import json
import os
import subprocess
import sys
import tempfile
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
        output = subprocess.run(["time", "-o", figures, "-f", "%e %M", *command], stdout=subprocess.PIPE, check=True)
        with open(figures, encoding="ascii") as file:
            seconds, kilobytes = map(float, file.read().split())
    return Measured(seconds, kilobytes / 1024, json.loads(output.stdout))
