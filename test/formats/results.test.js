import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parse } from 'csv-parse/sync';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { encodeCsv } from '../../dist/formats/csv/write.js';
import { tableOf } from '../../dist/table/workbook-table.js';
import { parquet, query } from '../support/duckdb.js';
import {
  asFlags,
  example,
  fileWith,
  folderWith,
  sampleInputs,
  savedCopy,
  smallJob,
  snapshot,
} from '../support/files.js';
import { refused, run, start, succeeds, until, WORKBOOK, workbook } from '../support/run.js';

const test = suite('writing results');
const larger = (out) => ['run', 'playstore', ...asFlags(sampleInputs('playstore')), '--out', out];

async function earlierResults() {
  const out = folderWith();
  await succeeds(workbook(smallJob(out)));
  return { out, before: snapshot(out) };
}

test('a refusal leaves the earlier results whole', async () => {
  const { out, before } = await earlierResults();
  await refused(workbook(smallJob(out, savedCopy('cut-off.csv'))), 'line 5');
  assert.equal(snapshot(out), before);
});

test('a disk that takes no more leaves the earlier results whole', async () => {
  const { out, before } = await earlierResults();
  const limited = run('sh', [
    '-c',
    'ulimit -f 20; exec "$@"',
    'sh',
    process.execPath,
    WORKBOOK,
    ...larger(out),
  ]);
  await refused(limited, /Could not write.*unchanged/);
  assert.equal(snapshot(out), before);
});

// Halts the command once it has written its first result, so that the signal comes in mid-write.
const HALT = `import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
const write = fs.writeFileSync;
fs.writeFileSync = (...args) => {
  write(...args);
  fs.writeSync(2, 'halted');
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60000);
};
syncBuiltinESMExports();`;

for (const signal of ['SIGINT', 'SIGKILL']) {
  test(`${signal} in mid-write leaves the earlier results whole, and the next run tidies up`, async () => {
    const { out, before } = await earlierResults();
    const { child, printed, ended } = start(process.execPath, [
      '--import',
      pathToFileURL(fileWith(HALT, 'halt.mjs')).href,
      WORKBOOK,
      ...larger(out),
    ]);
    await until(() => printed.stderr.includes('halted'), 'the first write');
    child.kill(signal);
    await ended;
    const after = snapshot(out);
    assert.equal(
      Object.keys(before).map((name) => after[name]),
      Object.values(before),
    );
    await succeeds(workbook(smallJob(out)));
    assert.equal(readdirSync(out).sort(), Object.keys(before));
  });
}

test('a result never overwrites an input, even through a link', async () => {
  const pace = readFileSync(example('runners/pace.csv'));
  const out = folderWith({ 'leaderboard.csv': pace });
  const link = join(folderWith(), 'pace.csv');
  symlinkSync(join(out, 'leaderboard.csv'), link);
  await refused(
    workbook(['run', 'runners', '--pace', link, '--users', example('runners/users.csv'), '--out', out]),
    'would overwrite the input',
  );
  assert.equal(snapshot(out), { 'leaderboard.csv': String(pace) });
});

test("Spark's folder of a result's name is replaced, and any other folder is not", async () => {
  await succeeds(
    workbook(
      smallJob(
        folderWith({ 'googleplaystore_cleaned/_SUCCESS': '', 'googleplaystore_cleaned/part-0.parquet': '' }),
      ),
    ),
  );
  await refused(
    workbook(smallJob(folderWith({ 'googleplaystore_cleaned/thesis.txt': 'mine' }))),
    'a folder with other files',
  );
});

test('text that a spreadsheet would compute gets an apostrophe and a note, and nothing else does', () => {
  const guarded = ['=1+1', '@home', '+SUM(A1)', '-2+3', '-a\nb'];
  const untouched = [
    '- Free Comics - Comic Apps',
    '+Download 4 Instagram Twitter',
    '-1.5',
    '+Café',
    'a=b',
    -3,
  ];
  const { bytes, notes } = encodeCsv('out.csv', tableOf({ cell: [...guarded, ...untouched, '=last'] }), {
    delimiter: ',',
  });
  assert.equal(parse(bytes).flat().slice(1), [
    ...guarded.map((text) => `'${text}`),
    ...untouched.map(String),
    "'=last",
  ]);
  assert.equal(
    notes.map((note) => note.line),
    [2, 3, 4, 5, 6, 14],
  );
});

test('odd names are ordinary apps: verbatim in Parquet, and harmless in the terminal', async () => {
  const names = ['<script>alert(1)</script>', '=cmd()', '__proto__', 'a"|"b', 'constructor'];
  const [header, , , , row] = readFileSync(savedCopy('clean.csv'), 'utf8').split('\n');
  const rows = names.map((name) => row.replace('Star § Atlas', `"${name.replaceAll('"', '""')}"`));
  const out = folderWith();
  const { stderr } = await succeeds(
    workbook(smallJob(out, fileWith([header, ...rows, '\x1b[2Jshort,row'].join('\n')))),
  );
  assert.equal(
    (await query(`SELECT App FROM ${parquet(join(out, 'googleplaystore_cleaned'))} ORDER BY App`)).map(
      ({ App }) => App,
    ),
    names,
  );
  assert.match(readFileSync(join(out, 'data_notes.csv'), 'utf8'), 'best_apps.csv,3,escaped');
  assert.match(stderr, '\\u001b[2Jshort');
  assert.not.match(stderr, '\x1b');
});

test.run();
