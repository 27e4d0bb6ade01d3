import type { ColumnTable } from 'arquero';
import type { Input } from '../io/input.js';
import type { Layout } from '../io/layout.js';
import type { Note } from '../io/notes.js';
import type { ResultFile } from '../io/results.js';
import type { Stage } from './plan.js';

export interface InputSpec {
  layout: Layout;
  /** The file's name in the worked example, the sample and the published data. `*` stands for any text. */
  file: string;
  /** True where the input may be spread over several files. */
  several?: boolean;
  /** True where the exercise runs without it. */
  optional?: boolean;
}

export interface Setting {
  description: string;
  /** The first is the default. */
  choices: readonly string[];
}

/** A file that an exercise writes. */
export interface Result extends ResultFile {
  /** The table of the plan that it holds. */
  table: string;
  /** The columns by which a solution's rows are matched with ours. */
  key: string[];
  /** Where the task sets an order: the columns that rise or fall. The order among ties is free. */
  order?: { by: string[]; descending?: boolean };
}

export interface Prepared<Table extends string = string> {
  tables: Record<Table, ColumnTable>;
  notes: Note[];
}

export interface Exercise<Table extends string = string> {
  name: string;
  title: string;
  /** Its notebook, without the extension. */
  lesson: string;
  /** The folder of its files under `data/`. */
  dataset: string;
  /** By the name of the command's flag. */
  inputs: Record<string, InputSpec>;
  settings?: Record<string, Setting>;
  /** Names the tables that the plan starts from, and notes the rows that its joins will leave out. */
  prepare(inputs: Record<string, Input>): Prepared<Table>;
  plan: Stage[];
  results: Result[];
  /** What `trace` follows: the key, and the columns that lead to tables without it. */
  trace: { key: string; links?: string[] };
  /** The tables that `workbook run` prints, by their titles. */
  printed?(table: (name: string) => ColumnTable): Record<string, ColumnTable>;
  /** Made-up files of the published shape, by name. Always the same. */
  sample(): Record<string, string>;
}
