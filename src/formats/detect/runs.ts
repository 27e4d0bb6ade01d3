import { LazyDictionary } from '../../table/lazy-dictionary.js';

/** Adds the values of one run, from `start` up to `end`, to a list. */
type FillFromRun<Run, Value> = (values: Value[], run: Run, start: number, end: number) => void;

/** The parts of a column that each thread or file gave, with their values numbered in one row. */
export class Runs<Run> {
  /** The number of each run's first value, and then how many there are in all. */
  readonly firsts = [0];

  constructor(
    private readonly runs: Run[],
    lengthOf: (run: Run) => number,
  ) {
    for (const [at, run] of runs.entries()) this.firsts.push(this.firsts[at] + lengthOf(run));
  }

  /** What `read` finds for a value, given its run and its place there. */
  look<Result>(code: number, read: (run: Run, at: number) => Result): Result {
    const at = this.runAt(code);
    return read(this.runs[at], code - this.firsts[at]);
  }

  lazily<Value>(fill: FillFromRun<Run, Value>): LazyDictionary<Value> {
    const { runs, firsts } = this;
    return new LazyDictionary(firsts[runs.length], (start, end) => {
      const values: Value[] = [];
      for (let code = start; code < end; ) {
        const at = this.runAt(code);
        const last = Math.min(end, firsts[at + 1]);
        fill(values, runs[at], code - firsts[at], last - firsts[at]);
        code = last;
      }
      return values;
    });
  }

  private runAt(code: number): number {
    let at = 0;
    while (this.firsts[at + 1] <= code) at++;
    return at;
  }
}
