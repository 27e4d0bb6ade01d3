import { count, date, number, properName, type Schema, text, unused } from '../../authoring.js';
import { genres, price, size } from './cells.js';

const App = { type: properName, required: true, aliases: ['App Name'] };

/** A file may lack the columns that only describe an app. */
export const LISTINGS = {
  description: 'the listings (googleplaystore.csv)',
  columns: {
    App,
    Category: text,
    Rating: { type: number, min: 0, max: 5 },
    Reviews: { type: count, fallback: 0, aliases: ['Review Count', 'Number of Reviews'] },
    Size: { type: size, optional: true, aliases: ['App Size'] },
    Installs: { type: text, optional: true, aliases: ['Downloads'] },
    Type: { type: text, optional: true },
    Price: price,
    'Content Rating': { type: text, optional: true },
    Genres: { type: genres, aliases: ['Genre'] },
    'Last Updated': { type: date, optional: true, aliases: ['Last Update', 'Updated'] },
    'Current Ver': { type: text, optional: true, aliases: ['Current Version', 'App Version', 'Version'] },
    'Android Ver': {
      type: text,
      optional: true,
      aliases: [
        'Android Version',
        'Minimum Android Version',
        'Minimum Android',
        'Requires Android',
        'Required Android Version',
      ],
    },
  },
};

export const REVIEWS = {
  description: 'the reviews (googleplaystore_user_reviews.csv)',
  columns: {
    App,
    Translated_Review: unused,
    Sentiment: unused,
    Sentiment_Polarity: { type: number, min: -1, max: 1, aliases: ['Polarity'] },
    Sentiment_Subjectivity: unused,
  },
};

export const BEST_APPS: Schema = Object.fromEntries(
  Object.keys(LISTINGS.columns).map((name) => [name, name === 'Rating' ? 'double' : 'string']),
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
