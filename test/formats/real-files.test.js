import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { load, readTable, solve } from '../../dist/index.js';
import { assertClose, parquet, query } from '../support/duckdb.js';
import { example, fileWith, folderWith, savedCopy, smallJob } from '../support/files.js';
import { rejects, succeeds, workbook } from '../support/run.js';

const test = suite('more files as people save them');
const more = (name) => savedCopy(`more/${name}.csv`);

const CLEAN = readFileSync(more('total-row'), 'utf8').replace(/Total,.*\n/, '');
const APPS = {
  App: ['Kite Racer', 'Moss Notes', 'Otter Chess', 'Plum Diary', 'Tiny Torch'],
  Size: [14, 19, 2.8, 8.7, 0.5],
  Price: [4.491, 0, 0, 0, 0.891],
  Genres: [['Racing', 'Action'], ['Tools'], ['Board'], ['Lifestyle'], ['Tools']],
  Last_Updated: ['2018-01-15', '2018-01-07', '2018-06-20', '2018-08-01', '2018-06-08'],
  Minimum_Android_Version: ['4.1', '4.0.3', '5.0', '4.4', '2.3'],
};

const notesOf = (data) =>
  data.notes
    .objects()
    .filter(({ action }) => action !== 'left out')
    .map(({ line, action, reason }) => `${line} ${action}: ${reason}`);

async function read(apps, options = {}) {
  const data = await load('playstore', { apps, reviews: savedCopy('reviews.csv'), ...options });
  const table = solve(data).df_3.orderby('App');
  const plain = (value) => (value instanceof Date ? value.toISOString().slice(0, 10) : value);
  const columns = Object.keys(APPS).map((name) => [name, table.array(name).map(plain)]);
  return { table, apps: Object.fromEntries(columns), notes: notesOf(data) };
}

function assertNotes(notes, patterns) {
  assert.is(notes.length, patterns.length, notes.join('\n'));
  patterns.forEach((pattern, at) => void assert.match(notes[at], pattern));
}

const changed = (...pairs) => fileWith(pairs.reduce((text, [from, to]) => text.replace(from, to), CLEAN));
const withRow = (row) => fileWith(`${CLEAN}${row}\n`);
const sizedIn = (heading, perMegabyte) =>
  changed(['Size', heading], ['512k', '0.5M'], [/([\d.]+)M,/g, (_, size) => `${size * perMegabyte},`]);
/** As a spreadsheet that expects semicolons saves a file of commas. */
const resaved = (text) =>
  text.replace(/.+/g, (line) =>
    [...line.split(';'), '']
      .slice(0, 2)
      .map((cell) => (cell.includes('"') ? `"${cell.replaceAll('"', '""')}"` : cell))
      .join(';'),
  );

const SLID = /^7 set aside/;
const AS_CLEAN = {
  'a shifted version that looks like a date': [more('shifted-row-blocks-dates'), SLID],
  'a shifted row with no rating': [more('shifted-row-kept'), SLID],
  'a row that lost a late field': [
    withRow('F,COMICS,4,3,1M,1+,Free,0,Comics,"May 9, 2018",1.13.11,4.1,'),
    SLID,
  ],
  'a row that slid right': [withRow('F,Too,NaN,4,3,1M,1+,Free,0,Teen,Comics,"May 9, 2018",1.3'), SLID],
  'megabytes in the header': [more('size-unit-in-header')],
  'kilobytes in the header': [sizedIn('size_in_kb', 1024)],
  'bytes in the header': [sizedIn('SizeBytes', 1024 * 1024)],
  'dollars in the header': [changed(['Price', 'Price [US$]'], [/\$(?=\d)/g, ''])],
  'prices without a sign': [changed([/\$/g, '']), /assumed: Price .* USD/],
  'other zeros': [changed([',0,', ',Free,'], [',0,', ',$0.00,'], [',0,', ',0.0,'])],
  'another heading': [more('android-header-alias'), /"Minimum Android Ver" is read as Android Ver/],
  'plurals and short forms': [
    changed(['Category', 'Categories'], ['Android Ver', 'min_android_ver']),
    /Category/,
    /Android/,
  ],
  'trailing semicolons': [more('trailing-semicolons'), /assumed/],
  'rows in quotes': [more('rows-wrapped-in-quotes'), /assumed/],
  'rows as cells, split at a genre': [fileWith(resaved(CLEAN)), /assumed/],
  'a header in quotes too': [changed([/.+/g, (line) => `"${line.replaceAll('"', '""')}"`]), /assumed/],
  "Python's lists": [more('genres-list-text')],
  "JSON's and R's lists": [
    changed(['Racing;Action', '"[""Racing"",""Action""]"'], [',Board', ',"c(""Board"")"']),
  ],
  'genres between bars': [changed([';', '|']), /assumed: Genres .* "\|"/],
  'genres between commas': [changed(['Racing;Action', '"Racing, Action"']), /assumed: Genres/],
  'semicolons after the rows only': [changed([/up\n/g, 'up;;\n']), /assumed/],
  'a shifted row that R padded': [withRow('F,COMICS,4,3,1M,1+,Free,0,Comics,"May 9, 2018",1.3,4.1,NA'), SLID],
  'a subtotal with its category': [withRow('Subtotal,GAME,4.1,2167,,,,,,,,,'), /^7 skipped/],
  'a total in another language': [withRow('Yhteensä,5,,305480,,,,,,,,,'), /^7 skipped/],
  'a total': [more('total-row'), /^7 skipped/],
  'an average and a source': [
    withRow('Average:,,4.3,61096,,,,,,,,,\nSource: a store,,,,,,,,,,,,'),
    /^7 sk/,
    /^8 sk/,
  ],
};
for (const [trait, [path, ...patterns]] of Object.entries(AS_CLEAN)) {
  test(`${trait} gives the five apps`, async () => {
    const { apps, notes } = await read(path);
    assertClose(apps, APPS);
    assertNotes(notes, patterns);
  });
}

test('an app called Total, and a sound row with unreadable values, stay', async () => {
  const { apps, notes } = await read(withRow('Total,TOOLS,4.0,3.0M,big,1+,Free,0,Teen,Tools,soon,1.2.10,'));
  assert.ok(apps.App.includes('Total'));
  assertNotes(notes, [/Reviews/, /Size/, /Last Updated/, /kept as a row/]);
});

test('a version among dates, and a list among categories, are noted', async () => {
  const { notes } = await read(withRow(`F,['A'],4,3,1M,1+,Free,0,Teen,Comics,1.3.11,2,4.1`));
  assertNotes(notes, [/^7 assumed: Category .* list/, /^7 defaulted: Last Updated "1.3.11"/]);
});

test('among declared columns, a total is skipped if it adds up, and noted if not', async () => {
  const fruit = async (total) => {
    const notes = [];
    const path = fileWith(`fruit,kilos\nfig,2\nplum,5\nTotal,${total}\n`);
    const table = await readTable(
      path,
      { fruit: 'text', kilos: 'integer' },
      { onNotes: (all) => notes.push(...all) },
    );
    return [table.numRows(), notes.map((note) => note.action)];
  };
  assert.equal(
    [await fruit(7), await fruit(9)],
    [
      [2, ['skipped']],
      [3, ['assumed']],
    ],
  );
});

test('sizes without a unit are null until --size-unit names it', async () => {
  const { apps, notes } = await read(more('size-no-unit'));
  assert.equal(apps.Size, Array(5).fill(null));
  assert.match(notes[0], '--size-unit');
  assertClose((await read(sizedIn('Size', 1024), { sizeUnit: 'kB' })).apps, APPS);
  await rejects(read(more('size-no-unit'), { sizeUnit: 'stone' }), 'sizeUnit must be');

  const out = folderWith();
  await succeeds(workbook([...smallJob(out, more('size-no-unit')), '--size-unit', 'MB']));
  const rows = await query(`SELECT Size FROM ${parquet(join(out, 'googleplaystore_cleaned'))} ORDER BY App`);
  assertClose(
    rows.map(({ Size }) => Size),
    APPS.Size,
  );
});

test('the terminal has a line for each column and cause, the largest first', async () => {
  const text = readFileSync(more('notes-hide-size'), 'utf8').replace('159', 'many').replace('967', 'few');
  const { stderr } = await succeeds(workbook(smallJob(folderWith(), fileWith(text))));
  assert.match(stderr, /5 values .*Size.*\n.*2 values .*Reviews.*\n.*no column Android Ver/);
});

test('euros stay euros, and a currency without a rate is refused by name', async () => {
  const inEuros = changed(['$4.99', '"4,49 €"'], ['$0.99', '"0,89"']);
  for (const path of [more('price-euro-header'), inEuros])
    assertClose((await read(path)).apps.Price, [4.49, 0, 0, 0, 0.89]);
  await rejects(read(changed(['Price', 'Price (£)'], [/\$/g, ''])), /line 1: .*"£"/);
  await rejects(read(changed(['Price', 'price_inr'], [/\$/g, ''])), /no rate for "inr"/);
  await rejects(read(changed([/\$/g, 'CHF '])), /line 3, column Price: .*"CHF"/);
});

test('each damaged line of UTF-8 is noted', async () => {
  assertNotes((await read(more('damaged-utf8'), { encoding: 'utf-8' })).notes, [/^4 .*not utf-8/]);
});

test('R1: NA is missing, and a word that only may be is noted', async () => {
  const { table } = await read(more('r-na'));
  assert.equal(
    [table.get('Genres', 0), table.get('Type', 3), table.get('Current_Version', 1)],
    [null, null, null],
  );
  const { apps, notes } = await read(changed(['Moss Notes', 'N/A'], ['Board', 'None']));
  assert.ok(apps.App.includes('N/A'));
  assertNotes(notes, [/^6 assumed: Genres "None"/]);
});

test('two-digit years at the front need --dates year-first', async () => {
  await rejects(read(more('dates-yy-mm-dd')), /line 2.*--dates year-first/);
  assertClose((await read(more('dates-yy-mm-dd'), { dates: 'year-first' })).apps, APPS);
  const dayFirst = readFileSync(more('dates-yy-mm-dd'), 'utf8').replace(/18-(\d\d)-(\d\d)/g, '$2/$1/18');
  const { apps, notes } = await read(fileWith(dayFirst));
  assertClose(apps, APPS);
  assertNotes(notes, [/two-digit years/]);
});

test("pandas' numbered header is no chapter, with or without its index", async () => {
  const plain = readFileSync(more('chapters-pandas-header'), 'utf8');
  const indexed = plain
    .trim()
    .split('\n')
    .map((line, at) => `${at ? at - 1 : ''},${line}\n`)
    .join('');
  for (const text of [plain, indexed]) {
    const others = { views: example('courses/views-1.csv'), titles: example('courses/titles.csv') };
    const data = await load('courses', { chapters: fileWith(text), ...others });
    assert.equal(solve(data).scores.array('total'), [6, 10, 0]);
    assertNotes(notesOf(data), [/^1 skipped/]);
  }
});

test('a first row of 0,1 is a chapter where the ids count on, and is noted if nobody viewed it', async () => {
  const files = { chapters: fileWith('0,1\n1,1\n'), titles: fileWith('0,1\n1,A\n') };
  for (const [chapter, patterns] of [
    [0, [/^1 skipped/]],
    [1, [/^1 skipped/, /^1 assumed/]],
  ]) {
    const data = await load('courses', { ...files, views: fileWith(`7,${chapter},\n`) });
    assert.equal([data.chapters.numRows(), data.titles.numRows()], [2, 1]);
    assertNotes(notesOf(data), patterns);
  }
});

const runners = (files) =>
  load('runners', { pace: example('runners/pace.csv'), users: example('runners/users.csv'), ...files });

test('times and distances are read in other units', async () => {
  const first = async (pace) => Object.values((await runners({ pace })).pace.object(0));
  const run = (header, row) => first(fileWith(`userid,${header}\n1,${row}\n`));
  assert.equal(await first(more('pace-mm-ss')), [1, 25.5, 5000]);
  assert.equal(await run('total_time (s),distance_km', '1530,4.35'), [1, 25.5, 4350]);
  assert.equal(await run('total_time,distance', '1:02:30,5 km'), [1, 62.5, 5000]);
  assert.equal(await run('total_time (h:mm),distance', '1:02,5000'), [1, 62, 5000]);
  await rejects(run('total_time,distance (laps)', '25,12'), 'no column distance');
});

test('Mac Roman is told from Windows-1252, and DOS is asked about', async () => {
  const names = async (users) => (await runners({ users })).users.array('username').slice(0, 2);
  const saved = (encoding) =>
    fileWith(iconv.encode('userid,username,age\n1,Željko,2\n2,Jürgen é René,3\n', encoding));
  assert.equal(await names(more('users-mac-roman')), ['José', 'Renée']);
  assert.equal(await names(saved('1252')), ['Željko', 'Jürgen é René']);
  await rejects(names(saved('cp850')), '--encoding cp850');
});

test.run();
