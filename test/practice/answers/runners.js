import { desc, escape, from, op } from 'arquero';
import { groups, sum } from './plain.js';

const decades = (t) => t.filter((d) => d.age != null).derive({ ageGroup: (d) => d.age - (d.age % 10) });
const winners = (t) =>
  t.dedupe('ageGroup').select('ageGroup', 'username', 'average_pace').orderby('ageGroup');

export default {
  addUpRuns: {
    right: [
      (t) =>
        t.groupby('userid').rollup({ distance: (d) => op.sum(d.distance), total_time: op.sum('total_time') }),
      (t) =>
        t
          .groupby('userid')
          .derive({ total_time: op.sum('total_time'), distance: op.sum('distance') })
          .dedupe('userid'),
      (t) =>
        from(
          groups(t.objects(), (r) => r.userid).map((g) => ({
            userid: g[0].userid,
            total_time: sum(g, 'total_time'),
            distance: sum(g, 'distance'),
          })),
        ),
    ],
    wrong: [
      (t) =>
        t
          .dedupe()
          .groupby('userid')
          .rollup({ total_time: op.sum('total_time'), distance: op.sum('distance') }),
      (t) =>
        t
          .filter((d) => d.distance > 0)
          .groupby('userid')
          .rollup({ total_time: op.sum('total_time'), distance: op.sum('distance') }),
      (t) =>
        t
          .groupby('userid')
          .slice(0, 3)
          .rollup({ total_time: op.sum('total_time'), distance: op.sum('distance') }),
      (t) =>
        t
          .groupby('userid')
          .rollup({ total_time: (d) => op.round(op.sum(d.total_time)), distance: op.sum('distance') }),
    ],
  },
  addSex: {
    right: [
      (users, sexes) => users.join_left(sexes, 'userid').derive({ sex: (d) => d.sex ?? '--' }),
      (users, sexes) =>
        from(
          users
            .objects()
            .map((u) => ({ ...u, sex: sexes.objects().find((s) => s.userid === u.userid)?.sex ?? '--' })),
        ),
    ],
    wrong: [
      (users, sexes) =>
        users.lookup(sexes, 'userid', 'sex').derive({ sex: (d) => (d.sex === undefined ? '--' : d.sex) }),
      (users, sexes) => users.join_full(sexes, 'userid').impute({ sex: () => '--' }),
      (users, sexes) =>
        users
          .join_left(sexes, 'userid')
          .impute({ sex: () => '--' })
          .dedupe('username'),
    ],
  },
  joinUsers: {
    right: [
      (totals, users) => users.join(totals),
      (totals, users) => totals.semijoin(users, 'userid').lookup(users, 'userid', 'username', 'age', 'sex'),
    ],
    wrong: [
      (totals, users) => totals.join_left(users, 'userid').filter((d) => d.age != null),
      (totals, users) => users.join_left(totals, 'userid').filter((d) => d.distance > 0),
    ],
  },
  findUnknownRunners: {
    right: [
      (totals, users) =>
        totals.params({ ids: users.array('userid') }).filter((d, $) => !op.includes($.ids, d.userid)),
      (totals, users) => from(totals.objects().filter((r) => !users.array('userid').includes(r.userid))),
      (totals, users) => totals.except(totals.semijoin(users, 'userid')),
    ],
    wrong: [
      (totals, users) =>
        totals
          .lookup(users, 'userid', 'age')
          .filter((d) => d.age == null)
          .select(0, 1, 2),
      (totals, users) => totals.antijoin(users, 'userid').slice(0, 2),
      () => from([]).select('userid'),
    ],
  },
  addAveragePace: {
    right: [
      (t) => t.derive({ average_pace: (d) => d.distance / 1000 / d.total_time }),
      (t) => from(t.objects().map((r) => ({ average_pace: (r.distance * 0.001) / r.total_time, ...r }))),
    ],
    wrong: [
      (t) => t.derive({ average_pace: escape((d) => Number((d.distance / d.total_time / 1000).toFixed(6))) }),
      (t) => t.derive({ average_pace: (d) => d.distance / d.total_time / 1000 || null }),
    ],
  },
  orderFastestFirst: {
    right: [
      (t) => t.orderby((d) => -d.average_pace, 'userid'),
      (t) =>
        t.orderby(
          desc((d) => d.distance / d.total_time),
          'userid',
        ),
      (t) => from(t.objects().sort((a, b) => b.average_pace - a.average_pace || a.userid - b.userid)),
    ],
    wrong: [
      (t) => t.orderby(desc('average_pace'), 'username'),
      (t) => t.orderby(desc('average_pace'), (d) => `${d.userid}`),
      (t) => t.orderby(desc(escape((d) => Math.round(d.average_pace * 1000))), 'userid'),
      (t) => t.orderby('userid').orderby(desc('average_pace')),
    ],
  },
  fastestByAgeGroup: {
    right: [
      (t) => winners(decades(t).orderby(desc('average_pace'), 'userid')),
      (t) =>
        decades(t)
          .groupby('ageGroup')
          .orderby(desc('average_pace'), 'userid')
          .slice(0, 1)
          .ungroup()
          .orderby('ageGroup')
          .select('username', 'ageGroup', 'average_pace'),
      (t) =>
        from(
          groups(
            t.objects().filter((r) => r.age !== null),
            (r) => Math.floor(r.age / 10),
          )
            .map((g) => g.sort((a, b) => b.average_pace - a.average_pace || a.userid - b.userid)[0])
            .map(({ age, username, average_pace }) => ({
              ageGroup: age - (age % 10),
              username,
              average_pace,
            })),
        ).orderby('ageGroup'),
    ],
    wrong: [
      (t) => winners(decades(t).orderby(desc('average_pace'))),
      (t) => winners(decades(t).orderby(desc('average_pace'), 'username')),
      (t) => winners(decades(t.filter((d) => d.age)).orderby(desc('average_pace'), 'userid')),
      (t) =>
        decades(t)
          .groupby('ageGroup')
          .filter((d) => d.average_pace === op.max(d.average_pace))
          .orderby('ageGroup')
          .select('ageGroup', 'username', 'average_pace'),
    ],
  },
};
