import type { ColumnTable } from 'arquero';
import { mistake } from '../../engine/mistake.js';
import type { Loaded } from '../../engine/read-exercise.js';
import type { Variation } from '../../engine/variation.js';
import { valuesOf } from '../../table/values.js';

const WAYS: [fate: string, read: (number: number) => number | undefined][] = [
  ['its negative values were taken as missing', (number) => (number < 0 ? undefined : number)],
  ['its minus signs were lost', Math.abs],
  ['its zeros were taken as missing', (number) => number || undefined],
  ['its fractions were cut off', Math.trunc],
  ['its values were rounded to whole numbers', Math.round],
];

const FIX = {
  arquero: 'read it with load or readTable, as a number',
  spark: 'cast it to double as it stands, with no pattern or range that leaves sound values out',
};

/** What a pattern or a cast can do to an input's numbers. No rule could see that behind an average. */
export function misreadNumbers({ inputs }: Loaded): Variation[] {
  const columns = Object.values(inputs).flatMap(({ table }) =>
    table.columnNames().map((name) => ({ name, values: valuesOf(table, name) })),
  );
  return columns.flatMap(({ name, values }) =>
    WAYS.flatMap(([fate, read]): Variation[] => {
      const cell = (value: unknown) => (typeof value === 'number' ? read(value) : value);
      if (values.every((value) => cell(value) === value)) return [];
      const what = `The input's ${name} was misread: ${fate}.`;
      const run = (table: ColumnTable) =>
        table.columnIndex(name) < 0
          ? table
          : table.assign({ [name]: Array.from(valuesOf(table, name), cell) });
      const own = mistake('misread-numbers', { what, fix: FIX });
      return [{ mistake: own, what, when: 'reading', run, usual: true, isGuess: true, rivalry: name }];
    }),
  );
}
