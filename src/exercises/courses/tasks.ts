import { type ColumnTable, desc, op } from 'arquero';
import type { Practice } from '../../engine/task.js';
import type { Row } from '../../table/types.js';
import { tableOfRows } from '../../table/workbook-table.js';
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
const watches = (user: number, first: number, count: number) =>
  range(first, count).map((chapter) => [user, chapter]);

export const practice: Practice = {
  awkward: {
    // Exactly 90%, 50% and 25%; a repeat; two equal viewers; an unknown chapter; two courses that tie.
    views: tableOfRows(
      ['userId', 'chapterId'],
      [
        [1, 10, 9],
        [2, 10, 5],
        [1, 20, 1],
        [2, 20, 1],
        [2, 20, 1],
        [3, 99, 1],
        [3, 30, 1],
        [3, 40, 1],
        [3, 50, 1],
      ].flatMap(([user, first, count]) => watches(user, first, count)),
    ),
    chapters: tableOfRows(
      ['chapterId', 'courseId'],
      [...range(10, 10), ...range(20, 4), 30, 40, 50, 60].map((chapter) => [
        chapter,
        Math.floor(chapter / 10),
      ]),
    ),
    titles: tableOfRows(
      ['courseId', 'title'],
      [
        [1, 'Ten Chapters'],
        [2, 'Four Chapters'],
        [3, 'Zebra'],
        [4, 'Aardvark'],
        [6, 'Unwatched'],
      ],
    ),
  },
  tasks: [
    {
      name: 'countChapters',
      title: 'Exercise 1: chapters per course',
      question: 'Return `courseId` and `chapters`: the number of chapters that the course has.',
      takes: { chapters: 'chapters' },
      solution: steps.countChapters,
      gives: 'chapterCounts',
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
      gives: 'distinct',
      key: ['userId', 'chapterId'],
      hints: ['One verb drops repeated rows.', 'It is `dedupe`. Name both columns, or none.'],
    },
    {
      name: 'joinCourse',
      title: 'Step 2: join the course on',
      question: "Add each view's `courseId`. Drop a view whose chapter is not in `chapters`.",
      takes: { views: 'distinct', chapters: 'chapters' },
      solution: steps.joinCourse,
      gives: 'withCourse',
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
      gives: 'ones',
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
      gives: 'perUser',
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
      gives: 'viewers',
      key: ['courseId', 'views'],
      hints: ['Equal rows are different viewers, so they must stay.', '`select` alone is enough.'],
    },
    {
      name: 'joinChapterCount',
      title: 'Step 6: join the chapter count on',
      question: "Return `courseId`, `views` and `of`: the number of chapters in the row's course.",
      takes: { viewers: 'viewers', chapterCounts: 'chapterCounts' },
      solution: steps.joinChapterCount,
      gives: 'outOf',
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
      gives: 'shares',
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
      gives: 'scores',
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
      gives: 'ranking',
      key: ['courseId'],
      orderedBy: ['courseId'],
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
      orderedBy: ['title'],
      hints: [
        'Filtering for those who finished would lose the courses that nobody finished. Mark them instead.',
        'Derive a column that is 1 for a finisher and else 0. For each course, divide its `op.sum` by `op.count()`. Then join, sort and select.',
      ],
    },
  ],
};
