import { defineExercise } from '../../authoring.js';
import { CHAPTERS, TITLES, VIEWS } from './columns.js';
import { inspect } from './inspect.js';
import { published } from './published.js';
import { sample } from './sample.js';
import * as steps from './steps.js';

export default defineExercise<'views' | 'chapters' | 'titles'>({
  title: 'Course popularity',
  lesson: '02-course-popularity',
  published,
  inputs: {
    views: { ...VIEWS, file: 'views-*.csv', several: true },
    chapters: CHAPTERS,
    titles: TITLES,
  },
  settings: {
    boundaries: {
      description: 'whether exactly 90%, 50% or 25% reaches its band',
      choices: ['exclusive', 'inclusive'],
    },
  },
  inspect,
  plan: [
    { gives: 'chapterCounts', step: steps.countChapters, from: ['chapters'] },
    { gives: 'distinct', step: steps.distinctViews, from: ['views'] },
    {
      gives: 'withCourse',
      step: steps.joinCourse,
      from: ['distinct', 'chapters'],
      drops: 'nobody viewed its chapters',
    },
    { gives: 'ones', step: steps.dropChapter, from: ['withCourse'] },
    { gives: 'perUser', step: steps.addUpViews, from: ['ones'] },
    { gives: 'viewers', step: steps.dropUser, from: ['perUser'] },
    { gives: 'outOf', step: steps.joinChapterCount, from: ['viewers', 'chapterCounts'] },
    { gives: 'shares', step: steps.shareWatched, from: ['outOf'] },
    { gives: 'points', step: steps.awardPoints, from: ['shares', 'boundaries'] },
    { gives: 'scores', step: steps.totalByCourse, from: ['points'] },
    {
      gives: 'ranking',
      step: steps.rankCourses,
      from: ['scores', 'titles'],
      drops: 'an inner join keeps only courses that have both a score and a title',
    },
  ],
  results: [
    {
      file: 'chapters_per_course.csv',
      part: 'Exercise 1',
      table: 'chapterCounts',
      schema: { courseId: 'int64', chapters: 'int64' },
      key: ['courseId'],
    },
    {
      file: 'course_scores.csv',
      part: 'Exercise 2',
      table: 'scores',
      schema: { courseId: 'int64', total: 'int64' },
      key: ['courseId'],
    },
    {
      file: 'ranking.csv',
      part: 'Exercise 3',
      table: 'ranking',
      schema: { Score: 'int64', Title: 'string' },
      key: ['Title'],
      order: { by: ['Score'], descending: true },
    },
  ],
  trace: { key: 'courseId', links: ['chapterId'] },
  printed: (table) => ({ ranking: table('ranking').select('Score', 'Title') }),
  sqlParameters: {
    bandShares: steps.BANDS.map((band) => band.share),
    bandPoints: steps.BANDS.map((band) => band.points),
  },
  sample,
  mistakes: () => import('./mistakes.js'),
  practice: () => import('./tasks.js'),
});
