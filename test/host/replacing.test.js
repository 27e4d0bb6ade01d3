import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { fileWith, folderWith, savedCopy, smallJob, snapshot } from '../support/files.js';
import { refused, run, succeeds, WORKBOOK } from '../support/run.js';

const test = suite('replacing results, all or none');

// One result is new, one is a folder as Spark writes it, and two are files.
const EARLIER = {
  'best_apps.csv': 'earlier best',
  'googleplaystore_cleaned/part-0.parquet': 'earlier part',
  googleplaystore_metrics: 'earlier metrics',
};

/** Runs a job in which `trouble`, a piece of code, runs before each rename with `to` and `count`. */
function withTrouble(trouble, args, more = '') {
  const preload = `import fs from 'node:fs';
    import { syncBuiltinESMExports } from 'node:module';
    const rename = fs.renameSync;
    const fail = (code) => { throw Object.assign(new Error(code), { code, syscall: 'rename' }); };
    let count = 0;
    fs.renameSync = (from, to) => {
      count++;
      try { ${trouble} } catch (error) { throw Object.assign(error, { path: from }); }
      rename(from, to);
    };
    ${more}
    syncBuiltinESMExports();`;
  return run(process.execPath, [
    '--import',
    pathToFileURL(fileWith(preload, 'trouble.mjs')).href,
    WORKBOOK,
    ...args,
  ]);
}

const refusedRun = (out) => refused(withTrouble('', smallJob(out, savedCopy('cut-off.csv'))), 'line 5');

for (const [disk, more] of [
  ['with links', ''],
  ['without links', "fs.linkSync = () => fail('EPERM');"],
]) {
  test(`a result that is held open leaves all of them as they were, on a disk ${disk}`, async () => {
    const out = folderWith(EARLIER);
    const held = JSON.stringify(join(out, 'googleplaystore_metrics'));
    await refused(
      withTrouble(`if ([from, to].includes(${held})) fail('EBUSY');`, smallJob(out), more),
      /replace .*googleplaystore_metrics: another program has it open\. What was there is unchanged/,
    );
    assert.equal(snapshot(out), EARLIER);
    assert.is(readdirSync(out).length, 3);
  });
}

test('after a kill at any rename, the next run brings the earlier results back', async () => {
  let kills = 0;
  for (; ; kills++) {
    const out = folderWith(EARLIER);
    const { status } = await withTrouble(
      `if (count > ${kills}) process.kill(process.pid, 'SIGKILL');`,
      smallJob(out),
    );
    if (status === 0) break;
    await refusedRun(out);
    assert.equal(snapshot(out), EARLIER, `killed after ${kills} renames`);
  }
  assert.ok(kills >= 5);
});

test('a result that was edited after the kill is not undone', async () => {
  const out = folderWith(EARLIER);
  await withTrouble("if (to.endsWith('metrics')) process.kill(process.pid, 'SIGKILL');", smallJob(out));
  writeFileSync(join(out, 'best_apps.csv'), 'my edit');
  await refusedRun(out);
  assert.equal(snapshot(out), { ...EARLIER, 'best_apps.csv': 'my edit' });
});

test('where even putting back fails, the message says so, and the earlier results are kept', async () => {
  const out = folderWith(EARLIER);
  await refused(withTrouble("if (count > 2) fail('EIO');", smallJob(out)), /Only some files.*safe in/);
  await refusedRun(out);
  assert.equal(snapshot(out), EARLIER);
  await succeeds(withTrouble('', smallJob(out)));
});

test.run();
