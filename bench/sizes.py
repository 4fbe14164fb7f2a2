"""The largest books that the search finds in 10 s on two threads, against the known A(n,d)."""

from pathlib import Path

from measure import cbw

lines = Path(__file__).with_name("known-sizes.csv").read_text(encoding="ascii").splitlines()
table = [[int(size) for size in line.split(",")] for line in lines if not line.startswith("#")]
reached = proved = 0
for length, sizes in enumerate(table, 1):
    for distance, known in enumerate(sizes, 1):
        found = cbw("search", "--largest", "--length", length, "--min-distance", distance, "--threads", 2).result
        if not found["size"] <= known <= found["bound"]:
            raise SystemExit(f"A({length},{distance}) is {known}, but cbw says {found['size']} to {found['bound']}")
        reached += found["size"] == known
        proved += found["status"] == "optimal"
        if found["status"] != "optimal":
            print(f"A({length},{distance}) = {known}: found {found['size']}, bound {found['bound']:.0f}", flush=True)
print(f"of {sum(map(len, table))} sizes, {reached} reached and {proved} proved")
