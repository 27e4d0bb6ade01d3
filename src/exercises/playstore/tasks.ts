import { type ColumnTable, desc, op } from 'arquero';
import type { Practice, Row, Task } from '../../authoring.js';
import { listings, reviews } from './awkward.js';
import * as steps from './steps.js';

function chooseBest(listings: ColumnTable): ColumnTable {
  return listings.filter((d: Row) => d.Rating >= 4).orderby(desc('Rating'));
}

function averageByGenre(appGenres: ColumnTable): ColumnTable {
  return appGenres
    .groupby('Genre')
    .rollup({
      Count: op.count(),
      Average_Rating: op.mean('Rating'),
      Average_Sentiment_Polarity: op.mean('Average_Sentiment_Polarity'),
    })
    .orderby('Genre');
}

function findMostReviewedByGenre(appGenres: ColumnTable): ColumnTable {
  return appGenres.orderby(desc('Reviews'), 'App').dedupe('Genre').select('Genre', 'App', 'Reviews');
}

const key = ['App'];

const tasks: Task[] = [
  {
    name: 'averageSentiment',
    title: 'Part 1: average sentiment',
    question:
      "Return `App` and `Average_Sentiment_Polarity`: the average of the app's `Sentiment_Polarity`, skipping missing values. An app with no score at all gets 0.",
    takes: { reviews: 'reviews' },
    solution: steps.averageSentiment,
    key,
    hints: [
      '`op.mean` already skips nulls. Think about when the 0 should go in.',
      'Use `groupby` and `rollup`, and only then `impute({ Average_Sentiment_Polarity: () => 0 })`.',
    ],
  },
  {
    name: 'chooseBest',
    title: 'Part 2: the best apps',
    question:
      'Keep the listings whose `Rating` is 4.0 or more, with the highest first. Repeated listings stay.',
    takes: { listings: 'listingsAsTyped' },
    solution: chooseBest,
    gives: 'bestApps',
    key,
    orderedBy: ['Rating'],
    hints: [
      'Filter, then sort. Exactly 4.0 is enough.',
      "Use `filter(d => d.Rating >= 4)`, and `orderby` with `desc('Rating')`.",
    ],
  },
  {
    name: 'collectCategories',
    title: "Part 3: collect an app's categories",
    question: 'Return `App` and `Categories`: a list that has each `Category` of the app once.',
    takes: { listings: 'listings' },
    solution: steps.collectCategories,
    equivalent: { 'filter: left out': 'The question leaves open what a listing without a category adds.' },
    key,
    hints: [
      'Some aggregates make a list. Type `op.array` and press Tab.',
      "Group by app, and roll up with `op.array_agg_distinct('Category')`.",
    ],
  },
  {
    name: 'keepMostReviewed',
    title: 'Part 3: keep the most reviewed listing',
    question:
      'Keep one whole row for each `App`: that with the most `Reviews`. In a tie the later `Last Updated` wins, and then the earlier row.',
    takes: { listings: 'listings' },
    solution: steps.keepMostReviewed,
    key,
    hints: [
      '`dedupe` keeps the first row of each app, so sort the winner to the top.',
      "Order by `desc('Reviews')` and `desc('Last Updated')`, then `dedupe('App')`. Equal rows keep their order.",
    ],
  },
  {
    name: 'convertSize',
    title: 'Part 3: size in megabytes',
    question:
      'Turn `Size` into a number of megabytes. `19M` is 19, `512k` is 0.5 (a megabyte is 1024 k), and anything else is null. Leave the other columns as they are.',
    takes: { apps: 'apps' },
    solution: steps.convertSize,
    values: { Size: ['1,000+', '1.5G', '1020k', '0.5M', '100M', '8.5k'] },
    key,
    hints: [
      '`derive` can replace a column. `op.endswith` tells the unit, and `op.parse_float` reads the number before it.',
      "Write `op.endswith(d.Size, 'M') ? op.parse_float(d.Size) : op.endswith(d.Size, 'k') ? … : null`.",
    ],
  },
  {
    name: 'convertPrice',
    title: 'Part 3: price in euros',
    question:
      'Turn `Price`, such as `0` or `$4.99`, into a number of euros, at 0.9 to the dollar and not rounded. A missing price stays null.',
    takes: { apps: 'sized' },
    solution: steps.convertPrice,
    values: { Price: ['$0.99', '$10.00', '$1000.50'] },
    key,
    hints: [
      'Remove the dollar sign before you parse, and test for null before you multiply.',
      "Write `d.Price == null ? null : op.parse_float(op.replace(d.Price, '$', '')) * …`.",
    ],
  },
  {
    name: 'splitGenres',
    title: 'Part 3: genres as a list',
    question:
      'Turn `Genres` into a list, split at `;`, that has each genre once. A missing value stays null.',
    takes: { apps: 'priced' },
    solution: steps.splitGenres,
    values: { Genres: ['Action & Adventure;Action', 'Board;Card;Word;Board'] },
    key,
    hints: [
      'A `Set` drops repeats, and inside `escape(d => …)` you can use any JavaScript.',
      "Write `escape(d => d.Genres == null ? null : [...new Set(…)])`, with `d.Genres.split(';')` inside.",
    ],
  },
  {
    name: 'keepLowestAndroid',
    title: 'Part 3: the lowest Android version',
    question:
      'In `Android Ver`, turn both `4.0.3 and up` and `4.0.3 - 7.1.1` into `4.0.3`. `Varies with device` and null stay.',
    takes: { apps: 'withGenres' },
    solution: steps.keepLowestAndroid,
    values: { 'Android Ver': ['10 and up', '10.0.12 - 11', '4.4W and up', '5.0 - 8.0'] },
    key,
    hints: [
      "The column is `d['Android Ver']`, and `op.replace` takes a regular expression.",
      'Replace `/ (and up|- .*)$/` with nothing.',
    ],
  },
  {
    name: 'joinSentiment',
    title: 'Part 4: join the sentiment on',
    question:
      'Add `Average_Sentiment_Polarity` to the apps. Every app stays, and one without reviews gets null.',
    takes: { apps: 'df_3', sentiment: 'df_1' },
    solution: steps.joinSentiment,
    key,
    hints: ['A plain `join` would drop the apps without reviews.', "Use `join_left`, on `'App'`."],
  },
  {
    name: 'explodeGenres',
    title: 'Part 5: a row for each genre of an app',
    question: 'Give each app a row for each of its `Genres`. That column should then be called `Genre`.',
    takes: { apps: 'cleaned' },
    solution: steps.explodeGenres,
    assumes: (apps) => apps.array('Genres').every((genres) => genres != null),
    key: ['App', 'Genre'],
    hints: [
      'Spark calls this `explode`. Arquero has another word for it.',
      "Use `unroll('Genres')`, then `rename`.",
    ],
  },
  {
    name: 'averageByGenre',
    title: 'Part 5: figures for each genre',
    question:
      'Return one row for each `Genre`, in order, with the `Count` of its apps, their `Average_Rating` and their `Average_Sentiment_Polarity`. The averages skip nulls.',
    takes: { appGenres: 'appGenres' },
    solution: averageByGenre,
    gives: 'df_4',
    key: ['Genre'],
    orderedBy: ['Genre'],
    hints: [
      'One `rollup` can compute several columns.',
      "After `groupby('Genre')`, roll up one `op.count()` and two `op.mean(…)`, and end with `orderby`.",
    ],
  },
  {
    name: 'findMostReviewedByGenre',
    title: "Going further: each genre's most reviewed app",
    question:
      'Return `Genre`, `App` and `Reviews` for the most reviewed app of each genre. In a tie, the name that sorts first wins.',
    takes: { appGenres: 'appGenres' },
    solution: findMostReviewedByGenre,
    key: ['Genre'],
    hints: [
      '`op.max` would give the number, but not the app. You have solved this for listings.',
      "Order by `desc('Reviews')` and `'App'`, then `dedupe('Genre')` and `select`.",
    ],
  },
];

export const practice: Practice = {
  uses: { playstore: ['EUROS_PER_DOLLAR', 'KILOBYTES_PER_MEGABYTE'] },
  awkward: { listings, listingsAsTyped: listings, reviews },
  tasks,
};
