import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { readTable } from '../../dist/index.js';
import { fileWith, folderWith, savedCopy } from '../support/files.js';
import { rejects } from '../support/run.js';
import { read, readAt } from '../support/tables.js';

const test = suite('detecting types');
const holds = (numRuns, ...parts) => fc.assert(fc.asyncProperty(...parts), { seed: 20261222, numRuns });
const day = (iso) => new Date(iso);
const column = async (cells, options) => {
  const { columns, notes } = await read(
    `n,x\n${cells.map((cell, at) => `${at},${cell}`).join('\n')}\n`,
    options,
  );
  return { values: columns.x, notes };
};

test('each column gets the type that all of its cells have', async () => {
  const cases = [
    [
      ['1', '-2.50', '1e3', '', 'NA', ' 7 '],
      [1, -2.5, 1000, null, null, 7],
    ],
    [
      ['"1,234.5"', '+3', '-inf'],
      [1234.5, 3, -Infinity],
    ],
    [
      ['1', 'NaN'],
      [1, null],
    ],
    [
      ['1', 'NaN', ''],
      [1, Number.NaN, null],
    ],
    [
      ['TRUE', 'false', ''],
      [true, false, null],
    ],
    [
      ['2024-02-29', '2024-03-01T18:30:00+01:00'],
      [day('2024-02-29'), day('2024-03-01T17:30Z')],
    ],
    [
      ['31/01/2024 1:05 PM', '01/02/2024'],
      [day('2024-01-31T13:05Z'), day('2024-02-01')],
    ],
    [
      ['"July 15, 2018"', '15-Jul-18'],
      [day('2018-07-15'), day('2018-07-15')],
    ],
    [
      ['"[1,2]"', '[]'],
      [[1, 2], []],
    ],
  ];
  for (const [cells, values] of cases) assert.equal(await column(cells), { values, notes: '' });
});

test('a type never costs information, and a note names the rows in the way', async () => {
  const cases = [
    [['10115', '06075'], /leading zero: "06075" on line 3/],
    [['1', '9007199254740993'], /lose digits: "9007199254740993" on line 3/],
    [['0.5', '0.12345678901234567890123'], /lose digits/],
    [['1', '1e999'], /In the way: "1e999" on line 3/],
    [['+351912345678', '+4915112345678'], /telephone/],
    [['4', '5', '3.0M', '2'], /3 of its 4 values are numbers. In the way: "3.0M" on line 4/],
    [['2024-02-28', '2024-02-30'], /In the way: "2024-02-30" on line 3/],
    [['2024-01-01 00:00:00.000001'], /finer than a millisecond/],
    [['01/02/2024', '03/04/2024'], /line 2.*\{ dates: 'day-first' \}/],
    [['NA', 'PT'], /"NA", which is kept as text/],
    [['12E3', '45'], /a code: "12E3"/],
    [['1.2.10', '2.0.11'], /^$/],
    [['yes', 'no'], /^$/],
  ];
  for (const [cells, note] of cases) {
    const { values, notes } = await column(cells);
    assert.equal(values, cells);
    assert.match(notes, note);
  }
  assert.equal((await column(['01/02/2024'], { dates: 'day-first' })).values, [day('2024-02-01')]);
});

test('the rows in the way are those with the rarer decimal mark, however few texts the others have', async () => {
  for (const [usual, stray] of ['.,', ',.']) {
    const cells = [...Array(20).fill(`4${usual}5`), `4${stray}1`, `4${stray}2`];
    const { columns, notes } = await read(`n;x\n${cells.map((cell, at) => `${at};${cell}`).join('\n')}\n`);
    assert.equal(columns.x, cells);
    assert.match(
      notes,
      `20 of its 22 values are numbers. In the way: "4${stray}1" on line 22, "4${stray}2" on line 23`,
    );
  }
});

test('among thousands of numbers, the note names and counts the rows in the way', async () => {
  const prices = Array.from({ length: 3000 }, (_, at) => `${at}.25`);
  const codes = Array.from({ length: 3000 }, (_, at) => String(12_000 - at).padStart(5, '0'));
  const cases = [
    [codes, /leading zero: "09999" on line 2003, .* and 994 more$/],
    [
      [...prices, '', 'unknown'],
      /3,000 of its 3,001 values are numbers. In the way: "unknown" on line 3003$/,
    ],
    [[...prices, '9007199254740993'], /lose digits: "9007199254740993" on line 3002$/],
    [[...prices, '1.234.567'], /In the way: "1.234.567" on line 3002$/],
    [[...prices, ...codes.slice(0, 300).map((code) => `x${code}`)], /3,000 of its 3,300 .* and 295 more$/],
    [[...prices, '-01.5'], /leading zero: "-01.5" on line 3002$/],
    [[...codes, ...codes], /leading zero: "09999" on line 2003, .* and 1,993 more$/],
    [[...prices, 'x', '1-', 'x', '2.x'], /3,000 of its 3,004 .* "x" on line 3004, "2.x" on line 3005$/],
  ];
  for (const [cells, note] of cases) {
    const { values, notes } = await column(cells);
    assert.equal(
      values,
      cells.map((cell) => cell || null),
    );
    assert.match(notes, note);
  }
  assert.equal(await column([...prices, '+7']), { values: [...prices.map(Number), 7], notes: '' });
});

test('the type comes from the whole column, in a file of many pieces too', async () => {
  const rows = Array.from({ length: 60_000 }, (_, at) => [
    at,
    `${at}.50`,
    `é "${at}"\r\nnext, line`,
    `kind ${at % 7}`,
  ]);
  rows[59_000][1] = 'none';
  const text = `id,price,note,kind\n${rows.map((row) => row.with(2, `"${row[2].replaceAll('"', '""')}"`)).join('\n')}\n`;
  assert.ok(text.length > 2 << 20);
  for (const content of [text, gzipSync(text, { level: 1 })]) {
    const { columns, notes } = await read(content);
    for (const [at, values] of Object.values(columns).entries())
      assert.is(
        values.findIndex((value, row) => value !== rows[row][at]),
        -1,
      );
    assert.is(columns.id.length, rows.length);
    assert.match(notes, /In the way: "none" on line 118002$/);
  }
});

test('two threads read what one does', async () => {
  const padding = 'x'.repeat(2000);
  const lines = Array.from({ length: 21_000 }, (_, at) =>
    at === 20_000 ? 'broken' : `${at},${at === 20_500 ? 'word' : at},${padding}`,
  );
  const { columns, notes } = await read(`a,b,c\n${lines.join('\n')}\nTotal,5,\n`);
  assert.equal(
    [columns.a.length, columns.a.at(-1), columns.b[0], columns.c.at(-1)],
    [20_999, 20_999, '0', padding],
  );
  assert.match(notes, /^20002 set aside.*\n21002 skipped.*\n.*"word" on line 20502$/, notes);
});

test('the halves that two threads read are joined, whichever has fractions, repeats or more rows', async () => {
  for (const paddingAt of [() => 2000, (row) => (row < 9000 ? 4500 : 20)]) {
    const rows = Array.from({ length: 21_000 }, (_, row) => ({
      early: row === 5 ? 0.5 : row,
      late: row === 20_900 ? 0.5 : row,
      name: row > 20_900 ? null : `name ${row}`,
      kind: `kind ${row % 7} of ${Math.floor(row / 5000)}`,
      padding: 'x'.repeat(paddingAt(row)),
    }));
    const names = Object.keys(rows[0]);
    const text = [names, ...rows.map(Object.values)].join('\n');
    assert.ok(text.length > 40_000_000);
    const { columns } = await read(text);
    for (const name of names)
      assert.ok(
        rows.every((row, at) => row[name] === columns[name][at]),
        name,
      );
  }
});

test('numbers and times that are read from bytes are those that JavaScript reads', () => {
  const digits = (minLength, maxLength) =>
    fc.string({ unit: fc.constantFrom(...'0123456789'), minLength, maxLength });
  const fraction = fc
    .tuple(fc.integer({ min: -9999, max: 9999 }), digits(1, 11))
    .map((parts) => parts.join('.'));
  const printed = fc.tuple(fc.integer(), fc.integer({ min: 1 })).map(([a, b]) => String(a / b));
  const time = fc.date({ min: day('0001-01-01'), max: day('9999-12-31'), noInvalidDate: true });
  const row = fc.tuple(fc.oneof(fraction, printed, fc.maxSafeInteger().map(String)), time);
  return holds(20, fc.array(row, { minLength: 200, maxLength: 300 }), async (rows) => {
    const { columns } = await read(`x,t\n${rows.map(([x, t]) => `${x},${t.toISOString()}`).join('\n')}`);
    assert.equal(columns, { x: rows.map(([x]) => Number(x)), t: rows.map(([, t]) => t) });
  });
});

test('text splits as csv-parse splits it', () => {
  const text = fc
    .string({ unit: fc.constantFrom(...'ab ,"\n\r\t\\é星😀'), maxLength: 12 })
    .map((inner) => `a${inner}z`);
  const field = (cell) => (/[,"\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return holds(
    100,
    fc.array(fc.tuple(text, text, text), { minLength: 1, maxLength: 30 }),
    fc.constantFrom('\n', '\r\n'),
    async (rows, ending) => {
      const content = [['p', 'q', 'r'], ...rows].map((row) => row.map(field).join() + ending).join('');
      assert.equal(
        (await readTable(fileWith(content), { onNotes() {} })).objects(),
        parse(content, { columns: true }),
      );
    },
  );
});

test('a table reads the same however it was saved', async () => {
  const wanted = { name: ['José', 'Lee, Ann'], price: [1234.5, 0.25], day: [day('2018-01-27'), null] };
  const plain = 'name,price,day\nJosé,1234.5,2018-01-27\n"Lee, Ann",0.25,\n';
  const copies = [
    [Buffer.from(`\ufeff${plain.replaceAll('\n', '\r\n')}`, 'utf16le'), /^$/],
    [Buffer.from(plain, 'latin1'), /windows-1252; the option encoding/],
    ['sep=;\nname;price;day\nJosé;1.234,5;27.01.2018\nLee, Ann;0,25;\n', /^$/],
    ['name\tprice\tday\rJosé\t1234,5\t2018-01-27\rLee, Ann\t0,25\t', /^$/],
    ['"name","price","day"\n"José","1234.5","2018-01-27"\n"Lee, Ann","0.25",""\n', /^$/],
    [`Prices,,\n\n${plain},,\n`, /^1 skipped: "Prices"/],
    [`${plain}\nTotal,1234.75,\nSource: us\n`, /^5 skipped: "Total".*\n6 skipped/],
    [plain.replace('\n"', '\nname,price,day\n"'), /^3 skipped: the header is repeated/],
    [`${plain}Bo,1\n`, /^4 set aside: "Bo" has 2 fields, not 3/],
    [plain.replace(/^(?=.)/gm, ',').replaceAll('\n', ',,\n'), /^$/],
  ];
  for (const [content, note] of copies) {
    const { columns, notes } = await read(content);
    assert.equal(columns, wanted, String(content));
    assert.match(notes, note);
  }
  const listings = async (name) => (await read(readFileSync(savedCopy(`more/${name}.csv`)))).columns;
  assert.equal(await listings('rows-wrapped-in-quotes'), await listings('total-row'));
  assert.equal(await listings('trailing-semicolons'), await listings('total-row'));
});

test('headers: none, named by line, of years, repeated, empty, and of one column', async () => {
  const headless = await read('1,Tea\n2,Jam\n');
  assert.equal(headless.columns, { 'column 1': [1, 2], 'column 2': ['Tea', 'Jam'] });
  assert.match(headless.notes, /\{ header: 1 \}/);
  assert.equal((await read('a,b\nc,d\n1,2\n', { header: 2 })).columns, { c: [1], d: [2] });
  assert.equal((await read('land,2019,2020\nPT,1,2\n')).columns, { land: ['PT'], 2019: [1], 2020: [2] });
  assert.equal((await read(',a,a\n0,1,2\n')).columns, { 'column 1': [0], a: [1], 'a 2': [2] });
  assert.equal((await read('price\n1,5\n2,25\n')).columns, { price: [1.5, 2.25] });
  assert.equal((await read('name\nLee, Ann\nBo, Cy\n')).columns, { name: ['Lee, Ann', 'Bo, Cy'] });
  assert.equal((await read('name,2023\nAnn,5\n')).columns, { name: ['Ann'], 2023: [5] });
  assert.equal((await read('"a","b"\n"r1",1,"x"\n"r2",2,"y"\n')).columns, {
    'column 1': ['r1', 'r2'],
    a: [1, 2],
    b: ['x', 'y'],
  });
  assert.equal((await read('# by us, today\na,b\n1,2\n')).columns, { a: [1], b: [2] });
  assert.equal((await read('# x,y\n1,2\n3,4\n')).columns, { '# x': [1, 3], y: [2, 4] });
  assert.equal((await read('From: me,To: you\n\na,b,version\n1,2,1.10\n')).columns, {
    a: [1],
    b: [2],
    version: ['1.10'],
  });
  assert.equal((await read('[id],[name]\n1,a\n')).columns, { '[id]': [1], '[name]': ['a'] });
  assert.equal((await readTable(fileWith('__proto__,b\n1,2\n'))).columnNames(), ['__proto__', 'b']);
});

test('the files of a pattern are one table, with one type for a column', async () => {
  const folder = folderWith({
    'a.csv': 'id,zip\n1,10115\n',
    'b.csv': 'zip;id;more\n06075;2;x\n',
    'c.json': '[{"id":3}]',
  });
  const { columns, notes } = await readAt(join(folder, '*.csv'));
  assert.equal(columns, { id: [1, 2], zip: ['10115', '06075'], more: [null, 'x'] });
  assert.match(notes, /no column more.*\n.*line 2 of b\.csv/);
  await rejects(readTable(folder), /a\.csv is CSV, but .*c\.json is not/);
});

test('declared types: boolean, datetime, a date that drops a time, a CRLF, and columns named like options', async () => {
  const types = { sheet: 'boolean', at: 'datetime', dates: 'date', note: 'text' };
  const content = 'sheet,at,dates,note\nyes,2024-03-01 18:30,2024-03-01 18:30,"a\r\nb"\n';
  const { columns, notes } = await read(content, {}, types);
  assert.equal(columns, {
    sheet: [true],
    at: [day('2024-03-01T18:30Z')],
    dates: [day('2024-03-01')],
    note: ['a\r\nb'],
  });
  assert.match(notes, /dates .*time/);
  assert.equal((await readTable(fileWith(content), { sheet: 'text' })).objects(), [{ sheet: 'yes' }]);
  await rejects(readTable(fileWith(content), { at: 'time' }), /types are .*datetime/);
  await rejects(readTable(fileWith(content), { dates: 'european' }), /day-first or month-first/);
});

test.run();
