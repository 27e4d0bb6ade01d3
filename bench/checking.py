"""Times `workbook check playstore` on one solution and on a class, beside `workbook run playstore`."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROUNDS = 3
WORKBOOK = ["node", "dist/cli/main.js"]
# Each has as many mistakes as a middling public solution.
CLASS = [
    "quote-escape shifted-row inner-join missing-as-zero repeated-genre android-text-unchanged",
    "quote-escape nan-not-null reviews-as-text kilobytes-as-megabytes wrong-type android-text-unchanged",
    "shifted-row one-category-only timezone-shift decimal-kilobytes repeated-genre",
    "quote-escape tied-listings-kept inner-join repeated-categories unknown-size-as-zero",
    "inner-join genres-not-exploded missing-as-zero timezone-shift android-text-unchanged",
    "quote-escape not-most-reviewed-row kilobytes-dropped no-reviews-as-zero price-in-dollars",
    "apps-not-made-unique unscored-as-null first-genre-only unrated-as-zero wrong-delimiter",
    "decimal-kilobytes android-text-unchanged",
]
WRITE_CLASS = """
import { load, loadMistakes } from './dist/index.js';
const mistakes = await loadMistakes(await load('playstore'));
const [folder, ...solutions] = process.argv.slice(1);
for (const [at, ids] of solutions.entries()) await mistakes.save(`${folder}/${at}`, ...ids.split(' '));
"""


def seconds(*arguments: object) -> float:
    started = time.perf_counter()
    done = subprocess.run([*WORKBOOK, *map(str, arguments)], capture_output=True, text=True)
    # A check that finds a mistake exits with 1.
    if done.returncode > 1 or (done.returncode == 1 and "Not correct" not in done.stdout):
        sys.exit(f"workbook {arguments[0]} failed:\n{done.stderr}")
    return time.perf_counter() - started


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        published = {**os.environ, "WORKBOOK_DATA": "published"}
        write = ["node", "--input-type=module", "-e", WRITE_CLASS, scratch, *CLASS]
        subprocess.run(write, check=True, env=published, stdout=sys.stderr)
        made = sorted(Path(scratch).iterdir())
        cases = {"One solution": made[:1], f"A class of {len(made)}": made}
        material = os.environ.get("WORKBOOK_TEST_MATERIAL")
        public = sorted(Path(material).glob("submissions/*/")) if material else []
        if public:
            cases[f"The {len(public)} public solutions"] = public

        def run() -> float:
            return seconds("run", "playstore", "--out", Path(scratch) / "run")

        run()
        print("| `workbook check playstore` | Seconds each | `workbook run` (s) | Ratio |")
        print("| --- | --: | --: | --: |")
        for name, folders in cases.items():
            count = 1 if folders is public else ROUNDS
            rounds = [(seconds("check", "playstore", *folders), run(), run()) for _ in range(count)]
            each = statistics.median(check for check, *_ in rounds) / len(folders)
            base = statistics.median(run for _, *runs in rounds for run in runs)
            print(f"| {name} | {each:.2f} | {base:.2f} | {each / base:.1f} |", flush=True)


if __name__ == "__main__":
    main()
