import type { ColumnTable } from 'arquero';
import { type Mistakes, ROWS, type Symptom, type Variation } from '../../engine/mistake.js';
import type { Loaded } from '../../engine/read-exercise.js';
import type { Step } from '../../table/types.js';
import { valuesOf } from '../../table/values.js';
import { CAUSES } from './causes.js';
import { HABITS, misread } from './misreading.js';
import * as wrong from './mistaken-steps.js';
import * as fair from './readings.js';
import * as steps from './steps.js';

const POLARITY = ['Average_Sentiment_Polarity'];
const COUNTS = [ROWS, 'Count'];
const shownBy = 'googleplaystore_cleaned';
const ABOUT_THE_WINNER = {
  shownBy,
  touches: [
    'Reviews',
    'Rating',
    'Genres',
    'Installs',
    'Last_Updated',
    'Current_Version',
    'Count',
    'Average_Rating',
  ],
};

const HOUR_MS = 3_600_000;

/** What can go wrong in the steps that the pipeline shares. `averages` is the step that makes the metrics. */
export function sharedVariations(averages: Step): Variation[] {
  const { keepMostReviewed, averageSentiment, joinSentiment, explodeGenres } = steps;
  const otherRow = (step: Step): Variation => ({
    id: 'not-most-reviewed-row',
    ...ABOUT_THE_WINNER,
    replace: [keepMostReviewed, step],
  });
  const otherTie = (step: Step): Variation => ({
    id: 'other-tie-winner',
    family: 'tie',
    ...ABOUT_THE_WINNER,
    before: [keepMostReviewed, step],
  });
  const spoiledSentiment = (value: number): Variation => ({
    id: 'nan-not-null',
    family: 'average',
    touches: POLARITY,
    after: [averageSentiment, wrong.spoilAverageSentiment(value)],
  });
  return [
    { id: 'inner-join', touches: COUNTS, replace: [joinSentiment, wrong.joinInner] },
    { id: 'genres-not-exploded', touches: COUNTS, replace: [explodeGenres, wrong.takeWholeList] },
    { id: 'first-genre-only', touches: COUNTS, replace: [explodeGenres, wrong.takeFirstGenre] },
    {
      id: 'missing-as-zero',
      family: 'average',
      touches: POLARITY,
      replace: [averageSentiment, wrong.averageWithZeros],
    },
    // These two differ only under an inner join.
    ...[wrong.averageWithoutDefault, wrong.averageScoredOnly].map(
      (step): Variation => ({
        id: 'unscored-as-null',
        family: 'average',
        touches: [ROWS, ...POLARITY],
        replace: [averageSentiment, step],
      }),
    ),
    { id: 'no-reviews-as-zero', touches: POLARITY, after: [joinSentiment, wrong.fillPolarityAfterJoin] },
    {
      id: 'nan-not-null',
      usual: true,
      touches: ['Average_Rating'],
      after: [averages, wrong.spoilAverageRatings],
    },
    { id: 'nan-not-null', usual: true, touches: COUNTS, replace: [steps.keepHighlyRated, wrong.keepUnrated] },
    spoiledSentiment(0),
    spoiledSentiment(Number.NaN),
    { id: 'quote-escape', touches: [ROWS, ...POLARITY], habit: HABITS.backslashEscape },
    { id: 'shifted-row', family: 'shifted', touches: [ROWS], habit: HABITS.keepShifted },
    { id: 'repaired-row', family: 'shifted', touches: [ROWS], habit: HABITS.repairShifted },
    { id: 'repaired-row', family: 'shifted', shownBy, touches: COUNTS, habit: HABITS.repairWithGuess },
    {
      id: 'repeated-genre',
      touches: [...COUNTS, 'Genres'],
      replace: [steps.splitGenres, wrong.splitKeepingRepeats],
    },
    {
      id: 'repeated-categories',
      touches: ['Categories', 'Apps_In_Category'],
      replace: [steps.collectCategories, wrong.collectEveryCategory],
    },
    {
      id: 'one-category-only',
      touches: ['Categories', 'Apps_In_Category'],
      replace: [steps.addCategories, wrong.keepOwnCategory],
    },
    { id: 'reviews-as-text', ...ABOUT_THE_WINNER, before: [keepMostReviewed, wrong.leaveReviewsAsText] },
    otherTie(fair.keepFirstOfTies),
    otherTie(fair.keepLastOfTies),
    ...[
      wrong.keepFirstListing,
      wrong.keepLastListing,
      wrong.keepFirstWithMostReviews,
      wrong.takeEachColumnsMaximum,
    ].map(otherRow),
  ];
}

const CLEANING: Variation[] = [
  { id: 'nan-not-null', usual: true, touches: ['Rating'], after: [steps.nameColumns, wrong.keepNaNRatings] },
  {
    id: 'unrated-as-zero',
    touches: ['Rating', 'Average_Rating'],
    after: [steps.nameColumns, wrong.fillUnknownRating],
  },
  {
    id: 'kilobytes-dropped',
    family: 'k',
    touches: ['Size'],
    before: [steps.convertSize, wrong.dropKilobytes],
  },
  {
    id: 'kilobytes-as-megabytes',
    family: 'k',
    touches: ['Size'],
    before: [steps.convertSize, wrong.takeKilobytesAsMegabytes],
  },
  {
    id: 'decimal-kilobytes',
    family: 'k',
    touches: ['Size'],
    before: [steps.convertSize, fair.divideKilobytesByThousand],
  },
  { id: 'unknown-size-as-zero', touches: ['Size'], before: [steps.convertSize, wrong.fillUnknownSize] },
  { id: 'price-in-dollars', touches: ['Price'], replace: [steps.convertPrice, wrong.leavePriceInDollars] },
  {
    id: 'android-text-unchanged',
    touches: ['Minimum_Android_Version'],
    replace: [steps.keepLowestAndroid, fair.leaveAndroidText],
  },
  {
    id: 'android-range-kept',
    touches: ['Minimum_Android_Version'],
    replace: [steps.keepLowestAndroid, fair.removeOnlyAndUp],
  },
  {
    id: 'unique-best-apps',
    family: 'unique',
    touches: [ROWS],
    before: [steps.orderByRating, fair.dropEqualListings],
  },
];

/** These are told by a symptom or by the file's form, so they touch nothing and are never searched for. */
const SEEN_DIRECTLY: Variation[] = [
  { id: 'timezone-shift', touches: [], before: [steps.joinSentiment, wrong.useLocalMidnights] },
  {
    id: 'wrong-type',
    touches: [],
    after: [steps.joinSentiment, wrong.leaveDatesAsText],
    written: wrong.storeDatesAsText,
  },
  { id: 'wrong-delimiter', touches: [], written: wrong.separateWithCommas },
];

/** Where the assignment leaves the choice of a listing free, these take the solution's own choice. */
function freeChoices(given: Map<string, ColumnTable>): Variation[] {
  const [best, cleaned] = [given.get('best_apps.csv'), given.get('googleplaystore_cleaned')];
  const variations: Variation[] = [];
  if (best) {
    const unique = { id: 'unique-best-apps', family: 'unique', touches: [ROWS] };
    variations.push(
      { ...unique, before: [steps.orderByRating, fair.keepLike(best, 'App')] },
      { ...unique, before: [steps.keepHighlyRated, fair.keepMostReviewedLike(best)] },
    );
  }
  if (cleaned) {
    variations.push(
      {
        id: 'other-tie-winner',
        family: 'tie',
        ...ABOUT_THE_WINNER,
        before: [steps.keepMostReviewed, fair.keepLike(cleaned, 'App', 'Reviews')],
      },
      {
        id: 'not-most-reviewed-row',
        lastResort: true,
        shownBy,
        touches: ['Reviews'],
        replace: [steps.keepMostReviewed, fair.keepLike(cleaned, 'App')],
      },
    );
  }
  return variations;
}

/** The first way of garbling text, and any other that gives a name which the solution has. */
function garblings({ tables }: Loaded, given: Map<string, ColumnTable>): Variation[] {
  const theirs = new Set(
    [...given.values()].flatMap((table) => (table.columnIndex('App') < 0 ? [] : valuesOf(table, 'App'))),
  );
  const foreign = (valuesOf(tables.listings, 'App') as string[]).filter((app) => /\P{ASCII}/u.test(app));
  return wrong.GARBLINGS.filter(
    (garble, at) => at === 0 || foreign.some((app) => garble(app) !== app && theirs.has(garble(app))),
  ).map((garble) => ({
    id: 'wrong-encoding',
    family: 'encoding',
    shownBy,
    touches: [ROWS],
    finish: wrong.garbleText(garble),
  }));
}

/** Dates that are off by a time zone's offset, or, where the hours were cut off, by one day too early. */
const TIMEZONE: Symptom = {
  id: 'timezone-shift',
  column: 'Last_Updated',
  explains(differences, filled) {
    const shifted = differences.map(({ expected, given }) => {
      if (typeof expected !== 'number' || typeof given !== 'number') return false;
      const hours = (given - expected) / HOUR_MS;
      return hours === -24 || (Math.abs(hours) <= 14 && Number.isInteger(hours * 4));
    });
    // A time zone moves at least the summer's dates. A few odd ones have another cause.
    return shifted.filter(Boolean).length >= Math.max(2, filled / 5) ? shifted : [];
  },
};

export const mistakes: Mistakes = {
  causes: CAUSES,
  variations: (loaded, given) => [
    ...CLEANING,
    {
      id: 'nan-not-null',
      touches: ['Type', 'Current_Version'],
      before: [steps.nameColumns, wrong.keepNaNTexts(loaded.tables.listingsAsTyped)],
    },
    ...garblings(loaded, given),
    ...sharedVariations(steps.averageByGenre),
    ...freeChoices(given),
    ...SEEN_DIRECTLY,
  ],
  misread,
  symptoms: [TIMEZONE],
  mayRound: { Price: 'rounded-prices' },
};
