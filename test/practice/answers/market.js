import { desc, escape, from, not, op, rolling } from 'arquero';
import { groups, sum } from './plain.js';

const byCategory = (t) => groups(t.objects(), (r) => r.Category);
const installs = (t, read) =>
  t
    .select('App', 'Categories', 'Installs')
    .derive({ Installs: escape((d) => d.Installs && read(d.Installs)) });
const topThree = (t) => t.filter((d) => d.Rank < 4).orderby('Category', 'Rank', 'App');
const largestFirst = (t) => t.groupby('Category').orderby(desc('Installs'), 'App');
const monthOf = (date) => new Date(Date.UTC(date.getUTCFullYear(), date.getUTCMonth()));
const dated = (t) => t.filter((d) => d.Last_Updated);

export default {
  countInstalls: {
    right: [
      (t) => installs(t, (text) => Number(text.replace(/\D/g, ''))),
      (t) =>
        t
          .derive({
            Installs: (d) =>
              d.Installs == null ? null : op.parse_float(op.replace(d.Installs, /[,+]/g, '')),
          })
          .select('Installs', 'App', 'Categories'),
    ],
    wrong: [
      (t) => installs(t, (text) => parseInt(text.replace(',', ''), 10)),
      (t) => installs(t, (text) => Number(text.replace(/\D/g, '')) || null),
    ],
  },
  keepTopThree: {
    right: [
      (t) =>
        topThree(
          t
            .orderby((d) => -d.Installs)
            .groupby('Category')
            .derive({ Rank: () => op.rank() }),
        ),
      (t) =>
        topThree(
          from(
            byCategory(t).flatMap((g) =>
              g.map((r) => ({ ...r, Rank: 1 + g.filter((other) => other.Installs > r.Installs).length })),
            ),
          ),
        ),
    ],
    wrong: [
      (t) => topThree(largestFirst(t).derive({ Rank: op.rank() })),
      (t) => topThree(t.groupby('Category').orderby(desc('Installs')).derive({ Rank: op.dense_rank() })),
    ],
  },
  addShare: {
    right: [
      (t) =>
        t
          .groupby('Category')
          .derive({ Share: (d) => (op.sum(d.Installs) ? d.Installs / op.sum(d.Installs) : null) }),
      (t) =>
        from(
          byCategory(t).flatMap((g) => {
            const total = sum(g, 'Installs');
            return g.map((r) => ({ ...r, Share: total === 0 ? null : r.Installs / total }));
          }),
        ),
    ],
    wrong: [
      (t) => t.groupby('Category').derive({ Share: (d) => d.Installs / op.sum(d.Installs) }),
      (t) => t.groupby('Category').derive({ Share: (d) => d.Installs / op.sum(d.Installs) || null }),
    ],
  },
  addRunningTotal: {
    right: [
      (t) =>
        largestFirst(t)
          .derive({ Running: rolling(op.sum('Installs'), [-Infinity, 0]) })
          .derive({ Total: op.max('Running') }),
      (t) =>
        from(
          byCategory(t).flatMap((g) => {
            const Total = sum(g, 'Installs');
            let Running = 0;
            return g
              .sort((a, b) => b.Installs - a.Installs || a.App.localeCompare(b.App))
              .map((r) => {
                Running += r.Installs;
                return { ...r, Running, Total };
              });
          }),
        ),
    ],
    wrong: [
      (t) =>
        t
          .groupby('Category')
          .orderby(desc('Installs'))
          .derive({ Running: rolling(op.sum('Installs')), Total: op.sum('Installs') }),
      (t) =>
        largestFirst(t).derive({ Running: rolling(op.sum('Installs'), [-5, 0]), Total: op.sum('Installs') }),
    ],
  },
  countLeadingApps: {
    right: [
      (t) =>
        t.groupby('Category').rollup({
          Apps: op.count(),
          Leading_Apps: (d) => op.sum(d.Running / d.Total < 0.8 ? 1 : 0) + (op.max(d.Total) > 0 ? 1 : 0),
        }),
      (t) =>
        from(
          byCategory(t).map((g) => ({
            Category: g[0].Category,
            Apps: g.length,
            Leading_Apps: g.filter((r) => r.Running - r.Installs < 0.8 * r.Total).length,
          })),
        ),
    ],
    wrong: [
      (t) =>
        t.groupby('Category').rollup({
          Apps: op.count(),
          Leading_Apps: (d) => op.sum(d.Running / d.Total <= 0.8 ? 1 : 0) + (op.max(d.Total) > 0 ? 1 : 0),
        }),
      (t) =>
        t
          .groupby('Category')
          .rollup({ Apps: op.count(), Leading_Apps: (d) => op.sum(d.Running / d.Total < 0.8 ? 1 : 0) + 1 }),
    ],
  },
  countByMonth: {
    right: [
      (t) =>
        dated(t)
          .groupby({ Month: escape((d) => monthOf(d.Last_Updated)) })
          .count({ as: 'Updates' }),
      (t) =>
        from(
          groups(dated(t).array('Last_Updated').map(monthOf), Number).map((g) => ({
            Month: g[0],
            Updates: g.length,
          })),
        ),
    ],
    wrong: [
      (t) =>
        t
          .groupby({ Month: escape((d) => d.Last_Updated && monthOf(d.Last_Updated)) })
          .count({ as: 'Updates' }),
      (t) =>
        dated(t)
          .groupby({ Month: escape((d) => monthOf(new Date(d.Last_Updated - 1))) })
          .count({ as: 'Updates' }),
    ],
  },
  fillEmptyMonths: {
    right: [
      (calendar, monthly) => monthly.concat(calendar.antijoin(monthly).derive({ Updates: () => 0 })),
      (calendar, monthly) => monthly.join_full(calendar).derive({ Updates: (d) => d.Updates || 0 }),
    ],
    wrong: [
      (calendar, monthly) =>
        calendar
          .join_left(monthly)
          .orderby('Month')
          .derive({ Updates: op.fill_down('Updates') }),
    ],
  },
  addChange: {
    right: [
      (t) =>
        t
          .orderby('Month')
          .derive({ Change: (d) => (op.row_number() === 1 ? null : d.Updates - op.lag(d.Updates)) }),
      (t) =>
        from(
          t
            .orderby('Month')
            .objects()
            .map((r, at, all) => ({ ...r, Change: at ? r.Updates - all[at - 1].Updates : null })),
        ),
    ],
    wrong: [
      (t) =>
        t
          .orderby('Month')
          .derive({ Change: (d) => (op.lag(d.Updates) ? d.Updates - op.lag(d.Updates) : null) }),
      (t) => t.orderby('Month').derive({ Change: (d) => d.Updates - op.lag(d.Updates, 1, 0) }),
    ],
  },
  pivotByYear: {
    right: [
      (t) => {
        const wide = t.groupby('Category').pivot('Year', { count: op.count() });
        return wide.impute(
          Object.fromEntries(
            wide
              .select(not('Category'))
              .columnNames()
              .map((year) => [year, () => 0]),
          ),
        );
      },
      (t) => {
        const years = [...new Set(t.array('Year'))];
        return from(
          byCategory(t).map((g) => ({
            Category: g[0].Category,
            ...Object.fromEntries(years.map((year) => [year, g.filter((r) => r.Year === year).length])),
          })),
        );
      },
    ],
    wrong: [(t) => t.groupby('Category', 'Year').count().groupby('Category').pivot('Year', 'count')],
  },
};
