import { execFile } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { installPythonPackages, venvPython } from '../../dist/host/node/venv.js';
import { jupyterEnvironment, setUp } from '../../dist/jupyter/setup.js';
import { folderWith, ROOT } from '../support/files.js';
import { textOf } from './cell-suite.js';
import { startKernel } from './driver.js';

const test = suite('Jupyter’s protocol');
let kernel;
const execute = (code, options) => kernel.request('execute', { code, stop_on_error: false }, options);

test.before(async () => {
  kernel = await startKernel();
});
test.after(() => kernel.stop());

test('jupyter_kernel_test passes, with nothing skipped', async () => {
  await setUp(ROOT);
  await installPythonPackages(ROOT, 'test');
  const { stderr } = await promisify(execFile)(
    venvPython(ROOT),
    ['-B', join(ROOT, 'test/kernel/protocol.py')],
    {
      cwd: folderWith(),
      env: { ...jupyterEnvironment(ROOT), FORCE_COLOR: undefined },
    },
  );
  assert.match(stderr, /Ran 12 tests.*\n\nOK\n$/);
});

test('the versions are those of tslab and of its compiler', async () => {
  const require = createRequire(import.meta.resolve('tslab'));
  const { reply } = await kernel.request('kernel_info', {});
  assert.is(reply.implementation_version, require('../package.json').version);
  assert.is(reply.language_info.version, require('@tslab/typescript-for-tslab/package.json').version);
});

const ENDLESS = [
  'while (true) {}',
  'await null; while (true) {}',
  'while (true) await null;',
  'for await (const n of [1]) while (true) {}',
  'await new Promise(() => {});',
];
for (const loop of ENDLESS) {
  test(`interrupt_request stops "${loop}", and the cell keeps what it had set`, async () => {
    let interrupting;
    const onOutput = ({ type }) => {
      if (type === 'stream') interrupting = kernel.request('interrupt', {}, { channel: 'control' });
    };
    const { reply } = await execute(`const kept = ${loop.length}; console.log('started'); ${loop}`, {
      onOutput,
    });
    assert.is(reply.ename, 'Interrupted');
    assert.equal((await interrupting).reply, { status: 'ok' });
    assert.is(textOf(await execute('kept')), String(loop.length));
  });
}

test('after an error, the cells that were already sent are not run', async () => {
  const codes = ['await new Promise((_, fail) => setTimeout(fail, 500))', 'const skipped = 1'];
  const answers = await Promise.all(codes.map((code) => kernel.request('execute', { code })));
  assert.equal(
    answers.map(({ reply }) => reply.status),
    ['error', 'aborted'],
  );
  assert.match(textOf(await execute('skipped')), 'Cannot find name');
});

test('thousands of displays all arrive, in order', async () => {
  const { outputs } = await execute(
    "import { display } from 'tslab';\nfor (let n = 0; n < 5000; n++) display.text(String(n));",
  );
  assert.equal(textOf({ outputs }).split('\n').map(Number), [...Array(5000).keys()]);
});

test('shutdown ends a busy kernel cleanly, and says whether it is for a restart', async () => {
  const { reply } = await new Promise((resolve) => {
    const onOutput = ({ type }) =>
      type === 'stream' && resolve(kernel.request('shutdown', { restart: true }, { channel: 'control' }));
    execute("setInterval(() => {}, 1000); console.log('started'); while (true) {}", { onOutput });
  });
  assert.equal(reply, { status: 'ok', restart: true });
  assert.equal(await kernel.ended, [0, null]);
});

test.run();
