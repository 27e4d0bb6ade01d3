import { type ColumnTable, desc, escape, op } from 'arquero';
import type { Row } from '../../authoring.js';

/** The points for watching more than a share of a course, best first. Less than all of them gives 0. */
export const BANDS = [
  { share: 0.9, points: 10 },
  { share: 0.5, points: 4 },
  { share: 0.25, points: 2 },
];

/** Whether a share exactly on a boundary belongs to the band below (`exclusive`) or above (R7). */
export type Boundaries = 'exclusive' | 'inclusive';

/** Exercise 1. */
export function countChapters(chapters: ColumnTable): ColumnTable {
  return chapters.groupby('courseId').count({ as: 'chapters' }).orderby('courseId');
}

/** Step 1: watching a chapter again counts once. */
export function distinctViews(views: ColumnTable): ColumnTable {
  return views.select('userId', 'chapterId').dedupe();
}

/** Step 2: a chapter has one course, so `lookup` joins it on. Views of an unknown chapter go (R8). */
export function joinCourse(views: ColumnTable, chapters: ColumnTable): ColumnTable {
  return views
    .lookup(chapters, 'chapterId', 'courseId')
    .filter((d: Row) => d.courseId != null)
    .select('chapterId', 'userId', 'courseId');
}

/** Step 3: each row now stands for one chapter seen. */
export function dropChapter(views: ColumnTable): ColumnTable {
  return views.select('userId', 'courseId').derive({ count: () => 1 });
}

/** Step 4: how many chapters of each course each user saw. */
export function addUpViews(views: ColumnTable): ColumnTable {
  return views.groupby('userId', 'courseId').rollup({ views: op.sum('count') });
}

/** Step 5: equal rows stay, since each is another viewer. */
export function dropUser(viewers: ColumnTable): ColumnTable {
  return viewers.select('courseId', 'views');
}

/** Step 6. */
export function joinChapterCount(viewers: ColumnTable, chapterCounts: ColumnTable): ColumnTable {
  return viewers.lookup(chapterCounts, 'courseId', 'chapters').rename({ chapters: 'of' });
}

/** Step 7. */
export function shareWatched(viewers: ColumnTable): ColumnTable {
  return viewers.derive({ share: (d: Row) => d.views / d.of }).select('courseId', 'share');
}

/** Step 8: the points of the first band that a share reaches (R7). */
export function awardPoints(shares: ColumnTable, boundaries: Boundaries = 'exclusive'): ColumnTable {
  const reaches = (share: number, band: (typeof BANDS)[number]) =>
    boundaries === 'inclusive' ? share >= band.share : share > band.share;
  return shares
    .derive({ points: escape((d: Row) => BANDS.find((band) => reaches(d.share, band))?.points ?? 0) })
    .select('courseId', 'points');
}

/** Step 9. */
export function totalByCourse(points: ColumnTable): ColumnTable {
  return points
    .groupby('courseId')
    .rollup({ total: op.sum('points') })
    .orderby('courseId');
}

/** Exercise 3: highest score first, and equal scores by title (R8). */
export function rankCourses(scores: ColumnTable, titles: ColumnTable): ColumnTable {
  return scores
    .join(titles, 'courseId')
    .rename({ total: 'Score', title: 'Title' })
    .orderby(desc('Score'), 'Title');
}
