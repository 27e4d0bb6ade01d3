import { Refusal } from '../../advice/refusal.js';
import { runAdvised } from '../../advice/run-advised.js';
import { InputError } from '../../errors.js';
import { tableOfRows } from '../../table/workbook-table.js';
import type { Exercise } from '../exercise.js';
import { tablesOf } from './inputs.js';

/** Runs the steps on empty tables, to refuse what a cell would refuse: expressions that are silently wrong. */
export function rehearse({ folder, inputs, settings = {}, plan }: Exercise): void {
  const values = new Map<string, unknown>(
    Object.entries(settings).map(([name, { choices }]) => [name, choices[0]]),
  );
  for (const input of Object.values(inputs)) {
    const columns = input.layout.columns.filter(({ type }) => type).map(({ name }) => name);
    for (const name of tablesOf(input)) values.set(name, tableOfRows(columns, []));
  }
  for (const { gives, step, from } of plan) {
    const taken = from.map((name) => values.get(name)) as Parameters<typeof step>;
    try {
      values.set(gives, step(...taken));
      if (values.get(gives)) runAdvised(step, taken);
    } catch (error) {
      // Any other failure may come of the tables' being empty. If not, the real run reports it.
      if (error instanceof Refusal)
        throw new InputError(`${folder}/index.ts, step ${step.name}: ${error.message}`);
    }
  }
}
