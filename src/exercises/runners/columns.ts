import { count, integer, number, properName, text } from '../../authoring.js';

const userid = { type: integer, required: true };

export const PACE = {
  description: 'the runs (pace.csv)',
  columns: {
    userid,
    total_time: { type: number, required: true, above: 0, aliases: ['total_time (min)'] },
    distance: { type: number, required: true, min: 0, aliases: ['distance (m)'] },
  },
};

export const USERS = {
  description: 'the runners (users.csv)',
  uniqueBecause: 'a runner has one name and age',
  columns: { userid, username: properName, age: count },
};

export const SEXES = {
  description: "the runners' sexes (userid, sex)",
  uniqueBecause: 'a runner has one row',
  columns: { userid, sex: text },
};
