import { count, integer, measure, properName, text } from '../../authoring.js';

const userid = { type: integer, required: true };

const minutes = measure({
  expected: 'a time in minutes, such as 25.5 or 25:30',
  unit: 'min',
  units: { min: (time) => time, s: (time) => time / 60, h: (time) => time * 60 },
});

const metres = measure({
  expected: 'a distance in metres',
  unit: 'm',
  // Rounding undoes the error of floating point, by which 4.35 km would be 4349.999… m.
  units: {
    m: (length) => length,
    km: (length) => Math.round(length * 1e9) / 1e6,
    mi: (length) => length * 1609.344,
  },
});

export const PACE = {
  description: 'the runs (pace.csv)',
  columns: {
    userid,
    total_time: { type: minutes, required: true, above: 0 },
    distance: { type: metres, required: true, min: 0 },
  },
};

export const USERS = {
  description: 'the runners (users.csv)',
  uniqueBecause: 'a runner has one name and age',
  columns: { userid, username: properName, age: { type: count, aliases: ['age (years)'] } },
};

export const SEXES = {
  description: "the runners' sexes (userid, sex)",
  uniqueBecause: 'a runner has one row',
  columns: { userid, sex: text },
};
