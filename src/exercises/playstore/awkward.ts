import { table } from 'arquero';
import { LISTINGS } from './columns.js';

const tableOfRows = (names: string[], rows: unknown[][]) =>
  table(Object.fromEntries(names.map((name, at) => [name, rows.map((row) => row[at])])));

const day = (text: string) => new Date(`${text}T00:00:00Z`);

const listing = (
  app: string,
  category: string,
  rating: number | null,
  reviews: number,
  others: object = {},
) => {
  const cells = {
    ...{
      App: app,
      Category: category,
      Rating: rating,
      Reviews: reviews,
      Size: '8.7M',
      Installs: '100+',
      Type: 'Free',
    },
    ...{ Price: '0', 'Content Rating': 'Everyone', Genres: 'Tools', 'Last Updated': day('2018-01-07') },
    ...{ 'Current Ver': '1.10', 'Android Ver': '4.1 and up', ...others },
  };
  return Object.values(cells);
};

/** Ties, missing values and every form of size, price, genres and version. */
export const listings = tableOfRows(Object.keys(LISTINGS.columns), [
  listing('Twice Listed', 'GAME', 4.2, 59843, { Genres: 'Puzzle;Education' }),
  listing('Twice Listed', 'FAMILY', 3.9, 148990, { Genres: 'Puzzle;Education', Size: '12M' }),
  listing('Tied', 'TOOLS', 4, 50, { 'Current Ver': '1.0' }),
  listing('Tied', 'TOOLS', 4.2, 50, { 'Last Updated': day('2018-07-15'), 'Current Ver': '2.0' }),
  listing('Tied', 'FAMILY', 4.1, 50, { 'Last Updated': day('2018-07-15'), 'Current Ver': '2.1' }),
  listing('Unrated', 'TOOLS', null, 0, { Size: '512k', Price: '$1.99', 'Android Ver': '4.0.3 - 7.1.1' }),
  listing('Varies', 'FAMILY', 4.5, 7, {
    Size: 'Varies with device',
    'Android Ver': 'Varies with device',
    Genres: 'Education;Education',
  }),
  listing('Two Genres', 'FAMILY', 4.5, 7, { Genres: 'Puzzle;Creativity', Price: '$399.99' }),
  listing('Blank', 'TOOLS', 4.4, 3, { Size: null, Price: null, Genres: null, 'Android Ver': null }),
]);

export const reviews = tableOfRows(
  ['App', 'Sentiment_Polarity'],
  [
    ['Twice Listed', 0.6],
    ['Twice Listed', null],
    ['Twice Listed', -0.2],
    ['Tied', null],
    ['Not Listed', 1],
  ],
);
