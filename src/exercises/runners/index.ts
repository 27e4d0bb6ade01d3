import { escape, not } from 'arquero';
import { withDecimals } from '../../io/csv/write.js';
import { withUniqueKey } from '../../io/unique.js';
import type { Row } from '../../table/types.js';
import { tableOf } from '../../table/workbook-table.js';
import type { Exercise } from '../exercise.js';
import { noteUnmatched } from '../left-out.js';
import { PACE, SEXES, USERS } from './columns.js';
import { sample } from './sample.js';
import * as steps from './steps.js';

const AVERAGE_PACE = 'average_pace (km / min)';
const twoDecimals = withDecimals(2);

export const exercise: Exercise<'pace' | 'users' | 'sexes'> = {
  name: 'runners',
  title: 'Runner leaderboard',
  lesson: '01-runner-leaderboard',
  dataset: 'runners',
  inputs: {
    pace: { layout: PACE, file: 'pace.csv' },
    users: { layout: USERS, file: 'users.csv' },
    sex: { layout: SEXES, file: 'sex.csv', optional: true },
  },
  prepare(inputs) {
    const { pace } = inputs;
    const users = withUniqueKey(inputs.users, 'userid', 'a runner has one name and age');
    const sexes = inputs.sex && withUniqueKey(inputs.sex, 'userid', 'a runner has one row');
    const userIds = users.table.array('userid');
    return {
      tables: {
        pace: pace.table,
        users: users.table,
        sexes: sexes?.table ?? tableOf({ userid: [], sex: [] }),
      },
      notes: [
        pace.notes,
        noteUnmatched(
          pace,
          'userid',
          userIds,
          (id) => `runner ${id} has a run but no user row, so the join drops it`,
        ),
        users.notes,
        noteUnmatched(
          users,
          'userid',
          pace.table.array('userid'),
          (id) => `user ${id} has no run, so the join drops it`,
        ),
        sexes?.notes ?? [],
        sexes ? noteUnmatched(sexes, 'userid', userIds, (id) => `there is no user ${id}`) : [],
      ].flat(),
    };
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
};
