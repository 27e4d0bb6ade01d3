import { escape, not } from 'arquero';
import { defineExercise, noteUnmatched, type Row, withDecimals } from '../../authoring.js';
import { PACE, SEXES, USERS } from './columns.js';
import { published } from './published.js';
import { sample } from './sample.js';
import * as steps from './steps.js';

const AVERAGE_PACE = 'average_pace (km / min)';
const DECIMALS = 2;
const twoDecimals = withDecimals(DECIMALS);

export default defineExercise<'pace' | 'users' | 'sexes'>({
  title: 'Runner leaderboard',
  lesson: '01-runner-leaderboard',
  published,
  inputs: {
    pace: PACE,
    users: USERS,
    sex: { table: 'sexes', ...SEXES, optional: true, fills: ['sex'] },
  },
  inspect({ pace, users, sex }) {
    const userIds = users.table.array('userid');
    return [
      noteUnmatched(
        pace,
        'userid',
        userIds,
        (id) => `runner ${id} has a run but no user row, so the join drops it`,
      ),
      noteUnmatched(
        users,
        'userid',
        pace.table.array('userid'),
        (id) => `user ${id} has no run, so the join drops it`,
      ),
      sex ? noteUnmatched(sex, 'userid', userIds, (id) => `there is no user ${id}`) : [],
    ].flat();
  },
  plan: [
    { gives: 'totals', step: steps.addUpRuns, from: ['pace'] },
    { gives: 'usersWithSex', step: steps.addSex, from: ['users', 'sexes'] },
    {
      gives: 'merged',
      step: steps.joinUsers,
      from: ['totals', 'usersWithSex'],
      drops: 'an inner join keeps only those who have both a run and a user row',
    },
    { gives: 'paced', step: steps.addAveragePace, from: ['merged'] },
    { gives: 'ordered', step: steps.orderFastestFirst, from: ['paced'] },
    { gives: 'leaderboard', step: steps.labelUnits, from: ['ordered'] },
  ],
  results: [
    {
      file: 'leaderboard.csv',
      table: 'leaderboard',
      schema: {
        username: 'string',
        age: 'int64',
        sex: 'string',
        'total_time (min)': 'double',
        'distance (m)': 'double',
        [AVERAGE_PACE]: 'double',
      },
      csv: { delimiter: ',', formats: { [AVERAGE_PACE]: twoDecimals } },
      key: ['username'],
      rounded: { [AVERAGE_PACE]: DECIMALS },
      order: { by: [AVERAGE_PACE], descending: true },
    },
  ],
  trace: { key: 'userid' },
  printed(table) {
    const withoutId = (name: string) => steps.labelUnits(table(name)).select(not('userid'));
    return {
      pace: steps.labelUnits(table('pace')),
      users: table('usersWithSex'),
      merged: withoutId('merged'),
      result: withoutId('ordered').derive({
        [AVERAGE_PACE]: escape((d: Row) => twoDecimals(d[AVERAGE_PACE])),
      }),
    };
  },
  sample,
  mistakes: () => import('./mistakes.js'),
  practice: () => import('./tasks.js'),
});
