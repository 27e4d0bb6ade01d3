"""Executes a notebook, and prints its progress and then the result as lines of JSON."""

import json
import os
import re
import sys
import threading
from typing import Any

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, DeadKernelError

# The kernel inherits standard output, so the reports get a copy of their own.
reports = os.fdopen(os.dup(1), "w")
os.dup2(2, 1)


def report(**fields: object) -> None:
    print(json.dumps(fields), file=reports, flush=True)


def exit_with_parent() -> None:
    """The kernel, in turn, ends when this process does."""
    os.read(0, 1)
    os._exit(1)


def join_streams(outputs: list[Any]) -> list[Any]:
    """Printed text arrives in pieces that vary. nbclient would join them even across a table or a chart."""
    joined: list[Any] = []
    for output in outputs:
        if output.output_type == "stream" and joined and joined[-1].get("name") == output.name:
            joined[-1].text += output.text
        else:
            joined.append(output)
    return joined


def main(path: str) -> None:
    threading.Thread(target=exit_with_parent, daemon=True).start()
    notebook = nbformat.read(path, as_version=4)
    current = 0

    def on_cell_start(cell: Any, cell_index: int) -> None:
        nonlocal current
        current = cell_index + 1
        report(done=cell_index, total=len(notebook.cells))

    def execute(tries: int) -> None:
        client = NotebookClient(
            notebook,
            kernel_name="tslab",
            timeout=None,
            startup_timeout=120,
            record_timing=False,
            # After a cell's reply, nbclient would drop the outputs that it has not read within four seconds.
            iopub_timeout=600,
            raise_on_iopub_timeout=True,
            on_cell_start=on_cell_start,
        )
        try:
            client.execute()
        except (RuntimeError, ValueError):
            if current > 0:
                raise
            if tries == 1:
                # What the kernel printed says why, and nbclient's own clean-up would bury that.
                os._exit(1)
            # Jupyter picks free ports and lets them go, so another program can take one first.
            execute(tries - 1)

    try:
        execute(tries=3)
    except CellExecutionError as error:
        outputs = notebook.cells[current - 1].outputs
        lines = next((each.traceback for each in outputs if each.output_type == "error"), [error.evalue])
        plain = re.sub(r"\x1b\[[\d;]*m", "", "\n".join(lines))
        report(failure=f"cell {current} of {len(notebook.cells)}, failed:\n{plain}")
    except DeadKernelError:
        report(failure=f"cell {current} of {len(notebook.cells)}: the kernel died")
    else:
        for cell in notebook.cells:
            if cell.cell_type == "code":
                cell.outputs = join_streams(cell.outputs)
        report(notebook=nbformat.writes(notebook) + "\n")


if __name__ == "__main__":
    main(sys.argv[1])
