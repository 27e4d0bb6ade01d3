import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import iconv from 'iconv-lite';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { checkFolder, load } from '../../dist/index.js';
import { literal, parquet, query } from '../support/duckdb.js';
import { asFlags, example, folderWith, sampleInputs } from '../support/files.js';
import { withPublished } from '../support/published.js';
import { refused, succeeds, workbook } from '../support/run.js';
import {
  BEST,
  CLEANED,
  copyOfRight,
  idsOf,
  inputs,
  METRICS,
  rewritten,
  right,
  withBestApps,
} from './support.js';

// Here DuckDB and plain text edits make the solutions, so the checker's own mistaken steps have no part in them.
const test = suite("checking other people's files");

const REWRITES = [
  [
    '',
    CLEANED,
    'SELECT * REPLACE (list_reverse(Categories) AS Categories, Last_Updated::TIMESTAMP AS Last_Updated) FROM t ORDER BY App DESC',
  ],
  [
    '(other-names)',
    METRICS,
    'SELECT Count, Genre AS Genres, Average_Rating AS "Average Rating", Average_Sentiment_Polarity FROM t',
  ],
  ['(rounded-prices)', CLEANED, 'SELECT * REPLACE (round(Price, 2)::DECIMAL(8, 2) AS Price) FROM t'],
  ['(decimal-kilobytes)', CLEANED, 'SELECT * REPLACE (if(Size < 1, Size * 1.024, Size) AS Size) FROM t'],
  [
    '(untrimmed-name)',
    CLEANED,
    "SELECT * REPLACE (replace(App, 'Padded Name', 'Padded Name ') AS App) FROM t",
  ],
  ['inner-join', CLEANED, 'FROM t WHERE Average_Sentiment_Polarity IS NOT NULL'],
  [
    'unscored-as-null',
    CLEANED,
    'SELECT * REPLACE (nullif(Average_Sentiment_Polarity, 0) AS Average_Sentiment_Polarity) FROM t',
  ],
  ['kilobytes-dropped', CLEANED, 'SELECT * REPLACE (if(Size < 1, NULL, Size) AS Size) FROM t'],
  ['unknown-size-as-zero', CLEANED, 'SELECT * REPLACE (coalesce(Size, 0) AS Size) FROM t'],
  ['unrated-as-zero', CLEANED, 'SELECT * REPLACE (coalesce(Rating, 0) AS Rating) FROM t'],
  ['nan-not-null', CLEANED, "SELECT * REPLACE (coalesce(Rating, 'NaN') AS Rating) FROM t"],
  ['timezone-shift', CLEANED, 'SELECT * REPLACE (Last_Updated + INTERVAL 330 MINUTE AS Last_Updated) FROM t'],
  [
    'wrong-type',
    CLEANED,
    "SELECT * REPLACE (strftime(Last_Updated, '%B %-d, %Y') AS Last_Updated, Reviews::INT AS Reviews) FROM t",
  ],
  ['missing-column', CLEANED, 'SELECT * EXCLUDE (Price) FROM t'],
  ['', METRICS, 'FROM t ORDER BY Count'],
  ['rounded-values', METRICS, 'SELECT * REPLACE (round(Average_Rating, 2) AS Average_Rating) FROM t'],
  // Each of these agrees with a known mistake in part, and must not be taken for it.
  ['constant-value', CLEANED, 'SELECT * REPLACE (NULL::DOUBLE AS Size) FROM t'],
  ['unexplained', CLEANED, 'FROM t WHERE hash(App) % 20 = 0'],
  [
    'unexplained',
    CLEANED,
    "SELECT * REPLACE (if(App = 'Clash of Clans', Last_Updated - 1, Last_Updated) AS Last_Updated) FROM t",
  ],
  [
    'constant-factor',
    CLEANED,
    'SELECT * REPLACE (Average_Sentiment_Polarity * 0.7 AS Average_Sentiment_Polarity) FROM t',
  ],
  ['unexplained', CLEANED, "FROM t UNION ALL FROM t WHERE App = 'Padded Name'"],
];
for (const [ids, file, sql] of REWRITES) {
  test(`${ids || 'no finding'}: ${sql}`, async () => assert.is(await idsOf(rewritten(file, sql)), ids));
}

for (const codec of ['snappy', 'zstd', 'brotli', 'lz4', 'uncompressed']) {
  test(`${codec} Parquet is read, and reported`, async () =>
    assert.is(await idsOf(rewritten(METRICS, 'FROM t', `COMPRESSION ${codec}`)), 'wrong-compression'));
}

const resaved = (text, delimiter, quote) =>
  parse(text, { delimiter: '§' })
    .map((row) => row.map(quote).join(delimiter))
    .join('\r\n');
const EDITS = [
  ['', 'backslash escapes', (text) => resaved(text, '§', (cell) => `"${cell.replaceAll('"', '\\"')}"`)],
  [
    'wrong-delimiter',
    'semicolons',
    (text) => resaved(text, ';', (cell) => `"${cell.replaceAll('"', '""')}"`),
  ],
  ['(no-header)', 'no header', (text) => text.slice(text.indexOf('\n') + 1)],
  ['wrong-encoding', 'written as Latin-1', (text) => iconv.encode(text, 'latin1')],
  ['wrong-encoding', 'encoded twice', (text) => iconv.decode(Buffer.from(text), '1252')],
  [
    '(unique-best-apps)',
    'unique apps',
    (text) =>
      [
        ...new Map(
          text
            .split('\n')
            .map((line) => [line.split('§')[0], line])
            .reverse(),
        ).values(),
      ]
        .sort((a, b) => text.indexOf(a) - text.indexOf(b))
        .join('\n'),
  ],
  ['unreadable-output', 'a web page', () => '<html>404</html>'],
];
for (const [ids, trait, edit] of EDITS)
  test(`${ids || 'no finding'}: best_apps.csv, ${trait}`, async () =>
    assert.is(await idsOf(withBestApps(edit)), ids));

test("Spark's folders are found anywhere, with several parts and other files around", async () => {
  const [header, ...lines] = readFileSync(join(right, BEST), 'utf8').split(/(?<=\n)/);
  const folder = folderWith({
    'out/best_apps.csv/part-00000.csv': header + lines.slice(0, 50).join(''),
    'out/best_apps.csv/part-00001.csv': header + lines.slice(50).join(''),
    'out/best_apps.csv/part-00002.csv': '',
    'out/best_apps.csv/.part-00000.csv.crc': 'x',
    'out/best_apps.csv/_SUCCESS': '',
    'src/BestApps.scala': 'object BestApps',
    'googleplaystore_metrics.gz.parquet': readFileSync(join(right, METRICS)),
  });
  mkdirSync(join(folder, 'a/b', CLEANED), { recursive: true });
  for (const part of [0, 1]) {
    await query(`COPY (FROM ${parquet(join(right, CLEANED))} WHERE Reviews % 2 = ${part})
      TO ${literal(join(folder, 'a/b', CLEANED, `part-0000${part}.gz.parquet`))} (COMPRESSION gzip)`);
  }
  assert.is(await idsOf(folder), '');
});

test('a missing and a damaged result are findings', async () => {
  const folder = copyOfRight();
  rmSync(join(folder, METRICS));
  writeFileSync(join(folder, CLEANED), readFileSync(join(right, CLEANED)).subarray(0, 500));
  assert.is(await idsOf(folder), 'unreadable-output missing-output');
});

test('courses: SQL with other bands, other points and rounded shares', async () => {
  const files = sampleInputs('courses');
  const read = (flag, names) => `read_csv(${literal(files[flag])}, header = false, names = ${names})`;
  const solution = async (points) => {
    const folder = folderWith();
    const to = (name) => `TO ${literal(join(folder, name))}`;
    await query(`CREATE OR REPLACE TABLE c AS FROM ${read('chapters', "['chapterId', 'courseId']")};
      CREATE OR REPLACE TABLE n AS SELECT courseId, count(*) AS chapters FROM c GROUP BY ALL;
      CREATE OR REPLACE TABLE s AS SELECT courseId, sum(${points}) AS total FROM (
        SELECT courseId, count(DISTINCT chapterId) / any_value(chapters) AS x
        FROM ${read('views', "['userId', 'chapterId', 't']")} JOIN c USING (chapterId) JOIN n USING (courseId) GROUP BY userId, courseId) GROUP BY ALL;
      COPY n ${to('chapters_per_course.csv')}; COPY s ${to('course_scores.csv')};
      COPY (SELECT total AS Score, trim(name) AS Title FROM s JOIN ${read('titles', "['courseId', 'name']")} USING (courseId) ORDER BY 1 DESC) ${to('ranking.csv')}`);
    return idsOf(folder, await load('courses', files));
  };
  assert.is(
    await solution('CASE WHEN x > 0.9 THEN 10 WHEN x > 0.5 THEN 4 WHEN x > 0.25 THEN 2 ELSE 0 END'),
    '',
  );
  assert.is(
    await solution('CASE WHEN x >= 0.9 THEN 10 WHEN x >= 0.5 THEN 4 WHEN x >= 0.25 THEN 2 ELSE 0 END'),
    '(other-boundaries)',
  );
  assert.is(
    await solution(
      'CASE WHEN x > 0.9 THEN 10 WHEN x > 0.5 AND x < 0.9 THEN 4 WHEN x > 0.25 AND x < 0.5 THEN 2 ELSE 0 END',
    ),
    'band-gaps',
  );
  assert.is(
    await solution('CASE WHEN x > 0.9 THEN 10 WHEN x > 0.5 THEN 5 WHEN x > 0.25 THEN 3 ELSE 0 END'),
    'other-values-summed',
  );
  assert.is(
    await solution('CASE WHEN x > 0.25 THEN 2 WHEN x > 0.5 THEN 4 WHEN x > 0.9 THEN 10 ELSE 0 END'),
    'other-values-summed',
  );
  assert.is(
    await solution(
      'CASE WHEN round(x, 1) > 0.9 THEN 10 WHEN round(x, 1) > 0.5 THEN 4 WHEN round(x, 1) > 0.25 THEN 2 ELSE 0 END',
    ),
    'rounded-early',
  );
  assert.is(await solution('(hash(x) % 7)::INT'), 'unexplained');
});

test('runners: a pace sorted as text, and sexes that no input gave', async () => {
  const files = folderWith({ 'pace.csv': 'userid,total_time,distance\n1,1,9000\n2,1,10000\n' });
  const leaderboard =
    'username,age,sex,total_time (min),distance (m),average_pace (km / min)\nuser1,24,male,1,9000,9.00\nahmet,21,male,1,10000,10.00\n';
  const flags = asFlags({ pace: join(files, 'pace.csv'), users: example('runners/users.csv') });
  const { stdout } = await workbook([
    'check',
    'runners',
    folderWith({ 'leaderboard.csv': leaderboard }),
    ...flags,
    '--json',
  ]);
  assert.equal(
    JSON.parse(stdout).findings.map(({ id }) => id),
    ['sorted-as-text'],
  );
});

test('runners: minutes a kilometre, fastest first, is one mistake', async () => {
  const files = folderWith({ 'pace.csv': 'userid,total_time,distance\n1,20,5000\n2,30,5000\n3,25,5000\n' });
  const leaderboard = `username,age,sex,total_time (min),distance (m),average_pace (km / min)
user1,24,--,20,5000,4.00\nyunus,28,--,25,5000,5.00\nahmet,21,--,30,5000,6.00\n`;
  const runners = await load('runners', {
    pace: join(files, 'pace.csv'),
    users: example('runners/users.csv'),
  });
  assert.is(await idsOf(folderWith({ 'leaderboard.csv': leaderboard }), runners), 'wrong-unit');
});

test('the command: its report, its JSON, its summary and its exit status', async () => {
  const check = (...args) => workbook(['check', 'playstore', ...args, ...asFlags(inputs)]);
  const wrong = await rewritten(CLEANED, 'SELECT * REPLACE (if(Size < 1, NULL, Size) AS Size) FROM t');
  const { correct, findings } = JSON.parse((await succeeds(check(right, '--json'))).stdout);
  assert.equal([correct, findings], [true, []]);

  const json = await check(right, wrong, '--json');
  const reports = json.stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  assert.equal(
    [json.status, reports.map(({ submission, correct }) => [submission, correct])],
    [
      1,
      [
        [right, true],
        [wrong, false],
      ],
    ],
  );
  const [{ rows }] = await query(
    `SELECT count(*) AS rows FROM ${parquet(join(right, CLEANED))} WHERE Size < 1`,
  );
  const [{ message, ...finding }] = reports[1].findings;
  assert.equal(
    [finding.id, finding.severity, finding.output, finding.rows],
    ['kilobytes-dropped', 'mistake', CLEANED, rows],
  );
  assert.match(message, /Size is null, not 0\.\d+\nIn Arquero: .*\nIn Spark: /);

  assert.match(
    (await check(right, wrong)).stdout,
    /submission +correct +mistakes\n.* yes\n.* no +kilobytes-dropped\n$/,
  );
  await refused(check(join(right, 'nowhere')), 'no such file or folder');
});

withPublished(test)('one changed cell among the 9,659 rows is found', async () => {
  const ours = folderWith();
  await succeeds(workbook(['run', 'playstore', '--out', ours]));
  const published = await load('playstore');
  assert.is(await idsOf(ours, published), '');
  const changed = await rewritten(
    CLEANED,
    "SELECT * REPLACE (Reviews + (App = 'Clash of Clans')::INT AS Reviews) FROM t",
    'COMPRESSION gzip',
    ours,
  );
  const { findings } = await checkFolder(published, changed);
  assert.equal(
    findings.map(({ id, rows }) => [id, rows]),
    [['unexplained', 1]],
  );
  assert.match(findings[0].message, '"Clash of Clans": Reviews is 44893889, not 44893888');
});

test.run();
