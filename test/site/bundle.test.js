import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { withChromium } from '../support/chromium.js';
import { folderWith, ROOT } from '../support/files.js';
import { serve } from './static-server.js';
import { launch, newVisitor } from './visitor.js';

const all = suite('The library in a browser');

// The sample needs no file, so this is all that a page has to do.
const PAGE_SCRIPT = `
  import { op } from 'arquero';
  import { checkFolder, load, practice, save, solve } from './dist/index.js';
  import { RENDER } from './dist/display/view.js';
  export * from './dist/authoring.js';

  export async function grade() {
    const { check } = await practice('runners');
    const answers = [
      (pace) => pace.groupby('userid').rollup({ total_time: op.sum('total_time'), distance: op.sum('distance') }),
      (pace) => pace.groupby('userid').rollup({ total_time: op.max('total_time'), distance: op.sum('distance') }),
    ];
    const texts = [];
    for (const answer of answers) texts.push((await (await check('addUpRuns', answer))[RENDER]())['text/plain']);
    return texts;
  }

  export async function checkSolutions() {
    const data = await load('playstore');
    const { bestApps, cleaned, df_1, df_3, df_4 } = solve(data);
    const results = { 'best_apps.csv': bestApps, googleplaystore_cleaned: cleaned, googleplaystore_metrics: df_4 };
    await save(data, results, 'right');
    await save(data, { ...results, googleplaystore_cleaned: df_3.join(df_1, 'App') }, 'wrong');
    const reports = [await checkFolder(data, 'right'), await checkFolder(data, 'wrong')];
    return reports.map(({ correct, findings }) => ({ correct, ids: findings.map(({ id }) => id) }));
  }`;

withChromium(all)(
  'it bundles with no shim for Node, and then grades a task and checks a solution',
  async () => {
    const folder = folderWith({ 'index.html': '<title>Empty</title>' });
    const { metafile } = await build({
      stdin: { contents: PAGE_SCRIPT, resolveDir: ROOT },
      outfile: join(folder, 'workbook.js'),
      bundle: true,
      format: 'esm',
      platform: 'browser',
      keepNames: true,
      metafile: true,
      logLevel: 'silent',
    });
    const standIns = /host\/node|node_modules\/(buffer|events|process|stream|util|[\w-]*browserify)\//;
    assert.equal(
      Object.keys(metafile.inputs).filter((path) => standIns.test(path)),
      [],
    );
    const wasm = 'parquet_wasm_bg.wasm';
    copyFileSync(join(ROOT, 'node_modules/parquet-wasm/esm', wasm), join(folder, wasm));

    const [server, browser] = await Promise.all([serve(folder), launch()]);
    try {
      const visitor = await newVisitor(browser, server.root);
      await visitor.goTo('index.html');
      const call = (name) =>
        visitor.page.evaluate(async (name) => (await import('./workbook.js'))[name](), name);
      const [right, wrong] = await call('grade');
      assert.match(right, '✓ Passed');
      assert.not.match(wrong, '✓ Passed');
      assert.match(wrong, 'total_time');
      const [correct, innerJoin] = await call('checkSolutions');
      assert.equal(correct, { correct: true, ids: [] });
      assert.ok(!innerJoin.correct && innerJoin.ids.includes('inner-join'), innerJoin.ids.join());
    } finally {
      await browser.close();
      server.stop();
    }
  },
);

all.run();
