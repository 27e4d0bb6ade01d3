"""Times whole jobs as processes, engine after engine in rounds, and records the medians."""

import argparse
import csv
import os
import platform
import shutil
import statistics
import subprocess
import sys
import time
from pathlib import Path

WORK = Path("bench/work")
RECORD = Path("data/recorded/benchmark.csv")
ENGINES = ["Arquero", "DuckDB", "Polars", "pandas", "Spark"]
ROUNDS = {1: 7, 10: 5, 100: 3}
# Spark takes so much longer that more rounds would add only waiting.
SPARK_ROUNDS = 3
ROW = "| {job} | {scale}× | {engine} | {seconds:.2f} | {fastest:.2f}–{slowest:.2f} | {megabytes:,} |"
BIN = Path(sys.executable).parent
ENVIRONMENT = {
    **{name: value for name, value in os.environ.items() if name not in ("SPARK_HOME", "NODE_OPTIONS")},
    "PATH": f"{BIN.absolute()}{os.pathsep}{os.environ['PATH']}",
    "SPARK_LOCAL_IP": "127.0.0.1",
}


def command(engine: str, job: str, inputs: Path, out: Path) -> list[str]:
    if engine == "Arquero":
        files = {
            "playstore": {"apps": "googleplaystore.csv", "reviews": "googleplaystore_user_reviews.csv"},
            "courses": {"views": "views-*.csv", "chapters": "chapters.csv", "titles": "titles.csv"},
        }[job]
        # The shell would expand the pattern, and the peers expand it in a fraction of a millisecond.
        flags = [
            part
            for flag, name in files.items()
            for part in [f"--{flag}", *map(str, sorted(inputs.glob(name)))]
        ]
        return ["node", "dist/cli/main.js", "run", job, *flags, "--out", str(out)]
    spark = [
        "spark-submit",
        "--master",
        "local[*]",
        "--driver-memory",
        "4g",
        "--conf",
        "spark.ui.enabled=false",
    ]
    program = spark if engine == "Spark" else [sys.executable]
    return [*program, f"bench/peers/with_{engine.lower()}.py", job, str(inputs), str(out)]


def measure(arguments: list[str], log: Path) -> tuple[float, float]:
    """The seconds from start to exit, and the peak resident megabytes of the largest process."""
    with log.open("w") as output:
        started = time.perf_counter()
        process = subprocess.Popen(arguments, stdout=output, stderr=output, env=ENVIRONMENT)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
    if status != 0:
        sys.exit(f"{' '.join(arguments)} failed:\n{log.read_text()[-2000:]}")
    return seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6


def helper(script: str, *arguments: object) -> None:
    """In a process of its own, since a child's peak memory starts from its parent's."""
    if subprocess.run([sys.executable, f"bench/{script}", *map(str, arguments)]).returncode != 0:
        sys.exit(1)


def compare(job: str, scale: int, engines: list[str]) -> list[dict[str, object]]:
    inputs = WORK / f"{job}-{scale}"
    helper("generate.py", job, scale, inputs)
    runs: dict[str, list[tuple[float, float]]] = {engine: [] for engine in engines}
    for number in range(ROUNDS.get(scale, 3)):
        for engine in [each for each in engines if each != "Spark" or number < SPARK_ROUNDS]:
            out = WORK / engine
            shutil.rmtree(out, ignore_errors=True)
            out.mkdir()
            runs[engine].append(measure(command(engine, job, inputs, out), WORK / "log"))
    for engine in engines[1:]:
        helper("agree.py", job, WORK / engines[0], WORK / engine)
    shutil.rmtree(inputs)
    return [
        {
            "job": job,
            "scale": scale,
            "engine": engine,
            "seconds": round(statistics.median(seconds for seconds, _ in measured), 3),
            "fastest": round(min(seconds for seconds, _ in measured), 3),
            "slowest": round(max(seconds for seconds, _ in measured), 3),
            "megabytes": round(max(megabytes for _, megabytes in measured)),
        }
        for engine, measured in runs.items()
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--jobs", nargs="+", default=["playstore", "courses"], choices=["playstore", "courses"]
    )
    parser.add_argument("--scales", nargs="+", type=int, default=list(ROUNDS))
    parser.add_argument("--peers", nargs="+", default=ENGINES[1:], choices=ENGINES[1:])
    parser.add_argument("--record", action="store_true", help=f"write {RECORD}, which lesson 6 charts")
    options = parser.parse_args()

    print(f"{os.cpu_count()} cores, {platform.system()} {platform.machine()}\n")
    print("| Job | Size | Engine | Median (s) | Range (s) | Peak (MB) | Ours ÷ this |")
    print("| --- | --: | --- | --: | --: | --: | --: |")
    results = []
    for job in options.jobs:
        for scale in options.scales:
            rows = compare(job, scale, [ENGINES[0], *options.peers])
            results += rows
            for row in rows:
                ratio = float(str(rows[0]["seconds"])) / float(str(row["seconds"]))
                print(ROW.format(**row), f"{ratio:.2f} |", flush=True)
    print("\nEvery engine gave the same answers.")
    if options.record:
        with RECORD.open("w", newline="") as file:
            writer = csv.DictWriter(file, list(results[0]), lineterminator="\n")
            writer.writeheader()
            writer.writerows(results)


if __name__ == "__main__":
    main()
