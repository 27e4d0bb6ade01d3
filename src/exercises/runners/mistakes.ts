import { desc, op } from 'arquero';
import { type Mistake, mistake, type Row } from '../../authoring.js';
import { addAveragePace, addUpRuns, joinUsers, orderFastestFirst } from './steps.js';

const outerJoin = mistake('outer-join', {
  what: 'The join keeps a run that has no user row. The task asks for an inner join (R6).',
  fix: { arquero: "totals.join(users, 'userid')", spark: 'totals.join(users, "userid")' },
  instead: [joinUsers, (totals, users) => totals.join_left(users, 'userid')],
});

const runsNotAdded = mistake('runs-not-added', {
  what: 'A runner with several runs has a row for each. They should be added up first (R5).',
  fix: {
    arquero: "groupby('userid').rollup({ total_time: op.sum('total_time'), distance: op.sum('distance') })",
    spark: 'groupBy("userid").agg(sum("total_time"), sum("distance"))',
  },
  instead: [addUpRuns, (pace) => pace],
});

const paceBy = (average_pace: (d: Row) => number): Mistake['instead'] => [
  addAveragePace,
  (merged) => merged.derive({ average_pace }),
];

const integerDivision = mistake('integer-division', {
  what: 'A division of whole numbers dropped its fraction.',
  fix: {
    arquero: 'd.distance / d.total_time / 1000, without rounding',
    spark: 'col("distance") / col("total_time") / 1000; in plain Scala or Java, divide by 1000.0',
  },
  instead: [
    addAveragePace,
    (merged) => merged.derive({ average_pace: (d: Row) => op.trunc(d.distance / 1000) / d.total_time }),
  ],
  variants: [{ instead: paceBy((d) => op.trunc(d.distance / 1000 / d.total_time)) }],
});

const wrongUnit = mistake('wrong-unit', {
  what: 'The pace is in another unit than kilometres a minute.',
  fix: { arquero: 'd.distance / d.total_time / 1000', spark: 'col("distance") / col("total_time") / 1000' },
  instead: [
    addAveragePace,
    (merged) => merged.derive({ average_pace: (d: Row) => d.total_time / (d.distance / 1000) }),
  ],
  variants: [{ instead: paceBy((d) => d.distance / d.total_time) }],
});

const sortedAsText = mistake('sorted-as-text', {
  what: 'Numbers were sorted as text, in which 9 comes after 10.',
  fix: { arquero: 'sort by the number, and format it last', spark: 'orderBy(col(name).cast("double").desc)' },
  instead: [
    orderFastestFirst,
    (runners) =>
      runners.orderby(
        desc((d: Row) => `${d.average_pace}`),
        'userid',
      ),
  ],
});

export const mistakes: Mistake[] = [outerJoin, runsNotAdded, integerDivision, wrongUnit, sortedAsText];
