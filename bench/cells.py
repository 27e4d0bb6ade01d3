"""Times every cell of every lesson on the published data, and prints each lesson's slowest."""

import os
import statistics
from datetime import datetime
from pathlib import Path

import nbformat
from nbclient import NotebookClient

ROUNDS = 3


def seconds_by_cell(path: Path) -> list[float]:
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(notebook, kernel_name="tslab", resources={"metadata": {"path": path.parent}}).execute()
    stamps = [cell.metadata["execution"] for cell in notebook.cells if cell.cell_type == "code"]
    ends = [
        [datetime.fromisoformat(each[f"iopub.status.{state}"]) for state in ("busy", "idle")]
        for each in stamps
    ]
    return [(idle - busy).total_seconds() for busy, idle in ends]


os.environ["WORKBOOK_DATA"] = "published"
print("\n| Lesson | Cells | Median cell (s) | Slowest cells (s) |\n| --- | --: | --: | --- |")
for lesson in sorted(Path("notebooks").glob("[0-9][0-9]-*.ipynb")):
    cells = [statistics.median(runs) for runs in zip(*(seconds_by_cell(lesson) for _ in range(ROUNDS)))]
    slowest = sorted(enumerate(cells, start=1), key=lambda cell: -cell[1])[:3]
    listed = ", ".join(f"{seconds:.2f} in [{number}]" for number, seconds in slowest)
    print(f"| {lesson.stem} | {len(cells)} | {statistics.median(cells):.2f} | {listed} |", flush=True)
