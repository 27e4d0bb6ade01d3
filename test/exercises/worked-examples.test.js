import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { countRows, courses, load, loadExample, playstore, solve } from '../../dist/index.js';
import { tableOf } from '../../dist/table/workbook-table.js';
import { assertClose } from '../support/duckdb.js';
import { asFlags, example, fileWith, folderWith } from '../support/files.js';
import { rejects, succeeds, workbook } from '../support/run.js';

const test = suite('the worked examples');
const rowsOf = (table) => table.objects().map(Object.values);

const RUNNERS = { pace: example('runners/pace.csv'), users: example('runners/users.csv') };
const COURSES = {
  views: example('courses/views-1.csv'),
  chapters: example('courses/chapters.csv'),
  titles: example('courses/titles.csv'),
};

test('runners: the command prints four tables, and writes the leaderboard in the order of R5', async () => {
  const out = folderWith();
  const { stdout, stderr } = await succeeds(
    workbook(['run', 'runners', ...asFlags({ ...RUNNERS, sex: example('runners/sex.csv'), out })]),
  );
  assert.is(
    readFileSync(join(out, 'leaderboard.csv'), 'utf8'),
    `username,age,sex,total_time (min),distance (m),average_pace (km / min)
thomas,44,male,18,5000,0.28
brian,41,male,20,5000,0.25
adam,31,male,42,10000,0.24
tyler,26,male,21,5000,0.24
hasan,43,male,22,5000,0.23
yunus,28,male,28,6000,0.21
user1,24,--,25,5000,0.20
ahmet,21,male,24,4800,0.20
selen,29,female,30,6000,0.20
janet,36,female,45,8000,0.18
john,34,male,12,2000,0.17
ceren,35,female,30,5000,0.17
james,39,male,60,10000,0.17
diana,45,female,28,4500,0.16
`,
  );
  assert.equal(
    stdout
      .split('\n\n')
      .slice(0, 4)
      .map((block) => block.split('\n', 2).join(': ').replace(/ {2,}/g, ', ')),
    [
      'pace: userid, total_time (min), distance (m)',
      'users: username, userid, age, sex',
      'merged: username, age, sex, total_time (min), distance (m)',
      'result: username, age, sex, total_time (min), distance (m), average_pace (km / min)',
    ],
  );
  assert.match(stderr, 'line 5: runner 4 has a run but no user row');
});

test('runners: runs are added up, a time of zero is set aside, and sex is never guessed', async () => {
  const pace = fileWith('userid,total_time,distance\n9,10,1000\n9,30,7000\n2,0,500\n');
  const data = await load('runners', { ...RUNNERS, pace, sex: fileWith('userid,sex\n') });
  assertClose(rowsOf(solve(data)['leaderboard.csv']), [['ceren', 35, '--', 40, 8000, 0.2]]);
  assert.equal(rowsOf(data.notes)[0], ['input.csv', 4, 'set aside', 'total_time 0 is not more than zero']);
});

test('courses: each of the nine steps gives exactly its rows', async () => {
  const tables = solve(await loadExample('courses'));
  const steps = {
    chapterCounts: '1,3 2,1 3,10',
    distinct: '14,96 14,97 13,96 14,99 13,100',
    withCourse: '96,14,1 97,14,1 96,13,1 99,14,2 100,13,3',
    ones: '14,1,1 14,1,1 13,1,1 14,2,1 13,3,1',
    perUser: '14,1,2 13,1,1 14,2,1 13,3,1',
    viewers: '1,2 1,1 2,1 3,1',
    outOf: '1,2,3 1,1,3 2,1,1 3,1,10',
    shares: '1,0.667 1,0.333 2,1 3,0.1',
    points: '1,4 1,2 2,10 3,0',
    scores: '1,6 2,10 3,0',
  };
  for (const [name, rows] of Object.entries(steps)) {
    assertClose(
      rowsOf(tables[name]),
      rows.split(' ').map((row) => row.split(',').map(Number)),
      0.0005,
    );
  }
  assert.equal(tables['ranking.csv'].array('Score'), [10, 6, 0]);
});

test('courses, R7: a share on a boundary', () => {
  const shares = tableOf({ courseId: [1, 1, 1], share: [18 / 20, 5 / 10, 1 / 4] });
  assert.equal(courses.awardPoints(shares).array('points'), [4, 2, 0]);
  assert.equal(courses.awardPoints(shares, 'inclusive').array('points'), [10, 4, 2]);
});

test('courses, R8: what the ranking leaves out is noted, and a chapter in two courses is refused', async () => {
  const data = await load('courses', {
    ...COURSES,
    views: fileWith('1,96,\n1,7,\n', 'v.csv'),
    titles: fileWith('1,A\n2,B\n1,A\n', 't.csv'),
  });
  assert.equal(
    data.notes.objects().map(({ file, line, reason }) => `${file}:${line} ${reason}`),
    [
      't.csv:3 it repeats line 1',
      'v.csv:2 chapter 7 belongs to no course',
      'chapters.csv:5 course 3 has no title, so the ranking leaves it out',
      't.csv:2 course 2 has no views, so the ranking leaves it out',
    ],
  );
  await rejects(
    load('courses', { ...COURSES, chapters: fileWith('96,1\n96,2\n') }),
    'lines 1 and 2: chapterId 96',
  );
});

test('Play Store: the five parts', async () => {
  const { df_1, bestApps, df_3, cleaned, df_4 } = solve(await loadExample('playstore'));
  assertClose(rowsOf(df_1), [
    ['10 Best Foods for You', 0.4625],
    ['Photo Editor', 0.2],
    ['Pixel Draw', 0],
  ]);
  assert.equal(
    bestApps.objects().map(({ Rating, Category }) => `${Rating}${Category[0]}`),
    ['4.7A', '4.6G', '4.6F', '4.5A', '4.3A', '4.1A'],
  );
  assert.is(df_3.numRows(), 6);
  assert.equal(rowsOf(df_3)[0], [
    'Clash of Clans',
    ['GAME', 'FAMILY'],
    4.6,
    44893888,
    98,
    '100,000,000+',
    'Free',
    0,
    'Everyone 10+',
    ['Strategy'],
    new Date('2018-07-15'),
    '10.322.16',
    '4.1',
  ]);
  assertClose(cleaned.orderby('App').array('Average_Sentiment_Polarity'), [null, null, 0.2, 0, null, null]);
  assertClose(rowsOf(df_4), [
    ['Art & Design', 5, 4.3, 0.1],
    ['Creativity', 1, 4.3, 0],
    ['Pretend Play', 1, 3.9, null],
    ['Strategy', 1, 4.6, null],
  ]);
});

test('Play Store, R11: the later update breaks a tie, and then the earlier row', () => {
  const days = ['2018-08-01', '2018-01-01', '2018-02-01', '2018-02-01', null].map(
    (day) => day && new Date(day),
  );
  const listings = tableOf({
    App: Array(5).fill('A'),
    Reviews: [9, 10, 10, 10, 10],
    'Last Updated': days,
    row: [1, 2, 3, 4, 5],
  });
  assert.equal(playstore.keepMostReviewed(listings).array('row'), [3]);
});

test('pipeline: a row for each category and genre, and the rows after each stage', async () => {
  const data = await loadExample('pipeline');
  assertClose(rowsOf(solve(data).metrics), [
    ['ART_AND_DESIGN', 4, 'Art & Design', 4, 4.4, 0.1],
    ['ART_AND_DESIGN', 4, 'Creativity', 1, 4.3, 0],
    ['FAMILY', 1, 'Strategy', 1, 4.6, null],
    ['GAME', 1, 'Strategy', 1, 4.6, null],
  ]);
  assert.equal(countRows(data).array('rows out'), [3, 6, 5, 5, 5, 5, 5, 5, 6, 6, 7, 4]);
});

test.run();
