"""Times readTable with detected types against pandas' read_csv, each in a fresh process, on made-up files."""

import argparse
import json
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import duckdb

# Each prints the seconds of its first and only call, and then what it read.
OURS = """
import { readTable } from './dist/index.js';
const started = performance.now();
const table = await readTable(process.argv[1], { onNotes() {} });
const seconds = (performance.now() - started) / 1000;
const numeric = table.columnNames().filter((name) => table.array(name).some(Number.isFinite));
const sums = numeric.map((name) => [name, table.array(name).reduce((sum, value) => sum + value, 0)]);
console.log(JSON.stringify([seconds, table.numRows(), table.numCols(), Object.fromEntries(sums)]));
"""
PANDAS = """
import json, sys, time, pandas
started = time.perf_counter()
table = pandas.read_csv(sys.argv[1])
seconds = time.perf_counter() - started
print(json.dumps([seconds, *table.shape, table.select_dtypes("number").sum().to_dict()]))
"""

# SQL for each kind of column, from a random whole number `r` and the row's number `i`.
KINDS = {
    "id": "i",
    "count": "r % 100000",
    "price": "(r % 100000) / 100",
    "gappy": "CASE WHEN r % 10 > 0 THEN (r % 51) / 10 END",
    "measure": "(r % 1000000007) / 1000003",
    "category": "'category ' || r % 30",
    "city": "'São Town ' || r % 5000",
    "name": "'user-' || r",
    "comment": """'Fine, "quite" good: ' || md5(r::TEXT)""",
    "flag": "r % 2 = 0",
    "day": "DATE '2015-01-01' + (r % 3650)::INT",
    "time": "TIMESTAMP '2015-01-01' + to_seconds(r % 300000000)",
}
FILES = {
    "12 mixed columns": list(KINDS),
    "30 mixed columns": [*KINDS, *["count", "price", "gappy", "category", "flag", "day"] * 3],
    "10 columns of numbers": ["id", *["count", "price", "gappy"] * 3],
    "6 columns of text": ["name", "comment", "category", "city", "category", "city"],
}


def generate(path: Path, kinds: list[str], rows: int) -> None:
    columns = [
        f"(SELECT {KINDS[kind]} FROM (SELECT hash(i * 100 + {at}) AS r)) AS {kind}_{at}"
        for at, kind in enumerate(kinds)
    ]
    duckdb.sql(f"SELECT {', '.join(columns)} FROM range({rows}) AS rows(i)").write_csv(str(path))


def compare(path: Path, rounds: int) -> tuple[float, float]:
    """The median seconds of each. They must agree on the size of the table and on every sum."""
    commands = [["node", "--input-type=module", "-e", OURS], [sys.executable, "-c", PANDAS]]
    seconds: list[list[float]] = [[], []]
    for _ in range(rounds):
        ours, theirs = (json.loads(subprocess.check_output([*command, str(path)])) for command in commands)
        sums_agree = all(abs(ours[3][name] - total) <= abs(total) * 1e-9 for name, total in theirs[3].items())
        if ours[1:3] != theirs[1:3] or not sums_agree:
            sys.exit(f"readTable and pandas disagree: {ours[1:]} and {theirs[1:]}")
        seconds[0].append(ours[0])
        seconds[1].append(theirs[0])
    return statistics.median(seconds[0]), statistics.median(seconds[1])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="one round, and one file of a million rows")
    parser.add_argument("--rows", nargs="+", type=int, default=[100_000, 1_000_000])
    options = parser.parse_args()

    print("| File | Rows | readTable (s) | pandas (s) | Ours ÷ pandas |")
    print("| --- | --: | --: | --: | --: |")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "table.csv")
        for rows in options.rows:
            is_large = rows > 100_000
            for name, kinds in list(FILES.items())[: 1 if options.quick and is_large else None]:
                generate(path, kinds, rows)
                ours, theirs = compare(path, 1 if options.quick else 3 if is_large else 5)
                print(f"| {name} | {rows:,} | {ours:.2f} | {theirs:.2f} | {ours / theirs:.2f} |", flush=True)


if __name__ == "__main__":
    main()
