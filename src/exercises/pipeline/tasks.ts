import { type ColumnTable, op } from 'arquero';
import type { Practice } from '../../authoring.js';
import { listings, reviews } from '../playstore/awkward.js';
import { addCategories, collectCategories, keepHighlyRated, keepMostReviewed } from '../playstore/steps.js';
import * as steps from './steps.js';

function chooseApps(listings: ColumnTable): ColumnTable {
  const highlyRated = keepHighlyRated(listings);
  return addCategories(keepMostReviewed(highlyRated), collectCategories(highlyRated));
}

function averageByCategoryAndGenre(appGenres: ColumnTable): ColumnTable {
  return appGenres
    .groupby('Category', 'Apps_In_Category', 'Genre')
    .rollup({
      Count: op.count(),
      Average_Rating: op.mean('Rating'),
      Average_Sentiment_Polarity: op.mean('Average_Sentiment_Polarity'),
    })
    .orderby('Category', 'Genre');
}

const EVERY_CATEGORY = 'The question leaves open what becomes of a listing without a category.';

export const practice: Practice = {
  uses: { playstore: ['addCategories', 'collectCategories', 'keepHighlyRated', 'keepMostReviewed'] },
  awkward: { listings, reviews },
  tasks: [
    {
      name: 'chooseApps',
      title: 'Compose the first stages',
      question:
        'Keep the listings rated 4.0 or more **first**. From those, make one row for each app, with its `Categories`. Write no verbs of your own: use `keepHighlyRated(listings)`, `keepMostReviewed(listings)`, `collectCategories(listings)` and `addCategories(apps, categories)`.',
      takes: { listings: 'listings' },
      solution: chooseApps,
      usesRowOrder: true,
      equivalent: { 'filter (2): left out': EVERY_CATEGORY, 'lookup: join': EVERY_CATEGORY },
      gives: 'apps',
      key: ['App'],
      hints: [
        'Two of the steps need the filtered table, so keep it in a variable.',
        'With `const kept = keepHighlyRated(listings)`, return `addCategories(keepMostReviewed(kept), …)`.',
      ],
    },
    {
      name: 'explodeCategories',
      title: 'A row for each category of an app',
      question:
        'Give each app a row for each of its `Categories`. The single value goes into `Category`, in place of what is there, and `Categories` goes.',
      takes: { apps: 'withSentiment' },
      solution: steps.explodeCategories,
      key: ['App', 'Category'],
      hints: [
        'Copy the list over `Category`, and unroll that.',
        "Use `derive({ Category: d => d.Categories })`, then `unroll('Category', { drop: 'Categories' })`.",
      ],
    },
    {
      name: 'countAppsInCategory',
      title: "Put a category's count on each row",
      question: 'Add `Apps_In_Category`: the number of rows that have the same `Category`. Every row stays.',
      takes: { appCategories: 'appCategories' },
      solution: steps.countAppsInCategory,
      key: ['App', 'Category'],
      hints: [
        '`rollup` would merge the rows. Another verb can use aggregates too.',
        "After `groupby('Category')`, use `derive({ Apps_In_Category: op.count() })`.",
      ],
    },
    {
      name: 'averageByCategoryAndGenre',
      title: 'Figures for each category and genre',
      question:
        'Return `Category`, `Apps_In_Category`, `Genre`, `Count`, `Average_Rating` and `Average_Sentiment_Polarity`, with one row for each category and genre, in that order. The averages skip nulls.',
      takes: { appGenres: 'appGenres' },
      solution: averageByCategoryAndGenre,
      gives: 'metrics',
      key: ['Category', 'Genre'],
      orderedBy: ['Category', 'Genre'],
      hints: [
        'A column survives `rollup` if it is among the keys of `groupby`.',
        "Group by `'Category', 'Apps_In_Category', 'Genre'`, roll up a count and two means, and sort.",
      ],
    },
  ],
};
