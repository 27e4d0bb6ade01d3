"""Asks Spark for the plan of each query on its own, as if every table were too large to broadcast."""

import json
import re
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent / "python"))
from spark_runner import define, start

job = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))
spark, tables = start(job)
spark.conf.set("spark.sql.autoBroadcastJoinThreshold", "-1")
spark.conf.set("spark.sql.adaptive.enabled", "false")
plans = {}
for query in job["queries"]:
    define(spark, tables, {**query, "keep": False})
    table = tables[query["gives"]]
    plan = table._jdf.queryExecution().executedPlan().toString()
    # The numbers of columns and plans differ from run to run.
    plans[query["gives"]] = re.sub(r"#\d+L?|, \[plan_id=\d+\]|\*\(\d+\) ", "", plan)
    # A fresh start, so that the next step does not profit from how this one left its rows.
    tables[query["gives"]] = table.repartition(2).localCheckpoint()
Path(sys.argv[2]).write_text(json.dumps(plans), encoding="utf-8")
