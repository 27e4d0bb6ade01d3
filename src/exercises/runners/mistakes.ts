import { type ColumnTable, desc, op } from 'arquero';
import type { Mistakes } from '../../engine/mistake.js';
import type { Row } from '../../table/types.js';
import * as steps from './steps.js';

function joinKeepingEveryRun(totals: ColumnTable, users: ColumnTable): ColumnTable {
  return totals
    .join_left(users, 'userid')
    .select('userid', 'username', 'age', 'sex', 'total_time', 'distance');
}

function keepRunsApart(pace: ColumnTable): ColumnTable {
  return pace;
}

function paceOfWholeKilometres(merged: ColumnTable): ColumnTable {
  return merged.derive({ average_pace: (d: Row) => op.trunc(d.distance / 1000) / d.total_time });
}

function paceAsWholeNumber(merged: ColumnTable): ColumnTable {
  return merged.derive({ average_pace: (d: Row) => op.trunc(d.distance / 1000 / d.total_time) });
}

function minutesPerKilometre(merged: ColumnTable): ColumnTable {
  return merged.derive({ average_pace: (d: Row) => d.total_time / (d.distance / 1000) });
}

function metresPerMinute(merged: ColumnTable): ColumnTable {
  return merged.derive({ average_pace: (d: Row) => d.distance / d.total_time });
}

function orderAsText(runners: ColumnTable): ColumnTable {
  return runners.orderby(
    desc((d: Row) => `${d.average_pace}`),
    'userid',
  );
}

export const mistakes: Mistakes = {
  causes: {
    'outer-join': {
      severity: 'mistake',
      what: 'The join keeps a run that has no user row. The task asks for an inner join (R6).',
      arquero: "totals.join(users, 'userid')",
      spark: 'totals.join(users, "userid")',
    },
    'runs-not-added': {
      severity: 'mistake',
      what: 'A runner with several runs has a row for each. They should be added up first (R5).',
      arquero: "groupby('userid').rollup({ total_time: op.sum('total_time'), distance: op.sum('distance') })",
      spark: 'groupBy("userid").agg(sum("total_time"), sum("distance"))',
    },
    'integer-division': {
      severity: 'mistake',
      what: 'A division of whole numbers dropped its fraction.',
      arquero: 'd.distance / d.total_time / 1000, without rounding',
      spark: 'col("distance") / col("total_time") / 1000; in plain Scala or Java, divide by 1000.0',
    },
    'wrong-unit': {
      severity: 'mistake',
      what: 'The pace is in another unit than kilometres a minute.',
      arquero: 'd.distance / d.total_time / 1000',
      spark: 'col("distance") / col("total_time") / 1000',
    },
  },
  variations: () => [
    { id: 'outer-join', replace: [steps.joinUsers, joinKeepingEveryRun] },
    { id: 'runs-not-added', replace: [steps.addUpRuns, keepRunsApart] },
    { id: 'integer-division', replace: [steps.addAveragePace, paceOfWholeKilometres] },
    { id: 'integer-division', replace: [steps.addAveragePace, paceAsWholeNumber] },
    { id: 'wrong-unit', replace: [steps.addAveragePace, minutesPerKilometre] },
    { id: 'wrong-unit', replace: [steps.addAveragePace, metresPerMinute] },
    { id: 'sorted-as-text', touches: [], replace: [steps.orderFastestFirst, orderAsText] },
  ],
};
