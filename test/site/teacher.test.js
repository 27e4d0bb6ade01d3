import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { withChromium } from '../support/chromium.js';
import { folderWith, snapshot } from '../support/files.js';
import { newWorkspace, notebookOf } from '../support/notebooks.js';
import { CLOSED_MIRROR, refused, succeeds, workbook } from '../support/run.js';
import { siteFor } from './built-site.js';
import { CLASSROOM } from './visitor.js';

const all = suite('A teacher’s own site');
const test = withChromium(all);

const ORDERS = 'fruit,kilos\napple,3\nfig,1\napple,5\n';
const PINNED = 'https://data.example/orders.csv';

/** An exercise whose data is at an address, and may not be redistributed. */
const FRUIT = `import { op } from 'arquero';
import { defineExercise, number, properName } from 'dataframe-workbook/authoring';
export default defineExercise({
  published: { 'orders.csv': { url: '${PINNED}', sha256: '${createHash('sha256').update(ORDERS).digest('hex')}' } },
  sample: () => ({ 'orders.csv': 'fruit,kilos\\npear,1\\n' }),
  inputs: { orders: { columns: { fruit: properName, kilos: number } } },
  plan: [{ gives: 'totals', from: ['orders'], step: (orders) => orders.groupby('fruit').rollup({ kilos: op.sum('kilos') }) }],
  results: [{ file: 'totals.csv', table: 'totals', key: ['fruit'] }],
});`;

function write(workspace, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(workspace, path)), { recursive: true });
    writeFileSync(join(workspace, path), content);
  }
}

/** A lesson that has been run, so that the build need not run it. */
function lessonOf(...sources) {
  const notebook = JSON.parse(notebookOf(sources));
  notebook.cells[0].outputs = [{ output_type: 'stream', name: 'stdout', text: 'saved' }];
  return JSON.stringify(notebook);
}

const site = siteFor(
  all,
  async () => {
    const workspace = await newWorkspace({});
    await succeeds(workbook(['new', 'library-loans'], { cwd: workspace }));
    write(workspace, {
      'notebooks/20-first.ipynb': lessonOf("import { load } from 'dataframe-workbook';", "'first edition'"),
      'notebooks/21-second.ipynb': lessonOf("'first edition'"),
      'notebooks/exam.ipynb': lessonOf("'private'"),
      'data/fruit/orders.csv': ORDERS,
      'exercises/fruit/index.ts': FRUIT,
      'exercises/fruit/.env': 'private',
      'exercises/broken/index.ts': 'export default {',
      'exercises/needs-node/index.ts': `import 'node:fs';\n${FRUIT}`,
    });
    return workspace;
  },
  { env: CLOSED_MIRROR },
);

test('it leaves out broken exercises with a warning, and all that is private or may not be passed on', () => {
  assert.match(site.built.stderr, /broken.index\.ts, line 1/);
  assert.match(site.built.stderr, /needs-node\/index\.ts: line 1 imports node:fs/);
  const files = readdirSync(site.folder, { recursive: true });
  assert.equal(
    files.filter((path) => /exam\.ipynb|\.env$|orders\.csv/.test(path)),
    [],
  );
  assert.not.match(readFileSync(join(site.folder, 'site.json'), 'utf8'), site.workspace);
});

test('the lesson and the practice of an own exercise run, on a server without HTTPS', async () => {
  const root = new URL(site.server.root.href.replace('127.0.0.1', CLASSROOM));
  const visitor = await site.visit({}, root);
  await visitor.goTo('01-library-loans.html');
  await visitor.page.locator('main table').first().waitFor();
  await visitor.page.getByRole('link', { name: 'Run this lesson' }).first().click();
  await visitor.idle();
  assert.is(await visitor.page.evaluate(() => isSecureContext), false);
  await visitor.runAll();
  const cells = (await visitor.downloadNotebook()).cells.filter((cell) => cell.cell_type === 'code');
  assert.equal(
    cells.flatMap(({ outputs }) => outputs).filter((output) => output.ename),
    [],
  );
  assert.ok(cells.at(-1).execution_count);

  await visitor.open('notebooks/practice/library-loans.ipynb');
  await visitor.run(0);
  const chain = "groupby('bookId').rollup({ loans: op.count(), late: op.sum('late') })";
  await visitor.run(1, `check('countLoans', (marked: ColumnTable) => marked.${chain})`);
  await visitor.sees(1, '✓ Passed');
  assert.equal(visitor.foreignRequests, []);
});

test('data that the site may not hold is fetched from its address and checked, or else the sample stands in', async () => {
  const visitor = await site.visit({}, new URL(site.server.root.href.replace('127.0.0.1', CLASSROOM)));
  const loaded = async (name, heading) => {
    await visitor.run(1, `await load('${name}')`);
    return visitor.sees(1, heading);
  };
  let body = `${ORDERS}kiwi,1\n`;
  await visitor.context.route(PINNED, (route) =>
    route.fulfill({ body, headers: { 'access-control-allow-origin': '*' } }),
  );
  await visitor.open('notebooks/20-first.ipynb');
  await visitor.run(0);
  assert.match(await loaded('fruit', 'generated sample'), 'orders 1 row');
  body = ORDERS;
  assert.match(await loaded('fruit', "The exercise's data"), 'orders 3 rows');
  await loaded('runners', 'generated sample');
  await loaded('needs-node', 'imports node:fs');
  const others = visitor.foreignRequests.filter((url) => url !== PINNED);
  assert.ok(others.length > 0);
  for (const url of others)
    assert.match(url, /^https:\/\/raw\.githubusercontent\.com\/Qiox\/[^/]+\/[\da-f]{40}\//);
});

test('the checker never judges a solution against the sample, and takes the inputs from the visitor', async () => {
  const visitor = await site.visit();
  const { page } = visitor;
  const folder = folderWith({ 'totals.csv': 'fruit,kilos\napple,8\nfig,1\n', 'orders.csv': ORDERS });
  await visitor.goTo('check.html');
  await page.waitForSelector('[data-exercise]:not([hidden])');
  await page.getByLabel('Exercise').selectOption('fruit');
  await page.setInputFiles('#files', join(folder, 'totals.csv'));
  await page.getByRole('alert').getByText(`Could not download ${PINNED}`).waitFor();
  await page.setInputFiles('[data-exercise=fruit] input', join(folder, 'orders.csv'));
  await page.setInputFiles('#files', join(folder, 'totals.csv'));
  await page.getByRole('status').getByText('Correct.').waitFor();
});

test('a newer build keeps an edited notebook and offers its own, and renews one that was only run', async () => {
  const visitor = await site.visit();
  await visitor.open('notebooks/21-second.ipynb');
  await visitor.run(0);
  await visitor.sees(0, 'first edition');
  await visitor.saved();
  await visitor.open('notebooks/20-first.ipynb');
  await visitor.run(1, "'my answer'");
  await visitor.sees(1, 'my answer');
  await visitor.saved();

  rmSync(join(site.workspace, 'notebooks/01-library-loans.ipynb'));
  const steps = join(site.workspace, 'exercises/library-loans/steps.ts');
  write(site.workspace, {
    'notebooks/20-first.ipynb': lessonOf("import { load } from 'dataframe-workbook';", "'second edition'"),
    'notebooks/21-second.ipynb': lessonOf("'second edition'"),
    'exercises/library-loans/steps.ts': `${readFileSync(steps)}\n// Edited, so that the scripts differ too.\n`,
    'outputs/site/CNAME': 'data.example',
  });
  await succeeds(site.build());
  assert.equal(
    ['CNAME', '01-library-loans.html'].map((name) => existsSync(join(site.folder, name))),
    [true, false],
  );

  await visitor.page.reload();
  await visitor.sees(1, 'my answer');
  await visitor.screenshot('newer');
  await visitor.page.getByRole('button', { name: 'Open it, and keep mine as a copy' }).click();
  await visitor.cell(1).getByText('second edition').waitFor();
  await visitor.saved();
  await visitor.open('notebooks/20-first-mine.ipynb');
  await visitor.sees(1, 'my answer');
  await visitor.open('notebooks/21-second.ipynb');
  await visitor.run(0);
  await visitor.sees(0, 'second edition');
});

test('it replaces no file that it did not write', async () => {
  const out = folderWith({ 'index.html': 'my home page', 'data/marks.csv': 'mine' });
  const before = snapshot(out);
  await refused(site.build('--out', out), /would replace your data, index\.html/);
  assert.equal(snapshot(out), before);
});

all.run();
