import type { Column, Layout } from '../../formats/layout.js';
import { date } from '../../formats/values/dates.js';
import { count, number } from '../../formats/values/numbers.js';
import { properName, text } from '../../formats/values/text.js';
import type { Schema } from '../../table/types.js';
import { genres, price, size } from './cells.js';

const app: Column = { name: 'App', aliases: ['App Name'], type: properName, required: true };

const within = (low: number, high: number) => ({ low, high, otherwise: `is outside ${low} to ${high}` });

/** A file may lack the columns that only describe an app. */
export const LISTINGS: Layout = {
  description: 'the listings (googleplaystore.csv)',
  columns: [
    app,
    { name: 'Category', type: text },
    { name: 'Rating', type: number, range: within(0, 5) },
    { name: 'Reviews', type: count, fallback: 0 },
    { name: 'Size', type: size, optional: true },
    { name: 'Installs', type: text, optional: true },
    { name: 'Type', type: text, optional: true },
    { name: 'Price', type: price },
    { name: 'Content Rating', type: text, optional: true },
    { name: 'Genres', aliases: ['Genre'], type: genres },
    { name: 'Last Updated', aliases: ['Last Update'], type: date, optional: true },
    { name: 'Current Ver', aliases: ['Current Version'], type: text, optional: true },
    {
      name: 'Android Ver',
      aliases: ['Android Version', 'Minimum Android Version'],
      type: text,
      optional: true,
    },
  ],
};

export const REVIEWS: Layout = {
  description: 'the reviews (googleplaystore_user_reviews.csv)',
  columns: [
    app,
    { name: 'Translated_Review' },
    { name: 'Sentiment' },
    { name: 'Sentiment_Polarity', aliases: ['Polarity'], type: number, range: within(-1, 1) },
    { name: 'Sentiment_Subjectivity' },
  ],
};

export const BEST_APPS: Schema = Object.fromEntries(
  LISTINGS.columns.map(({ name }) => [name, name === 'Rating' ? 'double' : 'string']),
);

export const CLEANED: Schema = {
  App: 'string',
  Categories: 'list',
  Rating: 'double',
  Reviews: 'int64',
  Size: 'double',
  Installs: 'string',
  Type: 'string',
  Price: 'double',
  Content_Rating: 'string',
  Genres: 'list',
  Last_Updated: 'date',
  Current_Version: 'string',
  Minimum_Android_Version: 'string',
  Average_Sentiment_Polarity: 'double',
};

export const METRICS: Schema = {
  Genre: 'string',
  Count: 'int64',
  Average_Rating: 'double',
  Average_Sentiment_Polarity: 'double',
};
