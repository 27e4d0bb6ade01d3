import { readdirSync, truncateSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import Zip from 'adm-zip';
import iconv from 'iconv-lite';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { load, readTable } from '../../dist/index.js';
import { example, fileWith, folderWith, savedCopy } from '../support/files.js';
import { refused, rejects, workbook } from '../support/run.js';

const test = suite('reading');

async function read(content, types, options) {
  const result = {};
  const onNotes = (notes) => {
    result.notes = notes.map(({ line, action }) => `${line} ${action}`);
  };
  result.rows = (await readTable(fileWith(content), types, { ...options, onNotes }))
    .objects()
    .map(Object.values);
  return result;
}
const column = async (cells, type, options) =>
  (
    await read(`id;x\n${cells.map((cell) => `1;${cell}`).join('\n')}`, { id: 'integer', x: type }, options)
  ).rows.map(([, x]) => x);

test('R1: text is trimmed, and only a name may be called null', async () => {
  const cells = [' a ', '', 'nan', 'NaN', 'null', 'NULL'];
  assert.equal(await column(cells, 'text'), ['a', null, null, null, null, null]);
  assert.equal(await column(cells, 'name'), ['a', null, 'nan', 'NaN', 'null', 'NULL']);
});

test('R2: notes have the true line, after empty rows and fields of several lines', async () => {
  const { rows, notes } = await read('a,b\n"x\r\ny",1\n\nshort\nz,many\nw,2,3\nv,4\n', {
    a: 'text',
    b: 'number',
  });
  assert.equal(rows, [
    ['x\r\ny', 1],
    ['z', null],
    ['v', 4],
  ]);
  assert.equal(notes, ['5 set aside', '6 defaulted', '7 set aside']);
});

test('columns are found in any case, spelling and order, among others', async () => {
  const { rows } = await read(' other | LAST_NAME |id\n? | "a|b" | 7\n', {
    id: 'integer',
    'Last Name': 'text',
  });
  assert.equal(rows, [[7, 'a|b']]);
});

test('a stray quote swallows no later row', async () => {
  const { rows, notes } = await read('a,b\n"open,1\n"x, y",2\n', { a: 'text', b: 'integer' });
  assert.equal(
    [rows, notes],
    [
      [
        ['"open', 1],
        ['x, y', 2],
      ],
      ['2 assumed'],
    ],
  );
});

test('the decimal mark is settled for the whole column', async () => {
  assert.equal(await column(['1.234', '2,5', '1.000,25', '−3'], 'number'), [1234, 2.5, 1000.25, -3]);
  assert.equal(await column(['1,234', '2.5', '1 000', '1e-2'], 'number'), [1234, 2.5, 1000, 0.01]);
  assert.equal(await column(['1.200', '12'], 'integer'), [1200, 12]);
  await rejects(column(['5.000'], 'number'), /line 2, column x.*--decimal/);
  assert.equal(await column(['5.000'], 'number', { decimal: 'comma' }), [5000]);
});

test('where a column has both decimal marks, that of most rows counts', async () => {
  const many = (value) => Array(5).fill(value);
  assert.equal(await column([...many('4.5'), '4,1', '4,2'], 'number'), [...many(4.5), null, null]);
  assert.equal(await column(['4.1', '4.2', ...many('4,5')], 'number'), [null, null, ...many(4.5)]);

  const json = JSON.stringify([...many('4.5'), '4,1', '4,2'].map((x) => ({ x })));
  assert.equal((await read(json, { x: 'number' })).rows.flat(), [...many(4.5), null, null]);
});

test('dates are read in their usual spellings, and an impossible one is null', async () => {
  const spellings = [
    'July 15, 2018',
    '15 Jul 2018',
    '15-JUL-18',
    '2018-07-15',
    '2018/7/15 00:00:00',
    '7/15/18',
    'Sunday, July 15th, 2018',
    '43296',
  ];
  assert.equal(await column([...spellings, 'February 30, 2018'], 'date'), [
    ...spellings.map(() => new Date('2018-07-15')),
    null,
  ]);
  await rejects(column(['15/7/2018', '7/15/2018'], 'date'), /day first.*month first.*--dates/);
});

test('Windows-1252 is read in full, and another alphabet needs its name', async () => {
  assert.equal((await read(iconv.encode('a\n5 € – Café\n', '1252'), { a: 'text' })).rows, [['5 € – Café']]);
  const russian = iconv.encode('a\nКарта\n', '1251');
  await rejects(read(russian, { a: 'text' }), /line 2.*--encoding/);
  assert.equal((await read(russian, { a: 'text' }, { encoding: 'windows-1251' })).rows, [['Карта']]);
  const japanese = iconv.encode('a\nカード\n', 'shift_jis');
  await rejects(read(japanese, { a: 'text' }), /line 2.*--encoding/);
  assert.equal((await read(japanese, { a: 'text' }, { encoding: 'shift_jis' })).rows, [['カード']]);
  await rejects(
    read(Buffer.concat([Buffer.from('a\nCafé\n'), Buffer.from([0xe9])]), { a: 'text' }),
    'not on line 3',
  );
});

const zipOf = (files) => {
  const zip = new Zip();
  for (const [name, text] of Object.entries(files))
    zip.addFile(`x${zip.getEntryCount()}`, Buffer.from(text)).entryName = name;
  return zip.toBuffer();
};
const WRONG_KINDS = [
  ['', 'is empty'],
  ['<!DOCTYPE html><html>a,b</html>', 'a web page'],
  [zipOf({ 'content.xml': '' }), 'a spreadsheet or document'],
  [zipOf({ 'one.csv': 'a,b\n', 'two.csv': 'a,b\n' }), 'several files'],
  [gzipSync('a,b\n1,2\n').subarray(0, 20), 'damaged'],
  ['a,b\n1\n2\n3,4\n', '2 of 3 rows'],
  ['a,b,a\n1,2,3\n', 'two columns are called a'],
  [`a,b\n1,${'x'.repeat(1_000_001)}\n`, 'line 2: a field is over the limit of 1 MB'],
  [`a,b\n${','.repeat(10_000)}x`, 'more than 10,000 fields'],
];
for (const [content, message] of WRONG_KINDS) {
  test(`refuses with "${message}"`, () => rejects(read(content, { a: 'text', b: 'text' }), message));
}

test('swapped inputs are refused', async () => {
  const swapped = (...args) => workbook(['run', ...args, '--out', folderWith()]);
  await refused(
    swapped('playstore', '--apps', savedCopy('reviews.csv'), '--reviews', savedCopy('clean.csv')),
    'does not look like the listings',
  );
  const [views, chapters, titles] = ['views-1', 'chapters', 'titles'].map((name) =>
    example(`courses/${name}.csv`),
  );
  await refused(
    swapped('courses', '--views', chapters, '--chapters', views, '--titles', titles),
    'does not look like the views',
  );
  await refused(
    swapped('courses', '--views', views, '--chapters', titles, '--titles', chapters),
    'does not look like the chapters',
  );
  await refused(
    swapped('courses', '--views', views, '--chapters', chapters, '--titles', chapters),
    'every title is a number',
  );
});

test('a file or an archive over its limit is refused, pointing to Spark', async () => {
  const sparse = fileWith('a\n');
  truncateSync(sparse, 2_000_000_001);
  await rejects(readTable(sparse, { a: 'text' }), /2,000 MB.*--engine spark/);

  const zip = zipOf({ 'a.csv': 'a\n' });
  zip.writeUInt32LE(1_000_000_001, zip.indexOf('PK\x01\x02') + 24);
  await rejects(read(zip, { a: 'text' }), /expands.*1,000 MB.*--engine spark/);
  const member = gzipSync(Buffer.alloc(10_000_000, 'a\n'));
  await rejects(read(Buffer.concat(Array(101).fill(member)), { a: 'text' }), /expands.*1,000 MB/);
});

test('a name inside an archive writes nothing', async () => {
  const folder = folderWith({ 'inner/data.zip': zipOf({ '../escaped.csv': 'a\n1\n' }) });
  assert.equal((await readTable(join(folder, 'inner/data.zip'), { a: 'integer' })).array('a'), [1]);
  assert.equal(readdirSync(folder, { recursive: true }).sort(), ['inner', 'inner/data.zip']);
});

test('views come from a pattern, with or without their header', async () => {
  const folder = folderWith({
    'v1.csv': 'chapterId;userId\n96;1\n',
    'v2.csv.gz': gzipSync('2,97,2017-01-01\n'),
  });
  const others = { chapters: example('courses/chapters.csv'), titles: example('courses/titles.csv') };
  const { views } = await load('courses', { views: join(folder, 'v*'), ...others });
  assert.equal(views.objects(), [
    { userId: 1, chapterId: 96 },
    { userId: 2, chapterId: 97 },
  ]);
  await rejects(
    load('courses', { views: join(dirname(folder), 'none-*.csv'), ...others }),
    'No file matches',
  );
});

for (const [where, filler] of [
  ['between records', 'x'.repeat(180)],
  ['inside a quoted field', `"${'\n'.repeat(5)}${'x'.repeat(170)}\n"`],
]) {
  test(`a large file, read on two threads that meet ${where}, has every row and its line`, async () => {
    const count = 100_000;
    const lines = Array.from({ length: count }, (_, row) => `${row === count - 2 ? 'bad' : row},${filler}\n`);
    const { rows, notes } = await read(`n,text\n${lines.join('')}`, { n: 'integer' });
    assert.is(rows.length, count);
    assert.equal(
      rows.flatMap(([n], row) => (n === row ? [] : [row])),
      [count - 2],
    );
    assert.equal(notes, [`${2 + (count - 2) * filler.split('\n').length} defaulted`]);
  });
}

test.run();
