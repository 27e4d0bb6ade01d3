import { op } from 'arquero';
import { type Mistake, mistake } from '../../authoring.js';
import { genreMistakes } from '../playstore/genre-mistakes.js';
import { listingMistakes } from '../playstore/listing-mistakes.js';
import { nanNotNull } from '../playstore/nan-mistakes.js';
import { sentimentMistakes } from '../playstore/sentiment-mistakes.js';
import { convertPrice, keepHighlyRated } from '../playstore/steps.js';
import { averageByCategoryAndGenre } from './steps.js';

const notFilteredFirst = mistake('not-filtered-first', {
  what: 'The listings rated under 4.0 were not removed before the apps were made unique.',
  fix: {
    arquero: 'start the pipeline with filter(d => d.Rating >= 4)',
    spark: 'filter(col("Rating") >= 4) straight after reading',
  },
  instead: [keepHighlyRated, (listings) => listings],
  variants: [{ before: [convertPrice, keepHighlyRated] }],
});

const countedAfterUnrolling = mistake('counted-after-unrolling', {
  what: "A category's apps were counted after the genres were unrolled, so an app counts once for each genre.",
  fix: {
    arquero: "count with groupby('Category').derive(…) before unroll('Genres')",
    spark: 'count("*").over(Window.partitionBy("Category")) before explode(col("Genres"))',
  },
  before: [
    averageByCategoryAndGenre,
    (appGenres) => appGenres.groupby('Category').derive({ Apps_In_Category: op.count() }).ungroup(),
  ],
});

export const mistakes: Mistake[] = [
  notFilteredFirst,
  ...sentimentMistakes,
  ...listingMistakes,
  ...genreMistakes,
  nanNotNull(averageByCategoryAndGenre),
  countedAfterUnrolling,
];
