import { type ColumnTable, desc, op } from 'arquero';
import type { Practice } from '../../engine/task.js';
import type { Row } from '../../table/types.js';
import { tableOfRows } from '../../table/workbook-table.js';
import * as steps from './steps.js';

function findUnknownRunners(totals: ColumnTable, users: ColumnTable): ColumnTable {
  return totals.antijoin(users, 'userid');
}

function fastestByAgeGroup(runners: ColumnTable): ColumnTable {
  return runners
    .filter((d: Row) => d.age != null)
    .derive({ ageGroup: (d: Row) => op.floor(d.age / 10) * 10 })
    .orderby('ageGroup', desc('average_pace'), 'userid')
    .dedupe('ageGroup')
    .select('ageGroup', 'username', 'average_pace');
}

export const practice: Practice = {
  awkward: {
    pace: tableOfRows(
      ['userid', 'total_time', 'distance'],
      [
        [9, 25, 5000],
        [2, 24, 4800],
        [3, 30, 5000],
        [3, 10, 2500],
        [11, 40, 10000],
        [5, 21, 5000],
        [6, 42, 10050],
      ],
    ),
    users: tableOfRows(
      ['userid', 'username', 'age'],
      [
        [9, 'runner9', 30],
        [2, 'runner2', 39],
        [3, 'runner3', 29],
        [5, 'runner5', null],
        [6, 'runner6', 40],
        [7, 'runner7', 22],
      ],
    ),
    sexes: tableOfRows(
      ['userid', 'sex'],
      [
        [2, 'female'],
        [3, null],
        [8, 'male'],
      ],
    ),
  },
  tasks: [
    {
      name: 'addUpRuns',
      title: "Add up each runner's runs",
      question:
        'A runner may have run more than once. Return one row for each `userid`, with the sums of `total_time` and `distance` under those same names.',
      takes: { pace: 'pace' },
      solution: steps.addUpRuns,
      gives: 'totals',
      key: ['userid'],
      hints: [
        'One row for each of something takes `groupby`, then `rollup`.',
        "Start with `pace.groupby('userid').rollup({ total_time: op.sum('total_time'), … })`.",
      ],
    },
    {
      name: 'addSex',
      title: 'Add a column that has gaps',
      question:
        "Add `sex` to the users, from `sexes`. Keep every user, and write `'--'` where the sex is not known.",
      takes: { users: 'users', sexes: 'sexes' },
      solution: steps.addSex,
      gives: 'usersWithSex',
      key: ['userid'],
      hints: [
        '`lookup` adds a column without dropping rows, and `impute` fills its gaps.',
        "After `users.lookup(sexes, 'userid', 'sex')`, use `impute({ sex: () => … })`.",
      ],
    },
    {
      name: 'joinUsers',
      title: 'Merge runs and users',
      question:
        'Join the two tables on `userid`, with all their columns. Keep only those who have both a run and a user row.',
      takes: { totals: 'totals', users: 'usersWithSex' },
      solution: steps.joinUsers,
      gives: 'merged',
      key: ['userid'],
      hints: [
        'Of the joins, you want the inner one.',
        '`join` is the inner join. It takes the other table and the name of the key.',
      ],
    },
    {
      name: 'findUnknownRunners',
      title: 'Find who the join drops',
      question: 'Return the rows of `totals` whose `userid` is not in `users`.',
      takes: { totals: 'totals', users: 'users' },
      solution: findUnknownRunners,
      key: ['userid'],
      hints: [
        'One kind of join keeps exactly the rows that have no partner.',
        'It is `antijoin`, and it takes the same arguments as `join`.',
      ],
    },
    {
      name: 'addAveragePace',
      title: 'Work out the pace',
      question:
        'Add the column `average_pace`, in kilometres a minute and not rounded. `distance` is in metres, and `total_time` in minutes.',
      takes: { merged: 'merged' },
      solution: steps.addAveragePace,
      gives: 'paced',
      key: ['userid'],
      hints: [
        '`derive` adds a column. A kilometre is 1000 metres.',
        'Write `merged.derive({ average_pace: d => … })`, and divide the distance by the time and by 1000.',
      ],
    },
    {
      name: 'orderFastestFirst',
      title: 'Order the leaderboard',
      question:
        'Put the highest `average_pace` first. Of equally fast runners, the lower `userid` comes first.',
      takes: { runners: 'paced' },
      solution: steps.orderFastestFirst,
      key: ['userid'],
      orderedBy: ['average_pace', 'userid'],
      hints: [
        '`orderby` takes several columns, and a later one breaks ties.',
        "Wrap the first column in `desc(…)`, and put `'userid'` after it.",
      ],
    },
    {
      name: 'fastestByAgeGroup',
      title: 'Going further: the fastest of each age group',
      question:
        'An age group is a decade: 20 stands for 20 to 29. Return `ageGroup`, `username` and `average_pace` for the fastest runner of each, youngest group first. The lower `userid` wins a tie. Leave out runners of unknown age.',
      takes: { runners: 'paced' },
      solution: fastestByAgeGroup,
      key: ['ageGroup'],
      orderedBy: ['ageGroup'],
      hints: [
        'Derive the group, sort so that each winner comes first, and keep the first row of each group.',
        "Filter on `d.age != null`, derive `op.floor(d.age / 10) * 10`, order by group, pace and id, and then `dedupe('ageGroup')` and `select`.",
      ],
    },
  ],
};
