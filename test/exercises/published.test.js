import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { load, solve } from '../../dist/index.js';
import { assertClose, literal, parquet, query, typesOf } from '../support/duckdb.js';
import { folderWith, snapshot } from '../support/files.js';
import { newWorkspace } from '../support/notebooks.js';
import { expected, withPublished } from '../support/published.js';
import { succeeds, workbook } from '../support/run.js';

const all = suite('the published data');
const test = withPublished(all);
const csv = (path, options) => parse(readFileSync(path), { columns: true, cast: true, ...options });

async function resultsOf(args, env) {
  const out = folderWith();
  await succeeds(workbook(['run', ...args, '--out', out], { env }));
  return out;
}

test('Play Store: every published figure, as DuckDB reads the files', async () => {
  const out = await resultsOf(['playstore']);
  const [cleaned, metrics] = ['cleaned', 'metrics'].map((name) => join(out, `googleplaystore_${name}`));
  const [figures] = await query(`SELECT
    [count(*), count_if(len(Categories) > 1), count(Average_Sentiment_Polarity)]::INT[] AS counts,
    [min(Last_Updated), max(Last_Updated)] AS dates,
    [count_if(Rating IS NULL), count_if(Size IS NULL), count_if(Type IS NULL), count_if(Current_Version IS NULL),
      count_if(Minimum_Android_Version IS NULL), count_if(Average_Sentiment_Polarity IS NULL)]::INT[] AS nulls,
    [sum(Rating), sum(Reviews), sum(Size), sum(Price), sum(Average_Sentiment_Polarity)]::DOUBLE[] AS sums
    FROM ${parquet(cleaned)}`);
  assertClose(
    figures,
    {
      counts: [9659, 85, 1020],
      dates: ['2010-05-21', '2018-08-08'],
      nulls: [1463, 1228, 1, 8, 2, 8639],
      sums: [34204.1, 2094110902, 171976.168262, 9538.335, 163.586256],
    },
    1e-6,
  );
  assert.is(
    (await typesOf(cleaned)).join(', '),
    'App VARCHAR, Categories VARCHAR[], Rating DOUBLE, Reviews BIGINT, Size DOUBLE, Installs VARCHAR, Type VARCHAR, Price DOUBLE, Content_Rating VARCHAR, ' +
      'Genres VARCHAR[], Last_Updated DATE, Current_Version VARCHAR, Minimum_Android_Version VARCHAR, Average_Sentiment_Polarity DOUBLE',
  );
  assert.equal(
    await query(
      `SELECT DISTINCT compression FROM parquet_metadata([${literal(cleaned)}, ${literal(metrics)}])`,
    ),
    [{ compression: 'GZIP' }],
  );
  assertClose(await query(`FROM ${parquet(metrics)}`), expected('playstore-metrics'));
  assert.is(csv(join(out, 'best_apps.csv'), { delimiter: '§' }).length, 7368);
  assert.equal(
    csv(join(out, 'data_notes.csv')).map(({ line, action }) => [line, action]),
    [[10474, 'set aside']],
  );
});

test('Play Store: part 1, and the reviews that Arquero would misread', async () => {
  const data = await load('playstore');
  assert.equal(
    [data.reviews.numRows(), data.reviews.filter((d) => d.Sentiment_Polarity == null).numRows()],
    [64295, 26863],
  );
  const byApp = (rows) => Object.fromEntries(rows.map((row) => [row.App, row.Average_Sentiment_Polarity]));
  assertClose(byApp(solve(data).df_1.objects()), byApp(expected('playstore-sentiment')));
});

test('Play Store: the same bytes in any time zone and locale', async () => {
  const [east, west] = [
    { TZ: 'Pacific/Kiritimati', LC_ALL: 'tr_TR.UTF-8' },
    { TZ: 'America/Los_Angeles', LC_ALL: 'C' },
  ];
  assert.equal(
    snapshot(await resultsOf(['playstore'], east)),
    snapshot(await resultsOf(['playstore'], west)),
  );
});

test('the pipeline', async () => {
  assertClose(
    await query(`FROM ${parquet(join(await resultsOf(['pipeline']), 'googleplaystore_metrics'))}`),
    expected('pipeline-metrics'),
  );
});

for (const boundaries of ['exclusive', 'inclusive']) {
  test(`courses, ${boundaries}`, async () => {
    const out = await resultsOf(['courses', '--boundaries', boundaries]);
    assert.equal(csv(join(out, 'ranking.csv')), expected(`courses-ranking-${boundaries}`));
    assert.equal(csv(join(out, 'chapters_per_course.csv')), expected('courses-chapters'));
  });
}

test('the lessons write what the command writes, and their committed outputs are not stale', async () => {
  const cwd = await newWorkspace();
  const committed = snapshot(join(cwd, 'notebooks'));
  await succeeds(
    workbook(['outputs', '--data', 'published'], {
      cwd,
      env: { TZ: 'Asia/Kathmandu', LC_ALL: 'de_DE.UTF-8' },
    }),
  );
  const stale = Object.entries(snapshot(join(cwd, 'notebooks'))).filter(
    ([name, content]) => content !== committed[name],
  );
  assert.equal(
    stale.map(([name]) => name),
    [],
    'Run "make outputs" on the published data, and commit the notebooks.',
  );
  for (const args of [
    ['playstore'],
    ['pipeline'],
    ['market'],
    ['courses'],
    ['runners', '--sex', 'data/examples/runners/sex.csv'],
  ]) {
    assert.equal(snapshot(join(cwd, 'outputs', args[0])), snapshot(await resultsOf(args)));
  }
});

all.run();
