import { type ColumnTable, desc, escape, op } from 'arquero';
import type { Row } from '../../authoring.js';

export const MIN_RATING = 4;
export const EUROS_PER_DOLLAR = 0.9;
export const KILOBYTES_PER_MEGABYTE = 1024;

/** Part 1. The zero goes in after averaging, for apps that have no score at all (R9). */
export function averageSentiment(reviews: ColumnTable): ColumnTable {
  return reviews
    .groupby('App')
    .rollup({ Average_Sentiment_Polarity: op.mean('Sentiment_Polarity') })
    .impute({ Average_Sentiment_Polarity: () => 0 });
}

/** Keeps the listings rated 4.0 or more. */
export function keepHighlyRated(listings: ColumnTable): ColumnTable {
  return listings.params({ minRating: MIN_RATING }).filter((d: Row, $: Row) => d.Rating >= $.minRating);
}

/** Highest rating first. The sort is stable, so equal ratings stay in file order (R10). */
export function orderByRating(listings: ColumnTable): ColumnTable {
  return listings.orderby(desc('Rating'));
}

/** Each app's categories, once each, in order of first appearance (R11). */
export function collectCategories(listings: ColumnTable): ColumnTable {
  return listings
    .filter((d: Row) => d.Category != null)
    .groupby('App')
    .rollup({ Categories: op.array_agg_distinct('Category') });
}

/** Keeps each app's most reviewed listing. The later update breaks a tie, then the earlier row (R11). */
export function keepMostReviewed(listings: ColumnTable): ColumnTable {
  return listings.orderby(desc('Reviews'), desc('Last Updated')).dedupe('App');
}

/** Puts the list of all of an app's categories beside its one listing. */
export function addCategories(apps: ColumnTable, categories: ColumnTable): ColumnTable {
  return apps.lookup(categories, 'App', 'Categories');
}

/** Size in megabytes, and null for `Varies with device` (R12). */
export function convertSize(apps: ColumnTable): ColumnTable {
  return apps.params({ perMegabyte: KILOBYTES_PER_MEGABYTE }).derive({
    Size: (d: Row, $: Row) => {
      if (op.endswith(d.Size, 'M')) return op.parse_float(d.Size);
      if (op.endswith(d.Size, 'k')) return op.parse_float(d.Size) / $.perMegabyte;
      return null;
    },
  });
}

/** Price in euros, not rounded (R12). */
export function convertPrice(apps: ColumnTable): ColumnTable {
  return apps.params({ rate: EUROS_PER_DOLLAR }).derive({
    Price: (d: Row, $: Row) =>
      d.Price == null ? null : op.parse_float(op.replace(d.Price, '$', '')) * $.rate,
  });
}

/** Genres as a list, each once (R11). */
export function splitGenres(apps: ColumnTable): ColumnTable {
  return apps.derive({
    Genres: escape((d: Row) => (d.Genres == null ? null : [...new Set(d.Genres.split(';'))])),
  });
}

/** `4.0.3 and up` and `4.0.3 - 7.1.1` both become `4.0.3` (R13). */
export function keepLowestAndroid(apps: ColumnTable): ColumnTable {
  return apps.derive({
    'Android Ver': (d: Row) => op.replace(d['Android Ver'], / (and up|[-–] .*)$/, ''),
  });
}

/** The columns of part 3, in its order and under its names. */
export function nameColumns(apps: ColumnTable): ColumnTable {
  return apps.select(
    ['App', 'Categories', 'Rating', 'Reviews', 'Size', 'Installs', 'Type', 'Price'],
    { 'Content Rating': 'Content_Rating' },
    'Genres',
    { 'Last Updated': 'Last_Updated' },
    { 'Current Ver': 'Current_Version' },
    { 'Android Ver': 'Minimum_Android_Version' },
  );
}

/** Part 4. A left join keeps every app; one without reviews gets null (R14). */
export function joinSentiment(apps: ColumnTable, sentiment: ColumnTable): ColumnTable {
  return apps.join_left(sentiment, 'App');
}

/** A row for each app and genre, so that an app counts under each of its genres (R15). */
export function explodeGenres(apps: ColumnTable): ColumnTable {
  return apps.unroll('Genres').rename({ Genres: 'Genre' });
}

/** Part 5. `op.mean` skips nulls (R3). `within` names columns to group by before the genre. */
export function averageByGenre(appGenres: ColumnTable, within: string[] = []): ColumnTable {
  return appGenres
    .groupby(...within, 'Genre')
    .rollup({
      Count: op.count(),
      Average_Rating: op.mean('Rating'),
      Average_Sentiment_Polarity: op.mean('Average_Sentiment_Polarity'),
    })
    .orderby(...within, 'Genre');
}
