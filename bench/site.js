// Measures the site on loopback with an empty cache: what it takes to run the first cell of lesson 0, and
// lesson 3 beside tslab. It has the tests' server and browser.
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { gzipSync } from 'node:zlib';
import { serve } from '../test/site/static-server.js';
import { launch, newVisitor } from '../test/site/visitor.js';
import { newWorkspace } from '../test/support/notebooks.js';
import { start, succeeds, until, WORKBOOK, workbook } from '../test/support/run.js';

const [FIRST_LESSON, LONG_LESSON] = ['notebooks/00-start-here.ipynb', 'notebooks/03-play-store.ipynb'];
const { rounds } = parseArgs({ options: { rounds: { type: 'string', default: '5' } } }).values;

const compressed = new Map();
function gzipped(file) {
  if (!compressed.has(file)) compressed.set(file, gzipSync(readFileSync(file)));
  return compressed.get(file);
}

async function firstCell(server, browser) {
  const visitor = await newVisitor(browser, server.root);
  server.requests.length = 0;
  const began = performance.now();
  await visitor.open(FIRST_LESSON);
  await visitor.untilRun(() => visitor.run(0));
  const seconds = (performance.now() - began) / 1000;
  const megabytes = server.requests.reduce((sum, { bytes }) => sum + bytes, 0) / 1e6;
  await visitor.context.close();
  return { seconds, megabytes, requests: server.requests.length };
}

/** From "Run All Cells" in a new kernel to the end of the last cell, with its outputs drawn. */
async function wholeLesson(browser, address) {
  const visitor = await newVisitor(browser, address);
  await visitor.goTo(address);
  await visitor.idle();
  await visitor.menu('Edit', 'Clear Outputs of All Cells');
  const seconds = await visitor.runAll();
  const last = await visitor.notebook.locator('.jp-CodeCell .jp-InputPrompt').last().textContent();
  if (!/\d/.test(last) || (await visitor.notebook.locator('[data-mime-type$=error]').count()) > 0)
    throw new Error(`The lesson did not run to its end at ${address.origin}.`);
  await visitor.context.close();
  return seconds;
}

async function inJupyterLab(browser, cwd) {
  const env = { JUPYTERLAB_WORKSPACES_DIR: join(cwd, 'lab'), JUPYTERLAB_SETTINGS_DIR: join(cwd, 'lab') };
  const lab = start(process.execPath, [WORKBOOK, 'lab', '--data', 'published', '--no-browser'], { cwd, env });
  try {
    const printed = () => /http:\/\/127\.0\.0\.1:\d+\/\S*token=\w+/.exec(lab.printed.stderr)?.[0];
    const { origin, search } = new URL(await until(printed, 'JupyterLab'));
    return await wholeLesson(browser, new URL(`${origin}/lab/tree/${LONG_LESSON}${search}&reset`));
  } finally {
    lab.child.kill();
    await lab.ended;
  }
}

// An empty mirror means the published addresses.
process.env.WORKBOOK_DATA_MIRROR ??= '';
const cwd = await newWorkspace();
await succeeds(workbook(['site'], { cwd }));
const [server, browser] = await Promise.all([serve(join(cwd, 'outputs/site'), gzipped), launch()]);
const measured = [];
try {
  // The first round has the server compress its files.
  for (let round = 0; round <= Number(rounds); round++) {
    const first = await firstCell(server, browser);
    const site = await wholeLesson(browser, new URL(`lite/lab/index.html?path=${LONG_LESSON}`, server.root));
    const tslab = await inJupyterLab(browser, cwd);
    if (round > 0) measured.push({ ...first, site, tslab, ratio: site / tslab });
  }
  const median = (name, decimals) =>
    measured
      .map((round) => round[name])
      .sort((a, b) => a - b)
      [measured.length >> 1].toFixed(decimals);
  console.log(`${cpus().length} cores of ${cpus()[0].model}, Chromium ${browser.version()}, median of ${rounds}

| Measure | |
| --- | --: |
| Fetched until the first cell of lesson 0 has run, gzipped | ${median('megabytes', 2)} MB in ${median('requests', 0)} requests |
| From opening the link until then | ${median('seconds', 1)} s |
| Lesson 3 in the site | ${median('site', 1)} s |
| Lesson 3 in JupyterLab on tslab | ${median('tslab', 1)} s |
| Ratio within a round | ${median('ratio', 2)} |`);
} finally {
  await browser.close();
  server.stop();
}
