import { csvText, type Random, seededRandom } from '../../authoring.js';
import { LISTINGS, REVIEWS } from './columns.js';

const APPS = 1500;
const KINDS = [
  ['ART_AND_DESIGN', 'Art & Design'],
  ['BUSINESS', 'Business'],
  ['EDUCATION', 'Education'],
  ['FAMILY', 'Casual', 'Education', 'Puzzle', 'Simulation', 'Entertainment'],
  ['FAMILY', 'Educational', 'Strategy', 'Entertainment'],
  ['FINANCE', 'Finance'],
  ['GAME', 'Action', 'Arcade', 'Casual', 'Puzzle', 'Racing', 'Strategy'],
  ['HEALTH_AND_FITNESS', 'Health & Fitness'],
  ['MEDICAL', 'Medical'],
  ['PHOTOGRAPHY', 'Photography'],
  ['SPORTS', 'Sports'],
  ['TOOLS', 'Tools'],
];
const SECOND_GENRES = ['Education', 'Pretend Play', 'Creativity', 'Brain Games'];
const FIRST_WORDS = ['Tiny', 'Quiet', 'Rapid', 'Paper', 'Lunar', 'Café', 'Pocket', 'Amber', 'Nordic', '星空'];
const LAST_WORDS = ['Atlas', 'Timer', 'Garden', 'Ledger', 'Quest', 'Lens', 'Notes, Lite', 'Coach', 'Tiles'];
const ANDROID = [
  '4.0.3 and up',
  '4.1 and up',
  '4.4 and up',
  '5.0 and up',
  '4.0.3 - 7.1.1',
  'Varies with device',
];
const MONTHS = ['January', 'March', 'May', 'June', 'July', 'August', 'November'];
const REMARKS = ['Does the job', 'Good, but slow', 'Too many adverts', 'The "pro" mode is fine, I think'];

type Listing = Record<string, string | number>;

function makeListing(random: Random, number: number): Listing {
  const [category, ...genres] = random.pick(KINDS);
  const paid = random.chance(0.1);
  const last = random.chance(0.01) ? `"${random.pick(LAST_WORDS.slice(0, 5))}"` : random.pick(LAST_WORDS);
  const sizes = [
    `${random.between(10, 99)}M`,
    `${random.between(10, 99) / 10}M`,
    `${random.between(10, 40)}M`,
  ];
  return {
    App: `${random.pick(FIRST_WORDS)} ${last} ${number}`,
    Category: category,
    Rating: random.chance(0.14)
      ? 'NaN'
      : (5 - random.fraction() * random.fraction() * 2.4 - random.fraction() * 0.4).toFixed(1),
    Reviews: random.between(0, random.pick([99, 999, 12_000, 110_000, 2_000_000])),
    Size: random.chance(0.13)
      ? 'Varies with device'
      : random.chance(0.04)
        ? `${random.between(20, 1020)}k`
        : random.pick(sizes),
    Installs: random.pick(['100+', '10,000+', '500,000+', '10,000,000+']),
    Type: paid ? 'Paid' : 'Free',
    Price: paid ? `$${random.pick([0, 0, 1, 1, 2, 2, 4, 9, 29, 399])}.99` : '0',
    'Content Rating': random.pick(['Everyone', 'Everyone', 'Teen', 'Mature 17+']),
    Genres: random.pick(genres) + (random.chance(0.08) ? `;${random.pick(SECOND_GENRES)}` : ''),
    'Last Updated': `${random.pick(MONTHS)} ${random.between(1, 28)}, ${random.between(2014, 2018)}`,
    'Current Ver': random.pick(['1.0', '1.10', '2.3.1', '10.322.16', 'Varies with device']),
    'Android Ver': random.pick(ANDROID),
  };
}

/** The same app again: an exact copy, an equally reviewed one, or one from another day. */
function relist(random: Random, listing: Listing): Listing {
  if (random.chance(0.3)) return listing;
  const { Rating, Size, 'Last Updated': updated } = makeListing(random, 0);
  const Reviews = random.chance(0.2)
    ? listing.Reviews
    : Math.floor(Number(listing.Reviews) * (0.4 + 1.4 * random.fraction()));
  const Category = random.chance(0.3) ? 'FAMILY' : listing.Category;
  return { ...listing, Category, Rating, Reviews, Size, 'Last Updated': updated };
}

function makeReviews(random: Random, app: unknown, rating: number): unknown[][] {
  const scored = random.chance(0.8);
  return Array.from({ length: random.between(5, 40) }, () => {
    if (!scored || random.chance(0.3)) return [app, 'nan', 'nan', 'nan', 'nan'];
    const polarity = Number(((rating - 3.5) / 5 + (random.fraction() - 0.5) * 1.2).toFixed(4));
    return [
      app,
      random.pick(REMARKS),
      polarity < 0 ? 'Negative' : 'Positive',
      polarity,
      random.fraction().toFixed(2),
    ];
  });
}

export function sample(): Record<string, string> {
  const random = seededRandom(2018);
  const apps = Array.from({ length: APPS }, (_, at) => makeListing(random, at + 1));
  const clash = { ...apps[0], App: 'Clash of Clans', Category: 'GAME', Rating: '4.6', Genres: 'Strategy' };
  const listings = [
    ...apps,
    ...apps.filter(() => random.chance(0.15)).map((listing) => relist(random, listing)),
    // The lessons follow this app, which is in the worked example too.
    { ...clash, Reviews: 5000 },
    { ...clash, Reviews: 4000, Category: 'FAMILY' },
    { ...apps[1], App: 'Padded Name ', Rating: '4.5' },
    { ...apps[2], App: String(apps[2].App).toUpperCase(), Genres: 'Education;Education' },
    { ...apps[3], App: 'Unfinished Listing', Type: 'NaN', 'Current Ver': 'NaN', 'Android Ver': 'NaN' },
  ].map((listing) => Object.values(listing));
  const withoutCategory =
    'Frame Maker|1.9|19|3.0M|1,000+|Free|0|Everyone||February 11, 2018|1.0.19|4.0 and up';
  listings.splice(APPS - 100, 0, withoutCategory.split('|'));

  const reviewed = [...apps.filter(() => random.chance(0.25)), clash, { App: 'Withdrawn App', Rating: 4 }];
  const reviews = reviewed.flatMap(({ App, Rating }) => makeReviews(random, App, Number(Rating) || 4));
  return {
    'googleplaystore.csv': csvText([Object.keys(LISTINGS.columns), ...listings]),
    'googleplaystore_user_reviews.csv': csvText([Object.keys(REVIEWS.columns), ...reviews]),
  };
}
