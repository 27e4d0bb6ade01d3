import { desc, escape, from, not, op } from 'arquero';
import { groups, sum } from './plain.js';

const named = (t) => t.rename({ total: 'Score', title: 'Title' });
const ranked = (t, titles) =>
  t.join(titles, 'courseId').orderby(desc('completion'), 'title').select('title', 'completion');
const points = (t, band) => t.derive({ points: escape((d) => band(d.share)) }).select('courseId', 'points');

export default {
  countChapters: {
    right: [
      (t) => t.groupby('courseId').rollup({ chapters: op.distinct('chapterId') }),
      (t) =>
        from(
          groups(t.objects(), (r) => r.courseId).map((g) => ({
            courseId: g[0].courseId,
            chapters: g.length,
          })),
        ),
    ],
    wrong: [
      (t) => t.groupby('courseId').rollup({ chapters: (d) => op.max(d.chapterId) - op.min(d.chapterId) + 1 }),
    ],
  },
  distinctViews: {
    right: [
      (t) => t.dedupe('chapterId', 'userId'),
      (t) => t.groupby('userId', 'chapterId').count().select(not('count')),
    ],
    wrong: [
      (t) => t.dedupe('chapterId'),
      (t) => t.dedupe({ pair: (d) => d.userId + d.chapterId }),
      (t) => t.dedupe({ pair: (d) => `${d.userId}${d.chapterId}` }),
      (t) => t.filter((d) => d.userId !== op.lag(d.userId) || d.chapterId !== op.lag(d.chapterId)),
    ],
  },
  joinCourse: {
    right: [
      (views, chapters) => views.join(chapters),
      (views, chapters) => chapters.join_right(views, 'chapterId').filter((d) => d.courseId != null),
    ],
    wrong: [
      (views, chapters) =>
        views.lookup(chapters, 'chapterId', 'courseId').filter(escape((d) => d.courseId !== null)),
    ],
  },
  dropChapter: {
    right: [
      (t) => t.derive({ count: () => 1 }).select(not('chapterId')),
      (t) => from(t.objects().map(({ userId, courseId }) => ({ userId, courseId, count: 1 }))),
    ],
    wrong: [(t) => t.select('userId', 'courseId').derive({ count: () => '1' })],
  },
  addUpViews: {
    right: [
      (t) => t.groupby('courseId', 'userId').rollup({ views: (d) => op.sum(d.count) }),
      (t) =>
        from(
          groups(t.objects(), (r) => `${r.userId} ${r.courseId}`).map((g) => ({
            userId: g[0].userId,
            courseId: g[0].courseId,
            views: sum(g, 'count'),
          })),
        ),
    ],
    wrong: [
      (t) => t.groupby('userId', 'courseId').rollup({ views: op.count() }),
      (t) => t.groupby('userId', 'courseId').rollup({ views: (d) => op.count() * op.max(d.count) }),
    ],
  },
  dropUser: {
    right: [(t) => t.select(not('userId')), (t) => from(t.objects({ columns: ['views', 'courseId'] }))],
    wrong: [(t) => t.dedupe('userId').select('courseId', 'views')],
  },
  joinChapterCount: {
    right: [
      (viewers, counts) => viewers.join(counts, 'courseId').rename({ chapters: 'of' }),
      (viewers, counts) => viewers.join_left(counts.select('courseId', { chapters: 'of' })),
    ],
    wrong: [
      (viewers, counts) => viewers.join_full(counts, 'courseId').rename({ chapters: 'of' }),
      (viewers) => viewers.groupby('courseId').derive({ of: op.max('views') }),
    ],
  },
  shareWatched: {
    right: [
      (t) => t.derive({ share: (d) => op.least(1, d.views / d.of) }).select('share', 'courseId'),
      (t) => from(t.objects().map((r) => ({ courseId: r.courseId, share: (100 * r.views) / r.of / 100 }))),
    ],
    wrong: [
      (t) => t.derive({ share: (d) => op.round((d.views / d.of) * 1e4) / 1e4 }).select('courseId', 'share'),
    ],
  },
  awardPoints: {
    right: [
      (t) => points(t, (s) => (s <= 0.25 ? 0 : s <= 0.5 ? 2 : s <= 0.9 ? 4 : 10)),
      (t) => points(t, (s) => 2 * (s * 100 > 25) + 2 * (s * 100 > 50) + 6 * (s * 100 > 90)),
    ],
    wrong: [
      (t) => points(t, (s) => (s >= 0.901 ? 10 : s > 0.5 ? 4 : s > 0.25 ? 2 : 0)),
      (t) => points(t, (s) => (s > 0.9 ? 10 : s > 0.5 ? 4 : Math.round(s * 100) > 25 ? 2 : 0)),
      (t) => points(t, (s) => (s > 0.9 ? 10 : s >= 0.5 ? 4 : s > 0.25 ? 2 : 0)),
    ],
  },
  totalByCourse: {
    right: [
      (t) => t.groupby('courseId').rollup({ total: (d) => op.mean(d.points) * op.count() }),
      (t) =>
        from(
          groups(t.objects(), (r) => r.courseId).map((g) => ({
            total: sum(g, 'points'),
            courseId: g[0].courseId,
          })),
        ),
    ],
    wrong: [
      (t) =>
        t
          .filter((d) => d.points > 0)
          .groupby('courseId')
          .rollup({ total: op.sum('points') }),
    ],
  },
  rankCourses: {
    right: [
      (scores, titles) => named(titles.join(scores).orderby((d) => -d.total, 'title')),
      (scores, titles) =>
        from(
          named(scores.join(titles))
            .objects()
            .sort((a, b) => b.Score - a.Score || a.Title.localeCompare(b.Title)),
        ),
    ],
    wrong: [
      (scores, titles) => named(scores.join(titles)).orderby(desc('Score'), 'courseId'),
      (scores, titles) => named(scores.join(titles)).orderby(desc('Score'), 'Title').dedupe('Title'),
      (scores, titles) =>
        named(scores.join(titles))
          .filter((d) => d.Score)
          .orderby(desc('Score'), 'Title'),
      (scores, titles) => named(scores.orderby(desc('total')).join(titles)),
    ],
  },
  rankByCompletion: {
    right: [
      (t, titles) =>
        ranked(t.groupby('courseId').rollup({ completion: (d) => op.mean(d.share === 1 ? 1 : 0) }), titles),
      (t, titles) =>
        ranked(
          t.groupby('courseId').rollup({ completion: (d) => 1 - op.sum(d.share < 1 ? 1 : 0) / op.count() }),
          titles,
        ),
      (t, titles) =>
        ranked(
          from(
            groups(t.objects(), (r) => r.courseId).map((g) => ({
              courseId: g[0].courseId,
              completion: g.reduce((part, r) => part + (r.share >= 1) / g.length, 0),
            })),
          ),
          titles,
        ),
    ],
    wrong: [
      (t, titles) =>
        ranked(t.groupby('courseId').rollup({ completion: (d) => op.mean(d.share > 0.99 ? 1 : 0) }), titles),
      (t, titles) =>
        t
          .join(titles)
          .groupby('title')
          .rollup({ completion: (d) => op.sum(d.share === 1 ? 1 : 0) / op.count() })
          .orderby(desc('completion'), 'title'),
      (t, titles) =>
        t
          .groupby('courseId')
          .rollup({ completion: (d) => op.mean(d.share === 1 ? 1 : 0) })
          .join(titles)
          .orderby(desc('completion'))
          .select('title', 'completion'),
    ],
  },
};
