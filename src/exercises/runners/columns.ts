import type { Column, Layout } from '../../formats/layout.js';
import { count, integer, number } from '../../formats/values/numbers.js';
import { properName, text } from '../../formats/values/text.js';

const userid: Column = { name: 'userid', type: integer, required: true };

export const PACE: Layout = {
  description: 'the runs (pace.csv)',
  columns: [
    userid,
    {
      name: 'total_time',
      aliases: ['total_time (min)'],
      type: number,
      required: true,
      range: { low: Number.MIN_VALUE, high: Number.MAX_VALUE, otherwise: 'is not more than zero' },
    },
    {
      name: 'distance',
      aliases: ['distance (m)'],
      type: number,
      required: true,
      range: { low: 0, high: Number.MAX_VALUE, otherwise: 'is negative' },
    },
  ],
};

export const USERS: Layout = {
  description: 'the runners (users.csv)',
  uniqueBecause: 'a runner has one name and age',
  columns: [userid, { name: 'username', type: properName }, { name: 'age', type: count }],
};

export const SEXES: Layout = {
  description: "the runners' sexes (userid, sex)",
  uniqueBecause: 'a runner has one row',
  columns: [userid, { name: 'sex', type: text }],
};
