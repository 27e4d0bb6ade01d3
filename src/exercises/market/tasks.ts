import type { Practice } from '../../authoring.js';
import * as steps from './steps.js';

export const practice: Practice = {
  uses: { market: ['INSTALLS_TEXT', 'MOST_PERCENT', 'TOP_PLACES'] },
  tasks: [
    {
      name: 'countInstalls',
      title: 'Installs as a number',
      question:
        'Return `App`, `Categories` and `Installs`, where `10,000+` becomes the number 10000, and `0` becomes 0. A missing `Installs` stays null.',
      takes: { apps: 'df_3' },
      solution: steps.countInstalls,
      values: { Installs: ['0', '0+', '1,000,000,000+'] },
      hints: [
        '`op.parse_int` stops at the first comma, so take the commas out first.',
        "`op.replace(d.Installs, /,/g, '')` removes all of them. Test for null before you parse.",
      ],
    },
    {
      name: 'keepTopThree',
      title: 'The top three of each category',
      question:
        "Add `Rank`: an app's place by `Installs` within its `Category`, where 1 has the most. Equal installs share a place and use up the next ones, as in 1, 2, 2, 4. Keep the ranks up to 3, ordered by `Category`, `Rank` and `App`.",
      takes: { appCategories: 'appCategories' },
      solution: steps.keepTopThree,
      hints: [
        'A window function in `derive` looks at the groups and the order that the table has.',
        "After `groupby('Category').orderby(desc('Installs'))`, derive `op.rank()`. Then filter, and sort again.",
      ],
    },
    {
      name: 'addShare',
      title: "An app's share of its category",
      question:
        "Add `Share`: the app's part, from 0 to 1, of all the `Installs` of its `Category`. It is null where those add up to 0.",
      takes: { appCategories: 'appCategories' },
      solution: steps.addShare,
      orderedBy: [],
      hints: [
        "In a grouped table, an aggregate inside `derive` puts the group's value on each of its rows.",
        "After `groupby('Category')`, derive `d => op.sum(d.Installs) > 0 ? d.Installs / op.sum(d.Installs) : null`.",
      ],
    },
    {
      name: 'addRunningTotal',
      title: 'A running total',
      question:
        'Within each `Category`, take the apps with the most `Installs` first, and equal ones by `App`. Add `Running`, the installs of an app and of all before it, and `Total`, those of its whole category.',
      takes: { appCategories: 'appCategories' },
      solution: steps.addRunningTotal,
      orderedBy: [],
      hints: [
        '`rolling` turns an aggregate into one over the rows so far.',
        "Group and sort, then derive `Running: rolling(d => op.sum(d.Installs))` and `Total: op.sum('Installs')`.",
      ],
    },
    {
      name: 'countLeadingApps',
      title: 'How many apps make 80%',
      question:
        'Return for each `Category` its number of `Apps`, and `Leading_Apps`: how few of its largest apps together have at least 80% of its `Total`. That is 0 where the total is.',
      takes: { running: 'running' },
      solution: steps.countLeadingApps,
      // Exactly 80%.
      values: { Installs: [400, 100] },
      orderedBy: [],
      hints: [
        'An app is needed as long as the apps before it fall short.',
        'Those before it have `d.Running - d.Installs`. Derive 1 where that is under 80% of `d.Total` and else 0, and sum it up.',
      ],
    },
    {
      name: 'countByMonth',
      title: 'Updates by month',
      question:
        'Return `Month` and `Updates`: the number of apps whose `Last_Updated` falls in that month. A month is the date of its first day, in UTC. Leave out an app whose `Last_Updated` is missing.',
      takes: { apps: 'df_3' },
      solution: steps.countByMonth,
      hints: [
        'The same month of another year is another month.',
        'Derive `op.utcdatetime(op.utcyear(d.Last_Updated), op.utcmonth(d.Last_Updated), 1)`, and group by that.',
      ],
    },
    {
      name: 'fillEmptyMonths',
      title: 'The months without a row',
      question:
        'Return `Month` and `Updates` for every month of `calendar`. One that is not in `monthly` gets 0.',
      takes: { calendar: 'calendar', monthly: 'monthly' },
      solution: steps.fillEmptyMonths,
      equivalent: { 'join_left: join_full': 'The calendar has every month of `monthly`.' },
      hints: ['Start from the table that has every month.', 'Use `join_left`, and then `impute`.'],
    },
    {
      name: 'addChange',
      title: 'The change from the month before',
      question:
        "Add `Change`: a month's `Updates` less those of the month before, and null for the earliest month. Order the rows by `Month`.",
      takes: { months: 'months' },
      solution: steps.addChange,
      hints: [
        '`op.lag` reads the row before, so sort first.',
        'Derive `d => op.lag(d.Updates) == null ? null : d.Updates - op.lag(d.Updates)`.',
      ],
    },
    {
      name: 'pivotByYear',
      title: 'Going further: a column for each year',
      question:
        'Return a row for each `Category`, with a column for each `Year` that occurs, such as `2018`. It holds the number of rows of that category and year, and 0 where there is none.',
      takes: { appYears: 'appYears' },
      solution: steps.pivotByYear,
      orderedBy: [],
      hints: [
        'Count first. `pivot` then turns the values of one column into columns.',
        "`impute({ count: () => 0 }, { expand: ['Category', 'Year'] })` adds the absent pairs. Then group by category, and `pivot('Year', 'count')`.",
      ],
    },
  ],
};
