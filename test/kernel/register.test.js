import { join } from 'node:path';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { venvPython } from '../../dist/host/node/venv.js';
import { folderWith, ROOT, snapshot } from '../support/files.js';
import { refused, run, succeeds, workbook } from '../support/run.js';

const test = suite('workbook kernel');

const RUN_A_CELL = `
from jupyter_client.manager import start_new_kernel
manager, client = start_new_kernel(kernel_name="tslab")
print(manager.kernel_spec.resource_dir)
client.execute_interactive("import { table } from 'arquero'; console.log(table({ a: [1, 2] }).numRows())")
manager.shutdown_kernel()`;

test('a Jupyter that knows nothing of the workbook finds the kernel, until it is removed', async () => {
  const home = folderWith();
  const unset = { JUPYTER_DATA_DIR: undefined, JUPYTER_PATH: undefined, XDG_DATA_HOME: undefined };
  const options = { cwd: folderWith(), env: { ...unset, HOME: home, JUPYTER_PREFER_ENV_PATH: '0' } };
  await succeeds(workbook(['kernel'], options));
  await succeeds(workbook(['kernel'], options));
  const { stdout } = await succeeds(run(venvPython(ROOT), ['-c', RUN_A_CELL], options));
  const [found, printed] = stdout.split('\n');
  assert.ok(found.startsWith(home), found);
  assert.is(printed, '2');

  await succeeds(workbook(['kernel', '--remove'], options));
  assert.equal(
    Object.keys(snapshot(home)).filter((path) => path.includes('tslab')),
    [],
  );
  assert.match((await succeeds(workbook(['kernel', '--remove'], options))).stdout, 'No kernel is registered');
});

test('another tslab is never lost', async () => {
  const theirs = {
    'kernels/tslab/kernel.json': '{"argv": ["tslab"]}',
    'kernels/tslab/logo-32x32.png': 'logo',
  };
  const folder = folderWith(theirs);
  const options = { env: { JUPYTER_DATA_DIR: folder } };
  await refused(workbook(['kernel'], options), /another kernel named tslab.*--force/);
  await succeeds(workbook(['kernel', '--remove'], options));
  assert.equal(snapshot(folder), theirs);

  for (let n = 0; n < 2; n++) await succeeds(workbook(['kernel', '--force'], options));
  assert.match(snapshot(folder)['kernels/tslab/kernel.json'], join('dist', 'kernel', 'main.js'));
  await succeeds(workbook(['kernel', '--remove'], options));
  assert.equal(snapshot(folder), theirs);
});

test('a folder that cannot be written is named', async () => {
  const env = { JUPYTER_DATA_DIR: join(folderWith({ file: '' }), 'file') };
  await refused(workbook(['kernel'], { env }), /Could not .*kernels.tslab/);
});

test.run();
