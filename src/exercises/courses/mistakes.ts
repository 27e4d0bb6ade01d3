import { type ColumnTable, escape, op } from 'arquero';
import { type Mistake, mistake, type Row, reading } from '../../authoring.js';
import { awardPoints, BANDS, distinctViews, shareWatched } from './steps.js';

const viewsNotDistinct = mistake('views-not-distinct', {
  what: 'A chapter that a user watched again was counted again, so shares can pass 100%.',
  fix: {
    arquero: "views.select('userId', 'chapterId').dedupe()",
    spark: 'views.select("userId", "chapterId").distinct()',
  },
  instead: [distinctViews, (views) => views.select('userId', 'chapterId')],
});

const otherBoundaries = reading('other-boundaries', {
  what: 'A share of exactly 90%, 50% or 25% is put into the other of its two bands (R7).',
  instead: [
    awardPoints,
    (shares, boundaries) => awardPoints(shares, boundaries === 'inclusive' ? 'exclusive' : 'inclusive'),
  ],
});

function awardPointsWithGaps(shares: ColumnTable): ColumnTable {
  const points = (share: number) =>
    BANDS.find((band, at) => share > band.share && (at === 0 || share < BANDS[at - 1].share))?.points;
  return shares.derive({ points: escape((d: Row) => points(d.share) ?? 0) }).select('courseId', 'points');
}

const bandGaps = mistake('band-gaps', {
  what: 'A share of exactly 50% or 90% falls between two bands, and scores 0.',
  fix: {
    arquero:
      'test only lower bounds, from the top: d.share > 0.9 ? 10 : d.share > 0.5 ? 4 : d.share > 0.25 ? 2 : 0',
    spark: 'when(share > 0.9, 10).when(share > 0.5, 4).when(share > 0.25, 2).otherwise(0)',
  },
  instead: [awardPoints, awardPointsWithGaps],
});

const integerDivision = mistake('integer-division', {
  what: 'The share watched was divided as whole numbers, so it is 0 for anyone who did not finish.',
  fix: {
    arquero: 'd.views / d.of, without rounding',
    spark: '(double) views / of in Java, or views.toDouble / of in Scala',
  },
  after: [shareWatched, (shares) => shares.derive({ share: (d: Row) => op.trunc(d.share) })],
});

export const mistakes: Mistake[] = [viewsNotDistinct, otherBoundaries, bandGaps, integerDivision];
