"""Exits with a message unless two folders hold the same results, cell by cell."""

import sys
from pathlib import Path

import duckdb

RESULTS = {
    "playstore": ["best_apps.csv", "googleplaystore_cleaned", "googleplaystore_metrics"],
    "courses": ["chapters_per_course.csv", "course_scores.csv", "ranking.csv"],
}


def read(path: Path) -> duckdb.DuckDBPyRelation:
    if path.suffix != ".csv":
        return duckdb.read_parquet(str(path / "*.parquet" if path.is_dir() else path))
    file = next(path.glob("part-*")) if path.is_dir() else path
    delimiter = "§" if path.name == "best_apps.csv" else ","
    return duckdb.read_csv(
        str(file), sep=delimiter, header=True, all_varchar=True, quotechar='"', escapechar='"'
    )


def differences(ours: Path, theirs: Path) -> int:
    a, b = read(ours), read(theirs)
    if a.columns != b.columns:
        return -1
    # The cleaned apps have no order. Every other result must also be in the same order.
    order = "ORDER BY App" if ours.name.endswith("cleaned") else ""
    differs = [
        f'(a."{name}" IS NULL) != (b."{name}" IS NULL) OR abs(a."{name}" - b."{name}") > 1e-9'
        if kind == "DOUBLE"
        else f'a."{name}" IS DISTINCT FROM b."{name}"'
        for name, kind in zip(a.columns, a.types)
    ]
    query = f"FROM (FROM a {order}) a POSITIONAL JOIN (FROM b {order}) b WHERE {' OR '.join(differs)}"
    return len(duckdb.sql(query))


if __name__ == "__main__":
    job, ours, theirs = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])
    for name in RESULTS[job]:
        if count := differences(ours / name, theirs / name):
            sys.exit(
                f"{theirs / name} differs from ours in {'its columns' if count < 0 else f'{count} rows'}."
            )
