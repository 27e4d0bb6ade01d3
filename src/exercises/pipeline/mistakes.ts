import { type ColumnTable, op } from 'arquero';
import type { Mistakes } from '../../engine/mistake.js';
import { CAUSES } from '../playstore/causes.js';
import { misread } from '../playstore/misreading.js';
import { sharedVariations } from '../playstore/mistakes.js';
import * as shared from '../playstore/steps.js';
import * as steps from './steps.js';

function keepEveryListing(listings: ColumnTable): ColumnTable {
  return listings;
}

function countAfterUnrolling(appGenres: ColumnTable): ColumnTable {
  return appGenres.groupby('Category').derive({ Apps_In_Category: op.count() }).ungroup();
}

export const mistakes: Mistakes = {
  causes: {
    ...CAUSES,
    'not-filtered-first': {
      severity: 'mistake',
      what: 'The listings rated under 4.0 were not removed before the apps were made unique.',
      arquero: 'start the pipeline with filter(d => d.Rating >= 4)',
      spark: 'filter(col("Rating") >= 4) straight after reading',
    },
    'counted-after-unrolling': {
      severity: 'mistake',
      what: "A category's apps were counted after the genres were unrolled, so an app counts once for each genre.",
      arquero: "count with groupby('Category').derive(…) before unroll('Genres')",
      spark: 'count("*").over(Window.partitionBy("Category")) before explode(col("Genres"))',
    },
  },
  variations: () => [
    { id: 'not-filtered-first', replace: [shared.keepHighlyRated, keepEveryListing] },
    { id: 'not-filtered-first', before: [shared.convertPrice, shared.keepHighlyRated] },
    ...sharedVariations(steps.averageByCategoryAndGenre),
    {
      id: 'counted-after-unrolling',
      touches: ['Apps_In_Category'],
      before: [steps.averageByCategoryAndGenre, countAfterUnrolling],
    },
  ],
  misread,
};
