import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { unzipSync } from 'fflate';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { assertClose, literal, query } from '../support/duckdb.js';
import { example, fileWith, folderWith, sampleInputs } from '../support/files.js';
import { MATERIAL, withPublished } from '../support/published.js';
import { succeeds, workbook } from '../support/run.js';

const test = suite('the market exercise, against DuckDB');
const HEADER = readFileSync(example('market/googleplaystore.csv'), 'utf8').split('\n')[0];

/** The rulings in DuckDB's SQL, from the raw listings on. It shares nothing with the steps or their SQL. */
async function answersOf(path) {
  await query(`
    CREATE OR REPLACE TABLE listings AS
      SELECT trim(App) AS App, nullif(Category, '') AS Category, Reviews::BIGINT AS Reviews,
        try_cast(replace(rtrim(Installs, '+'), ',', '') AS BIGINT) AS Installs,
        try_strptime("Last Updated", '%B %d, %Y')::DATE AS Day, row_number() OVER () AS line
      FROM read_csv(${literal(path)}, header = true, all_varchar = true, ignore_errors = true, parallel = false,
        delim = ',', quote = '"', escape = '"');
    CREATE OR REPLACE TABLE apps AS
      FROM listings QUALIFY row_number() OVER (PARTITION BY App ORDER BY Reviews DESC, Day DESC, line) = 1;
    CREATE OR REPLACE TABLE placed AS
      SELECT DISTINCT listings.Category, App, apps.Installs, year(apps.Day) AS Year
      FROM apps JOIN listings USING (App) WHERE listings.Category IS NOT NULL;
    CREATE OR REPLACE VIEW counted AS SELECT Category, App, Installs FROM placed WHERE Installs IS NOT NULL`);
  const sql = {
    'top_apps.csv': `FROM (
      SELECT *, 1 + (SELECT count(*) FROM counted b WHERE b.Category = a.Category AND b.Installs > a.Installs) AS Rank
      FROM counted a) WHERE Rank <= 3`,
    'install_shares.csv': `SELECT counted.*, Installs / nullif(total, 0) AS Share
      FROM counted JOIN (SELECT Category, sum(Installs) AS total FROM counted GROUP BY ALL) USING (Category)`,
    'leading_apps.csv': `SELECT Category, len(sizes) AS Apps,
        list_filter(range(len(sizes) + 1), n -> coalesce(list_sum(sizes[:n]), 0) * 5 >= list_sum(sizes) * 4)[1] AS Leading_Apps
      FROM (SELECT Category, list(Installs ORDER BY Installs DESC) AS sizes FROM counted GROUP BY ALL)`,
    'monthly_updates.csv': `WITH months AS (
        SELECT start::DATE AS Month, (SELECT count(*) FROM apps WHERE date_trunc('month', Day) = start) AS Updates
        FROM (SELECT unnest(generate_series(date_trunc('month', min(Day)), max(Day), INTERVAL 1 MONTH)) AS start FROM apps))
      SELECT a.*, a.Updates - b.Updates AS Change FROM months a LEFT JOIN months b ON a.Month = b.Month + INTERVAL 1 MONTH`,
    'updates_by_year.csv':
      'PIVOT (FROM placed WHERE Year IS NOT NULL) ON Year USING count(*) GROUP BY Category',
  };
  const answers = {};
  for (const [file, text] of Object.entries(sql)) answers[file] = await query(text);
  return answers;
}

function inOrder(rows) {
  const keyOf = ({ Category, App, Month }) => `${Category} ${App} ${Month}`;
  return rows.toSorted((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
}

function readResult(path) {
  const cast = (text, { column, header }) => {
    // The apostrophe keeps a spreadsheet from computing a name.
    if (header || ['App', 'Category', 'Month'].includes(column)) return text.replace(/^'(?=[=+@-])/, '');
    return text === '' ? null : Number(text);
  };
  return parse(readFileSync(path), { columns: true, cast });
}

async function agrees(apps) {
  const out = folderWith();
  await succeeds(
    workbook(['run', 'market', '--apps', apps, '--out', out], { env: { TZ: 'America/Los_Angeles' } }),
  );
  for (const [file, rows] of Object.entries(await answersOf(apps))) {
    assert.ok(rows.length > 0, file);
    assertClose(inOrder(readResult(join(out, file))), inOrder(rows));
  }
  return out;
}

withPublished(test)('the published data', async () => {
  const files = unzipSync(readFileSync(join(MATERIAL, 'data/playstore/google-play-store-apps.zip')));
  const out = await agrees(fileWith(files['googleplaystore.csv']));
  assert.match(readFileSync(join(out, 'updates_by_year.csv'), 'utf8'), /^Category,2010,2011,.*,2018\n/);
});

test('the worked example', () => agrees(example('market/googleplaystore.csv')));

test('the sample', () => agrees(sampleInputs('market').apps));

test('exactly 80%, no installs at all, and missing installs, dates and categories', async () => {
  const row = (app, category, installs, day) =>
    `${app},${category},4,1,1M,"${installs}",Free,0,Teen,Word,"${day}",1,4`;
  const rows = [
    row('a', 'EXACT', '8,000+', 'December 31, 2016'),
    row('b', 'EXACT', '2,000+', 'January 1, 2018'),
    row('c', 'NONE', '0', 'January 31, 2018'),
    row('d', 'NONE', '0+', ''),
    row('e', 'EXACT', 'many', 'March 1, 2018'),
    row('f', '', '10+', 'March 2, 2018'),
  ];
  const out = await agrees(fileWith([HEADER, ...rows].join('\n')));
  assert.match(readFileSync(join(out, 'data_notes.csv'), 'utf8'), /,6,left out,"Installs many is no count/);
});

test.run();
