import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import Zip from 'adm-zip';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { assertClose, parquet, query, typesOf } from '../support/duckdb.js';
import { fileWith, folderWith, savedCopy, smallJob } from '../support/files.js';
import { refused, succeeds, workbook } from '../support/run.js';

const test = suite('listings as people save them');

const APPS = [
  [
    'Café Finder, Lite',
    ['FOOD_AND_DRINK', 'TRAVEL_AND_LOCAL'],
    4.5,
    1200,
    8.7,
    '10,000+',
    'Free',
    0,
    'Everyone',
    ['Food & Drink'],
    '2018-01-07',
    '1.10',
    '4.1',
    0.2,
  ],
  [
    'Star § Atlas',
    ['EDUCATION'],
    4,
    45310,
    null,
    '1,000,000+',
    'Free',
    0,
    'Everyone',
    ['Education'],
    '2018-07-15',
    'Varies with device',
    'Varies with device',
    0,
  ],
  [
    'The "Quiet" Timer',
    ['TOOLS'],
    null,
    0,
    0.5,
    '50+',
    'Paid',
    1.791,
    'Teen',
    ['Tools', 'Education'],
    '2016-03-02',
    '2.0',
    '4.0.3',
    null,
  ],
];
const BEST_APPS = `App§Category§Rating§Reviews§Size§Installs§Type§Price§Content Rating§Genres§Last Updated§Current Ver§Android Ver
Café Finder, Lite§FOOD_AND_DRINK§4.5§1200§8.7M§10,000+§Free§0§Everyone§Food & Drink§January 7, 2018§1.10§4.1 and up
Café Finder, Lite§TRAVEL_AND_LOCAL§4.4§980§8.5M§10,000+§Free§0§Everyone§Travel & Local§December 20, 2017§1.9§4.1 and up
"Star § Atlas"§EDUCATION§4.0§45310§Varies with device§1,000,000+§Free§0§Everyone§Education;Education§July 15, 2018§Varies with device§Varies with device
`;
const CLEAN = readFileSync(savedCopy('clean.csv'), 'utf8');

const runOn = (apps, out = folderWith(), ...flags) => workbook([...smallJob(out, apps), ...flags]);

async function resultsOf(apps, ...flags) {
  const out = folderWith();
  await succeeds(runOn(apps, out, ...flags));
  const rows = await query(`FROM ${parquet(join(out, 'googleplaystore_cleaned'))} ORDER BY App`);
  const read = (name) => readFileSync(join(out, name), 'utf8');
  return {
    out,
    apps: rows.map(Object.values),
    best: read('best_apps.csv'),
    notes: read('data_notes.csv').trim().split('\n').slice(1),
  };
}

async function assertAsClean(apps) {
  const results = await resultsOf(apps);
  assertClose(results.apps, APPS);
  assert.is(results.best, BEST_APPS);
  return results;
}

for (const name of [
  'clean.csv',
  'excel-dates.csv',
  'squeezed-header.csv',
  'index-column.csv',
  'slash-dates.csv',
  'unicode-text.txt',
]) {
  test(`${name} gives the clean result, with no notes`, async () => {
    assert.equal((await assertAsClean(savedCopy(name))).notes, []);
  });
}

test('european-excel.csv gives the clean result, and notes its encoding and title', async () => {
  const { notes } = await assertAsClean(savedCopy('european-excel.csv'));
  assert.match(notes.join('\n'), /assumed.*windows-1252.*\n.*,1,skipped.*Apps export/);
});

test('padded-shifted-row.csv sets line 6 aside', async () => {
  const { notes } = await assertAsClean(savedCopy('padded-shifted-row.csv'));
  assert.equal(notes, ['padded-shifted-row.csv,6,set aside,Rating 19 is outside 0 to 5']);
});

test('column-removed.csv runs, with that column null and a note', async () => {
  const { apps, notes } = await resultsOf(savedCopy('column-removed.csv'));
  assertClose(
    apps,
    APPS.map((app) => app.with(11, null)),
  );
  assert.match(notes[0], 'no column Current Ver');
});

test('sizes-without-unit.csv gives null sizes, and says that the unit is missing', async () => {
  const { apps, notes } = await resultsOf(savedCopy('sizes-without-unit.csv'));
  assertClose(
    apps,
    APPS.map((app) => app.with(4, null)),
  );
  assert.equal(
    notes.map((note) => /,(\d),defaulted,.*unit.*missing/.exec(note)[1]),
    ['2', '3', '4'],
  );
});

test('key-columns-removed.csv is refused, naming every missing column', () =>
  refused(
    runOn(savedCopy('key-columns-removed.csv')),
    'Installs, Price, Content Rating, Genres, Last Updated, Current Ver, Android Ver',
  ));

test('cut-off.csv is refused, naming line 5', () =>
  refused(runOn(savedCopy('cut-off.csv')), /cut-off.csv, line 5: .*quoted field/));

test('ambiguous-dates.csv is refused until --dates settles it', async () => {
  const path = savedCopy('ambiguous-dates.csv');
  await refused(runOn(path), /column Last Updated.*--dates day-first/);
  assert.is((await resultsOf(path, '--dates', 'day-first')).apps[0][10], '2018-01-07');
  assert.is((await resultsOf(path, '--dates', 'month-first')).apps[0][10], '2018-07-01');
});

const zip = new Zip();
zip.addFile('readme.txt', Buffer.from('Exported apps'));
zip.addFile('export/apps.csv', Buffer.from(CLEAN));
const RESAVED = {
  'a byte-order mark and CRLF': `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`,
  'CR alone': CLEAN.replaceAll('\n', '\r'),
  'UTF-16 big-endian without a mark': Buffer.from(CLEAN, 'utf16le').swap16(),
  'a sep= line and empty rows': `sep=,\n${CLEAN.replaceAll('\n', '\n\n,,,\n')}`,
  'backslash escapes': CLEAN.replace('""Quiet""', '\\"Quiet\\"'),
  'thousands separators and other units': CLEAN.replace('45310', '"45,310"')
    .replace('8.7M', '8.7 MB')
    .replace('$1.99', '1.99'),
  'a repeated header': CLEAN + CLEAN.slice(0, CLEAN.indexOf('\n')),
  'a comma after every row': CLEAN.replaceAll('\n', ',\n').replace(',\n', '\n'),
  gzip: gzipSync(CLEAN),
  zip: zip.toBuffer(),
};
for (const [trait, content] of Object.entries(RESAVED))
  test(`${trait} gives the clean result`, () => assertAsClean(fileWith(content)));

test('a header with no rows gives empty results with the same schema', async () => {
  const [empty, clean] = [
    await resultsOf(fileWith(CLEAN.split('\n')[0])),
    await resultsOf(savedCopy('clean.csv')),
  ];
  assert.equal([empty.apps, empty.best], [[], `${BEST_APPS.split('\n')[0]}\n`]);
  for (const name of ['googleplaystore_cleaned', 'googleplaystore_metrics']) {
    assert.equal(await typesOf(join(empty.out, name)), await typesOf(join(clean.out, name)));
  }
});

test.run();
