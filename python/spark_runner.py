"""Runs the job that src/spark/job.ts describes. Only messages and counts come back to the driver."""

import json
import re
import sys
import uuid
from pathlib import Path
from typing import Any

from pyspark.sql import SparkSession

SETTINGS = {
    "spark.sql.session.timeZone": "UTC",
    # Line numbers need every scan of a file to cut it into the same blocks, however many executors there are.
    "spark.sql.files.minPartitionNum": "8",
}
LINES = (
    "_metadata.file_path AS path",
    "_metadata.file_block_start AS block",
    "monotonically_increasing_id() AS id",
    "value",
)


def start(job: dict[str, Any]) -> tuple[Any, dict[str, Any]]:
    spark = SparkSession.builder.appName("dataframe-workbook").config(map=SETTINGS).getOrCreate()
    spark.sparkContext.setLogLevel("ERROR")
    nothing = spark.sql("SELECT '' AS path, 0L AS block, 0L AS id, '' AS value WHERE false")
    texts = job["texts"].items()
    return spark, {
        name: spark.read.text(paths).selectExpr(*LINES) if paths else nothing for name, paths in texts
    }


def define(spark: Any, tables: dict[str, Any], query: dict[str, Any]) -> None:
    for alias, name in query["takes"].items():
        tables[name].createOrReplaceTempView(alias)
    used = re.findall(r":(\w+)", query["sql"])
    table = spark.sql(
        query["sql"], {name: value for name, value in query.get("parameters", {}).items() if name in used}
    )
    tables[query["gives"]] = table.localCheckpoint() if query.get("keep") else table


def write(spark: Any, tables: dict[str, Any], job: dict[str, Any]) -> None:
    """Writes every result aside, and then moves each into place."""
    path = spark._jvm.org.apache.hadoop.fs.Path
    aside = f"{job['out']}/_writing-{uuid.uuid4()}"
    files = path(aside).getFileSystem(spark._jsc.hadoopConfiguration())
    written = {}
    try:
        for result in job["results"]:
            table, folder = tables[result["table"]], f"{aside}/{result['file']}"
            if "delimiter" in result:
                table.coalesce(1).write.csv(
                    folder, sep=result["delimiter"], header=True, escape='"', emptyValue=""
                )
                parts = [each.getPath() for each in files.listStatus(path(folder))]
                written[result["file"]] = next(part for part in parts if part.getName().startswith("part-"))
            else:
                table.write.parquet(folder, compression="gzip")
                written[result["file"]] = path(folder)
        for name, source in written.items():
            target = path(f"{job['out']}/{name}")
            if files.exists(target):
                files.rename(target, path(f"{aside}/{name}.replaced"))
            if not files.rename(source, target):
                raise OSError(f"Could not move {name} into {job['out']}")
    finally:
        files.delete(path(aside), True)


def run(job: dict[str, Any]) -> dict[str, Any]:
    spark, tables = start(job)
    if int(spark.version.split(".")[0]) < 4:
        return {"refusal": f"The Spark engine needs Spark 4.0 or later, and this is {spark.version}."}
    for query in job["queries"]:
        define(spark, tables, query)
    for name in job["refusals"]:
        for row in tables[name].take(1):
            return {"refusal": row.message}
    write(spark, tables, job)
    return {
        "rows": {result["file"]: tables[result["table"]].count() for result in job["results"]},
        "notes": dict(tables["data_notes"].groupBy("action").count().collect()),
        "executors": spark._jsc.sc().getExecutorMemoryStatus().size() - 1,
    }


if __name__ == "__main__":
    outcome = run(json.loads(Path(sys.argv[1]).read_text(encoding="utf-8")))
    Path(sys.argv[2]).write_text(json.dumps(outcome), encoding="utf-8")
