import { type ColumnTable, escape, op } from 'arquero';
import type { Mistakes } from '../../engine/mistake.js';
import type { Row } from '../../table/types.js';
import * as steps from './steps.js';

const { BANDS } = steps;

function keepRepeatedViews(views: ColumnTable): ColumnTable {
  return views.select('userId', 'chapterId');
}

function shareAsWholeNumber(viewers: ColumnTable): ColumnTable {
  return viewers.derive({ share: (d: Row) => op.trunc(d.views / d.of) }).select('courseId', 'share');
}

function awardPointsWithGaps(shares: ColumnTable): ColumnTable {
  const points = (share: number) =>
    BANDS.find((band, at) => share > band.share && (at === 0 || share < BANDS[at - 1].share))?.points;
  return shares.derive({ points: escape((d: Row) => points(d.share) ?? 0) }).select('courseId', 'points');
}

function awardPointsTheOtherWay(shares: ColumnTable, boundaries: steps.Boundaries): ColumnTable {
  return steps.awardPoints(shares, boundaries === 'inclusive' ? 'exclusive' : 'inclusive');
}

export const mistakes: Mistakes = {
  causes: {
    'views-not-distinct': {
      severity: 'mistake',
      what: 'A chapter that a user watched again was counted again, so shares can pass 100%.',
      arquero: "views.select('userId', 'chapterId').dedupe()",
      spark: 'views.select("userId", "chapterId").distinct()',
    },
    'integer-division': {
      severity: 'mistake',
      what: 'The share watched was divided as whole numbers, so it is 0 for anyone who did not finish.',
      arquero: 'd.views / d.of, without rounding',
      spark: '(double) views / of in Java, or views.toDouble / of in Scala',
    },
    'band-gaps': {
      severity: 'mistake',
      what: 'A share of exactly 50% or 90% falls between two bands, and scores 0.',
      arquero:
        'test only lower bounds, from the top: d.share > 0.9 ? 10 : d.share > 0.5 ? 4 : d.share > 0.25 ? 2 : 0',
      spark: 'when(share > 0.9, 10).when(share > 0.5, 4).when(share > 0.25, 2).otherwise(0)',
    },
    'other-boundaries': {
      severity: 'reading',
      what: 'A share of exactly 90%, 50% or 25% is put into the other of its two bands (R7).',
    },
  },
  variations: () => [
    { id: 'views-not-distinct', replace: [steps.distinctViews, keepRepeatedViews] },
    { id: 'other-boundaries', replace: [steps.awardPoints, awardPointsTheOtherWay] },
    { id: 'band-gaps', replace: [steps.awardPoints, awardPointsWithGaps] },
    { id: 'integer-division', replace: [steps.shareWatched, shareAsWholeNumber] },
  ],
};
