"""Times a new kernel from its start to its first table, beside ipykernel with pandas."""

import os
import statistics
import sys
import time
from pathlib import Path

from jupyter_client.manager import start_new_kernel

ROUNDS = 5
FILE = Path("data/examples/runners/pace.csv").resolve().as_posix()

# Each job's cell for ipykernel, and for tslab.
JOBS = {
    "A table written in the cell": (
        "import pandas as pd\npd.DataFrame({'fruit': ['fig', 'kiwi'], 'kilos': [3, 5]})",
        "import { table } from 'arquero';\ntable({ fruit: ['fig', 'kiwi'], kilos: [3, 5] })",
    ),
    "A CSV file, read by the workbook": (
        f"import pandas as pd\npd.read_csv({FILE!r})",
        f"import {{ readTable }} from 'dataframe-workbook';\nawait readTable({FILE!r})",
    ),
}


def seconds_to_table(kernel: str, code: str) -> float:
    outputs = []
    start = time.perf_counter()
    manager, client = start_new_kernel(kernel_name=kernel, cwd="notebooks")
    client.execute_interactive(code, output_hook=lambda message: outputs.append(message["content"]))
    seconds = time.perf_counter() - start
    client.stop_channels()
    manager.shutdown_kernel()
    if not any("<table" in output.get("data", {}).get("text/html", "") for output in outputs):
        sys.exit(f"{kernel} showed no table: {outputs}")
    return seconds


os.environ["JUPYTER_PATH"] = str(Path(".venv/share/jupyter").resolve())
os.environ["IPYTHONDIR"] = str(Path(".venv/ipython").resolve())
print("\n| New kernel to its first table | tslab (s) | ipykernel with pandas (s) | Ratio |")
print("| --- | --: | --: | --: |")
for job, (python, typescript) in JOBS.items():
    rounds = [
        (seconds_to_table("tslab", typescript), seconds_to_table("python3", python))
        for _ in range(ROUNDS + 1)
    ]
    # The first round fills the caches of both.
    ours, theirs = (statistics.median(times) for times in zip(*rounds[1:]))
    print(f"| {job} | {ours:.2f} | {theirs:.2f} | {ours / theirs:.2f} |", flush=True)
