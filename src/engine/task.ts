import type { ColumnTable } from 'arquero';
import type { Step } from '../table/types.js';

/** Something for a learner to write. The practice notebook is generated from these. */
export interface Task {
  /** The name of the function to write. */
  name: string;
  title: string;
  /** Markdown. */
  question: string;
  /** The function's parameters, and the table of the plan that each gets. */
  takes: Record<string, string>;
  /** It is shown as it stands, so it may use only Arquero and what `Practice.uses` names. */
  solution: Step;
  /** The table of the plan that it makes, if any. That lets the checker name a mistake. */
  gives?: string;
  key: string[];
  /** The columns whose order counts. */
  orderedBy?: string[];
  /** A nudge, and then most of the way. */
  hints: [string, string];
}

export interface Practice {
  /** What the first cell takes from the exercises' steps: names by the exercise that exports them. */
  uses?: Record<string, string[]>;
  /** Small inputs with the cases that a lucky answer gets wrong. */
  awkward: Record<string, ColumnTable>;
  tasks: Task[];
}
