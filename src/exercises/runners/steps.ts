import { type ColumnTable, desc, op } from 'arquero';
import type { Row } from '../../authoring.js';

/** One row for each runner, with all of their runs added up (R5). */
export function addUpRuns(pace: ColumnTable): ColumnTable {
  return pace.groupby('userid').rollup({ total_time: op.sum('total_time'), distance: op.sum('distance') });
}

/** Adds each user's sex, or `--` where the third file has none (R4). */
export function addSex(users: ColumnTable, sexes: ColumnTable): ColumnTable {
  return users
    .lookup(sexes, 'userid', 'sex')
    .impute({ sex: () => '--' })
    .select('username', 'userid', 'age', 'sex');
}

/** An inner join: a run without a user, or a user without a run, is dropped (R6). */
export function joinUsers(totals: ColumnTable, users: ColumnTable): ColumnTable {
  return totals.join(users, 'userid').select('userid', 'username', 'age', 'sex', 'total_time', 'distance');
}

/** Kilometres a minute. Dividing metres by minutes first keeps equal speeds exactly equal (R5). */
export function addAveragePace(merged: ColumnTable): ColumnTable {
  return merged.derive({ average_pace: (d: Row) => d.distance / d.total_time / 1000 });
}

/** Orders by the unrounded value, then by `userid` (R5). */
export function orderFastestFirst(runners: ColumnTable): ColumnTable {
  return runners.orderby(desc('average_pace'), 'userid');
}

/** Puts the units into the names of the columns that have one. */
export function labelUnits(table: ColumnTable): ColumnTable {
  const labels: Row = {
    total_time: 'total_time (min)',
    distance: 'distance (m)',
    average_pace: 'average_pace (km / min)',
  };
  return table.select(table.columnNames().map((name) => ({ [name]: labels[name] ?? name })));
}
