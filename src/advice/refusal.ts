/** Code that would fail or be silently wrong, and what to write in its place. */
export class Refusal extends Error {
  override name = 'ExpressionError';
  /** Sentences, with code between backticks. */
  readonly problem: string;
  /** The code to write, after any import that it needs. */
  readonly fix?: string;
  /** Counted from 1. Only where the source of a whole cell was read. */
  line?: number;

  constructor(problem: string, fix?: string) {
    super(fix === undefined ? problem : `${problem}\nWrite:\n${fix.replace(/^/gm, '  ')}`);
    this.problem = problem;
    this.fix = fix;
  }
}
