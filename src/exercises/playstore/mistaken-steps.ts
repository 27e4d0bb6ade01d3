import { type ColumnTable, escape, op } from 'arquero';
import iconv from 'iconv-lite';
import type { ResultFile } from '../../engine/results.js';
import type { Row, Step } from '../../table/types.js';
import { isoDate, valuesOf } from '../../table/values.js';
import { tableOf } from '../../table/workbook-table.js';
import { averageSentiment, MIN_RATING } from './steps.js';

// Each function is a mistake that solutions make. mistakes.ts says where in the plan it goes.

export function averageWithZeros(reviews: ColumnTable): ColumnTable {
  return averageSentiment(reviews.impute({ Sentiment_Polarity: () => 0 }));
}

export function averageWithoutDefault(reviews: ColumnTable): ColumnTable {
  return reviews.groupby('App').rollup({ Average_Sentiment_Polarity: op.mean('Sentiment_Polarity') });
}

export function averageScoredOnly(reviews: ColumnTable): ColumnTable {
  return averageSentiment(reviews.filter((d: Row) => d.Sentiment_Polarity != null));
}

export function joinInner(apps: ColumnTable, sentiment: ColumnTable): ColumnTable {
  return apps.join(sentiment, 'App');
}

export function fillPolarityAfterJoin(apps: ColumnTable): ColumnTable {
  return apps.impute({ Average_Sentiment_Polarity: () => 0 });
}

export function leaveReviewsAsText(listings: ColumnTable): ColumnTable {
  return listings.derive({ Reviews: (d: Row) => `${d.Reviews}` });
}

export function keepFirstListing(listings: ColumnTable): ColumnTable {
  return listings.dedupe('App');
}

export function keepLastListing(listings: ColumnTable): ColumnTable {
  return listings.reify(Array.from(listings.indices()).reverse()).dedupe('App');
}

export function keepFirstWithMostReviews(listings: ColumnTable): ColumnTable {
  return listings
    .groupby('App')
    .derive({ Reviews: op.max('Reviews') })
    .ungroup()
    .dedupe('App');
}

export function takeEachColumnsMaximum(listings: ColumnTable): ColumnTable {
  const others = listings.columnNames().filter((name) => name !== 'App');
  return listings.groupby('App').rollup(Object.fromEntries(others.map((name) => [name, op.max(name)])));
}

export function keepNaNRatings(apps: ColumnTable): ColumnTable {
  return apps.impute({ Rating: () => 0 / 0 });
}

export function fillUnknownRating(apps: ColumnTable): ColumnTable {
  return apps.impute({ Rating: () => 0 });
}

/** `typed` is the listings as they were typed, which alone tells a NaN from an empty cell. */
export function keepNaNTexts(typed: ColumnTable): Step {
  const restored = (name: string) => {
    const apps = new Set(valuesOf(typed.filter(escape((d: Row) => d[name] === 'NaN')), 'App'));
    return [name, escape((d: Row) => d[name] ?? (apps.has(d.App) ? 'NaN' : null))];
  };
  return (apps: ColumnTable) =>
    apps.derive(Object.fromEntries(['Type', 'Current Ver', 'Android Ver'].map(restored)));
}

/** Spark holds NaN to be larger than any number, so unrated listings pass, and come first. */
export function keepUnrated(listings: ColumnTable): ColumnTable {
  return keepNaNRatings(listings)
    .params({ minRating: MIN_RATING })
    .filter((d: Row, $: Row) => !(d.Rating < $.minRating));
}

/** In Spark one NaN makes its group's average NaN. Arquero would skip it. */
export function spoilAverageRatings(metrics: ColumnTable, appGenres: ColumnTable): ColumnTable {
  const keys = ['Category', 'Genre'].filter((name) => metrics.columnIndex(name) >= 0);
  const spoiled = appGenres
    .filter((d: Row) => d.Rating == null || op.is_nan(d.Rating))
    .groupby(keys)
    .count({ as: 'unrated' });
  return metrics
    .join_left(spoiled, [keys, keys])
    .derive({ Average_Rating: (d: Row) => (d.unrated ? 0 / 0 : d.Average_Rating) })
    .orderby(keys);
}

/** One unscored review makes an app's average NaN, which `na.fill(0)` may then hide. */
export function spoilAverageSentiment(spoiledValue: number): Step {
  return (sentiment: ColumnTable, reviews: ColumnTable) => {
    const spoiled = new Set(
      valuesOf(
        reviews.filter((d: Row) => d.Sentiment_Polarity === null),
        'App',
      ),
    );
    return sentiment.derive({
      Average_Sentiment_Polarity: escape((d: Row) =>
        spoiled.has(d.App) ? spoiledValue : d.Average_Sentiment_Polarity,
      ),
    });
  };
}

export function dropKilobytes(apps: ColumnTable): ColumnTable {
  return apps.derive({ Size: (d: Row) => (op.endswith(d.Size, 'k') ? null : d.Size) });
}

export function takeKilobytesAsMegabytes(apps: ColumnTable): ColumnTable {
  return apps.derive({ Size: (d: Row) => op.replace(d.Size, /k$/, 'M') });
}

export function fillUnknownSize(apps: ColumnTable): ColumnTable {
  return apps.derive({ Size: (d: Row) => (d.Size === 'Varies with device' ? '0M' : d.Size) });
}

export function leavePriceInDollars(apps: ColumnTable): ColumnTable {
  return apps.derive({
    Price: (d: Row) => (d.Price == null ? null : op.parse_float(op.replace(d.Price, '$', ''))),
  });
}

export function collectEveryCategory(listings: ColumnTable): ColumnTable {
  return listings.groupby('App').rollup({ Categories: op.array_agg('Category') });
}

export function keepOwnCategory(apps: ColumnTable): ColumnTable {
  return apps.derive({ Categories: (d: Row) => [d.Category] });
}

export function splitKeepingRepeats(apps: ColumnTable): ColumnTable {
  return apps.derive({ Genres: (d: Row) => (d.Genres == null ? null : op.split(d.Genres, ';')) });
}

export function takeFirstGenre(apps: ColumnTable): ColumnTable {
  return apps.filter((d: Row) => d.Genres != null).derive({ Genre: (d: Row) => d.Genres[0] });
}

export function takeWholeList(apps: ColumnTable): ColumnTable {
  return apps.derive({ Genre: (d: Row) => op.join(d.Genres, ';') });
}

/** British summer time, roughly: from April to October, local midnight is 23:00 UTC of the day before. */
export function useLocalMidnights(apps: ColumnTable): ColumnTable {
  const local = (day: Date) =>
    new Date(day.getTime() - (day.getUTCMonth() >= 3 && day.getUTCMonth() <= 9 ? 3_600_000 : 0));
  return apps.derive({ Last_Updated: escape((d: Row) => d.Last_Updated && local(d.Last_Updated)) });
}

export function leaveDatesAsText(apps: ColumnTable): ColumnTable {
  return apps.derive({
    Last_Updated: escape((d: Row) =>
      d.Last_Updated instanceof Date ? isoDate(d.Last_Updated) : d.Last_Updated,
    ),
  });
}

export function storeDatesAsText(result: ResultFile): ResultFile {
  return 'Last_Updated' in result.schema
    ? { ...result, schema: { ...result.schema, Last_Updated: 'string' } }
    : result;
}

export function separateWithCommas(result: ResultFile): ResultFile {
  return { ...result, csv: result.csv && { ...result.csv, delimiter: ',' } };
}

const NOT_ASCII = /\P{ASCII}/gu;
const CODE_PAGES = [
  'windows-1252',
  'latin1',
  'windows-1250',
  'windows-1251',
  'macintosh',
  'cp437',
  'cp850',
  'ascii',
];

/** What becomes of text when UTF-8 is read as a code page, or when it is written in one. */
export const GARBLINGS: ((text: string) => string)[] = [
  ...CODE_PAGES.map((page) => (text: string) => iconv.decode(Buffer.from(text), page)),
  ...['windows-1252', 'latin1', 'ascii'].flatMap((page) => {
    const written = (text: string) => iconv.decode(iconv.encode(text, page), page);
    // Programs differ in whether an emoji becomes one question mark or two.
    return [written, (text: string) => text.replace(NOT_ASCII, (character) => written(character)[0])];
  }),
];

export function garbleText(garble: (text: string) => string): Step {
  const cell = (value: unknown) =>
    typeof value === 'string' && value.search(NOT_ASCII) >= 0 ? garble(value) : value;
  return (table: ColumnTable) =>
    tableOf(Object.fromEntries(table.columnNames().map((name) => [name, valuesOf(table, name).map(cell)])));
}
