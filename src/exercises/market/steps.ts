import { type ColumnTable, desc, op, rolling } from 'arquero';
import type { Row } from '../../authoring.js';

export const TOP_PLACES = 3;
export const MOST_PERCENT = 80;
export const INSTALLS_TEXT = /^\d+(,\d{3})*(\.0)?\+?$/;

/** `10,000+` counts as 10000, and any other text as missing (M1). */
export function countInstalls(apps: ColumnTable): ColumnTable {
  return apps
    .select('App', 'Categories', 'Installs')
    .params({ pattern: INSTALLS_TEXT })
    .derive({
      Installs: (d: Row, $: Row) =>
        op.match(d.Installs, $.pattern, 0) ? op.parse_int(op.replace(d.Installs, /,/g, ''), 10) : null,
    });
}

/** A row for each app and category, where the app's installs are known (M1, M2). */
export function spreadCategories(apps: ColumnTable): ColumnTable {
  return apps
    .filter((d: Row) => d.Installs != null)
    .unroll('Categories')
    .select({ Categories: 'Category' }, 'App', 'Installs');
}

/** Apps with equal installs share a rank, and all of them stay (M3). */
export function keepTopThree(appCategories: ColumnTable): ColumnTable {
  return appCategories
    .params({ places: TOP_PLACES })
    .groupby('Category')
    .orderby(desc('Installs'))
    .derive({ Rank: op.rank() })
    .ungroup()
    .filter((d: Row, $: Row) => d.Rank <= $.places)
    .orderby('Category', 'Rank', 'App');
}

/** Each app's part of its category's installs. A category without any has no shares (M4). */
export function addShare(appCategories: ColumnTable): ColumnTable {
  return appCategories
    .groupby('Category')
    .derive({ Total: op.sum('Installs') })
    .ungroup()
    .derive({ Share: (d: Row) => (d.Total > 0 ? d.Installs / d.Total : null) })
    .select('Category', 'App', 'Installs', 'Share')
    .orderby('Category', desc('Installs'), 'App');
}

/** The installs of an app and of all the apps before it, largest first, beside its category's total. */
export function addRunningTotal(appCategories: ColumnTable): ColumnTable {
  return appCategories
    .groupby('Category')
    .orderby(desc('Installs'), 'App')
    .derive({ Running: rolling((d: Row) => op.sum(d.Installs)), Total: op.sum('Installs') })
    .ungroup();
}

/** An app is needed as long as those before it fall short. Whole numbers keep exactly 80% exact (M4). */
export function countLeadingApps(running: ColumnTable): ColumnTable {
  return running
    .params({ percent: MOST_PERCENT })
    .derive({ needed: (d: Row, $: Row) => ((d.Running - d.Installs) * 100 < d.Total * $.percent ? 1 : 0) })
    .groupby('Category')
    .rollup({ Apps: op.count(), Leading_Apps: op.sum('needed') })
    .orderby('Category');
}

/** A month is its first day, in UTC like every date here (M5). */
export function countByMonth(apps: ColumnTable): ColumnTable {
  return apps
    .filter((d: Row) => d.Last_Updated != null)
    .derive({ Month: (d: Row) => op.utcdatetime(op.utcyear(d.Last_Updated), op.utcmonth(d.Last_Updated), 1) })
    .groupby('Month')
    .rollup({ Updates: op.count() });
}

/** Every month from the first to the last. Month 12 of a year is January of the next. */
export function listMonths(monthly: ColumnTable): ColumnTable {
  return monthly
    .rollup({ first: op.min('Month'), last: op.max('Month') })
    .filter((d: Row) => d.first != null)
    .derive({ year: (d: Row) => op.utcyear(d.first) })
    .derive({
      month: (d: Row) =>
        op.sequence(op.utcmonth(d.first), (op.utcyear(d.last) - d.year) * 12 + op.utcmonth(d.last) + 1, 1),
    })
    .unroll('month')
    .derive({ Month: (d: Row) => op.utcdatetime(d.year, d.month, 1) })
    .select('Month');
}

/** A month without an update gets a row too, with 0 (M5). */
export function fillEmptyMonths(calendar: ColumnTable, monthly: ColumnTable): ColumnTable {
  return calendar.join_left(monthly, 'Month').impute({ Updates: () => 0 });
}

/** The first month has none before it, and so no change (M5). */
export function addChange(months: ColumnTable): ColumnTable {
  return months
    .orderby('Month')
    .derive({ before: op.lag('Updates') })
    .derive({ Change: (d: Row) => (d.before == null ? null : d.Updates - d.before) })
    .select('Month', 'Updates', 'Change');
}

/** A row for each app and category, with the year of the app's last update (M2, M6). */
export function spreadYears(apps: ColumnTable): ColumnTable {
  return apps
    .filter((d: Row) => d.Last_Updated != null)
    .derive({ Year: (d: Row) => op.utcyear(d.Last_Updated) })
    .unroll('Categories')
    .select({ Categories: 'Category' }, 'App', 'Year');
}

/** A column for each year that occurs. `impute` first adds the pairs that have no app, as 0 (M6). */
export function pivotByYear(appYears: ColumnTable): ColumnTable {
  return appYears
    .groupby('Category', 'Year')
    .count()
    .impute({ count: () => 0 }, { expand: ['Category', 'Year'] })
    .groupby('Category')
    .pivot('Year', 'count')
    .orderby('Category');
}
