import { type ColumnTable, desc, op } from 'arquero';
import { type Mistake, mistake, type Row, reading } from '../../authoring.js';
import * as steps from './steps.js';

/** The top three by another way of numbering the rows. */
const topThreeBy = (numbering: () => unknown) => (appCategories: ColumnTable) =>
  appCategories
    .groupby('Category')
    .orderby(desc('Installs'))
    .derive({ Rank: numbering() as object })
    .ungroup()
    .params({ places: steps.TOP_PLACES })
    .filter((d: Row, $: Row) => d.Rank <= $.places);

const RANK = { arquero: 'derive({ Rank: op.rank() })', spark: 'rank().over(byInstalls)' };

const tiesCut = mistake('ties-cut', {
  what: 'The rows were numbered, so of apps with equal installs only some are in the top three (M3).',
  fix: RANK,
  instead: [steps.keepTopThree, topThreeBy(op.row_number)],
});

const denseRank = mistake('dense-rank', {
  what: 'A dense rank keeps the three largest install counts, however many apps are above them (M3).',
  fix: RANK,
  instead: [steps.keepTopThree, topThreeBy(op.dense_rank)],
});

const firstCategoryOnly = mistake('first-category-only', {
  what: 'An app counts only under its first category (M2).',
  fix: { arquero: "apps.unroll('Categories')", spark: 'explode(col("Categories"))' },
  before: [
    steps.spreadCategories,
    (apps) => apps.derive({ Categories: (d: Row) => op.slice(d.Categories, 0, 1) }),
  ],
});

const shareOfAll = mistake('share-of-all', {
  what: "An app's share is of all installs, not of its category's.",
  fix: {
    arquero: "groupby('Category') before the derive",
    spark: 'sum("Installs").over(Window.partitionBy("Category"))',
  },
  instead: [
    steps.addShare,
    (apps) => apps.derive({ Total: op.sum('Installs') }).derive({ Share: (d: Row) => d.Installs / d.Total }),
  ],
});

const crossingAppLeftOut = mistake('crossing-app-left-out', {
  what: 'Only apps whose running total is within 80% are counted, so the one that crosses the line is not (M4).',
  fix: {
    arquero: '(d.Running - d.Installs) * 100 < d.Total * 80',
    spark: 'count_if((Running - Installs) * 100 < Total * 80)',
  },
  before: [steps.countLeadingApps, (running) => running.derive({ Installs: () => 0 })],
});

const emptyMonthsMissing = mistake('empty-months-missing', {
  what: 'Months without an update have no row, so a change may span several months (M5).',
  fix: {
    arquero: "calendar.join_left(monthly, 'Month')",
    spark: 'calendar.join(monthly, Seq("Month"), "left")',
  },
  instead: [steps.fillEmptyMonths, (_, monthly) => monthly],
});

const emptyPairsMissing = reading('empty-pairs-missing', {
  what: 'A category without an app of some year has a missing value there, not 0 (M6).',
  instead: [
    steps.pivotByYear,
    (appYears) => appYears.groupby('Category', 'Year').count().groupby('Category').pivot('Year', 'count'),
  ],
});

export const mistakes: Mistake[] = [
  tiesCut,
  denseRank,
  firstCategoryOnly,
  shareOfAll,
  crossingAppLeftOut,
  emptyMonthsMissing,
  emptyPairsMissing,
];
