import { type ColumnTable, desc, op } from 'arquero';
import type { Practice, Row } from '../../authoring.js';
import * as steps from './steps.js';

function awardPoints(shares: ColumnTable): ColumnTable {
  return shares
    .derive({ points: (d: Row) => (d.share > 0.9 ? 10 : d.share > 0.5 ? 4 : d.share > 0.25 ? 2 : 0) })
    .select('courseId', 'points');
}

function rankByCompletion(shares: ColumnTable, titles: ColumnTable): ColumnTable {
  return shares
    .derive({ finished: (d: Row) => (d.share === 1 ? 1 : 0) })
    .groupby('courseId')
    .rollup({ finishers: op.sum('finished'), viewers: op.count() })
    .derive({ completion: (d: Row) => d.finishers / d.viewers })
    .join(titles, 'courseId')
    .orderby(desc('completion'), 'title')
    .select('title', 'completion');
}

const range = (first: number, count: number) => Array.from({ length: count }, (_, at) => first + at);
const watches = (userId: number, first: number, count: number) =>
  range(first, count).map((chapterId) => ({ userId, chapterId }));

export const practice: Practice = {
  awkward: {
    // Exactly 90%, 50% and 25%; a repeat; two equal viewers; an unknown chapter; two courses that tie.
    views: [
      watches(1, 10, 9),
      watches(2, 10, 5),
      watches(1, 20, 1),
      watches(2, 20, 1),
      watches(2, 20, 1),
      ...[99, 30, 40, 50].map((chapter) => watches(3, chapter, 1)),
    ].flat(),
    chapters: [...range(10, 10), ...range(20, 4), 30, 40, 50, 60].map((chapterId) => ({
      chapterId,
      courseId: Math.floor(chapterId / 10),
    })),
    titles: [
      { courseId: 1, title: 'Ten Chapters' },
      { courseId: 2, title: 'Four Chapters' },
      { courseId: 3, title: 'Zebra' },
      { courseId: 4, title: 'Aardvark' },
      { courseId: 6, title: 'Unwatched' },
    ],
  },
  tasks: [
    {
      name: 'countChapters',
      title: 'Exercise 1: chapters per course',
      question: 'Return `courseId` and `chapters`: the number of chapters that the course has.',
      takes: { chapters: 'chapters' },
      solution: steps.countChapters,
      orderedBy: [],
      key: ['courseId'],
      hints: [
        "Group by the course, and count each group's rows.",
        "After `groupby('courseId')`, use `rollup({ chapters: op.count() })`.",
      ],
    },
    {
      name: 'distinctViews',
      title: 'Step 1: count a chapter once',
      question: 'Return each pair of `userId` and `chapterId` once.',
      takes: { views: 'views' },
      solution: steps.distinctViews,
      key: ['userId', 'chapterId'],
      hints: ['One verb drops repeated rows.', 'It is `dedupe`. Name both columns, or none.'],
    },
    {
      name: 'joinCourse',
      title: 'Step 2: join the course on',
      question: "Add each view's `courseId`. Drop a view whose chapter is not in `chapters`.",
      takes: { views: 'distinct', chapters: 'chapters' },
      solution: steps.joinCourse,
      equivalent: { 'lookup: join': 'The filter after it drops the same rows.' },
      key: ['userId', 'chapterId'],
      hints: ['The two tables share one column.', "An inner join on `'chapterId'` does both things at once."],
    },
    {
      name: 'dropChapter',
      title: 'Step 3: drop the chapter',
      question:
        'Return `userId`, `courseId` and a new column `count` that is 1 in every row. Keep all the rows.',
      takes: { views: 'withCourse' },
      solution: steps.dropChapter,
      key: ['userId', 'courseId'],
      hints: [
        'One verb picks columns, and another adds one.',
        'After `select`, a constant column is `derive({ count: () => 1 })`.',
      ],
    },
    {
      name: 'addUpViews',
      title: 'Step 4: add up by user and course',
      question: 'Return one row for each `userId` and `courseId`, with the sum of `count` as `views`.',
      takes: { views: 'ones' },
      solution: steps.addUpViews,
      key: ['userId', 'courseId'],
      hints: [
        '`groupby` takes more than one column.',
        "Group by both, then `rollup({ views: op.sum('count') })`.",
      ],
    },
    {
      name: 'dropUser',
      title: 'Step 5: drop the user',
      question: 'Return `courseId` and `views`, with a row for every viewer of a course.',
      takes: { viewers: 'perUser' },
      solution: steps.dropUser,
      key: ['courseId', 'views'],
      hints: ['Equal rows are different viewers, so they must stay.', '`select` alone is enough.'],
    },
    {
      name: 'joinChapterCount',
      title: 'Step 6: join the chapter count on',
      question: "Return `courseId`, `views` and `of`: the number of chapters in the row's course.",
      takes: { viewers: 'viewers', chapterCounts: 'chapterCounts' },
      solution: steps.joinChapterCount,
      equivalent: { 'lookup: join': 'A course that has a viewer has a chapter, and so a count.' },
      key: ['courseId', 'views'],
      hints: [
        'Join on the course, and then give a column a new name.',
        "After the join, use `rename({ chapters: 'of' })`.",
      ],
    },
    {
      name: 'shareWatched',
      title: 'Step 7: the share watched',
      question: 'Return `courseId` and `share`: `views` out of `of`, as a number from 0 to 1.',
      takes: { viewers: 'outOf' },
      solution: steps.shareWatched,
      key: ['courseId'],
      hints: [
        'Add the new column, and then pick the two that you want.',
        'Use `derive({ share: d => d.views / d.of })`, then `select`.',
      ],
    },
    {
      name: 'awardPoints',
      title: 'Step 8: points',
      question:
        'Return `courseId` and `points`: 10 for a share of more than 0.9, 4 for more than 0.5, 2 for more than 0.25, and otherwise 0.',
      takes: { shares: 'shares' },
      solution: awardPoints,
      gives: 'points',
      key: ['courseId'],
      hints: [
        'Test the highest band first. Then no band needs an upper bound.',
        'Chain conditions in `derive`: `d.share > 0.9 ? 10 : d.share > 0.5 ? 4 : …`.',
      ],
    },
    {
      name: 'totalByCourse',
      title: 'Step 9: total by course',
      question: "Return `courseId` and `total`: the sum of the course's points.",
      takes: { points: 'points' },
      solution: steps.totalByCourse,
      orderedBy: [],
      key: ['courseId'],
      hints: [
        'This is step 4 again, with one key.',
        "Group by `'courseId'`, and roll up with `op.sum('points')`.",
      ],
    },
    {
      name: 'rankCourses',
      title: 'Exercise 3: the ranking',
      question:
        'Return `courseId`, `Score` and `Title` for the courses that have both a total and a title. The highest score comes first, and equal scores are ordered by title.',
      takes: { scores: 'scores', titles: 'titles' },
      solution: steps.rankCourses,
      key: ['courseId'],
      orderedBy: ['Score', 'Title'],
      hints: [
        'Join, rename, and sort last, since a join forgets the order.',
        "After `join`, use `rename({ total: 'Score', title: 'Title' })` and `orderby(desc('Score'), …)`.",
      ],
    },
    {
      name: 'rankByCompletion',
      title: 'Going further: rank by completion rate',
      question:
        "A course's `completion` is the part of its viewers, from 0 to 1, whose `share` is exactly 1. Return `title` and `completion` for the courses that have viewers and a title: highest first, then by title.",
      takes: { shares: 'shares', titles: 'titles' },
      solution: rankByCompletion,
      key: ['title'],
      hints: [
        'Filtering for those who finished would lose the courses that nobody finished. Mark them instead.',
        'Derive a column that is 1 for a finisher and else 0. For each course, divide its `op.sum` by `op.count()`. Then join, sort and select.',
      ],
    },
  ],
};
