import { existsSync, lstatSync, mkdirSync, readFileSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { PACKAGE_ROOT } from '../host/node/package-root.js';
import { replaceFile } from '../host/node/staging.js';
import { installPythonPackages } from '../host/node/venv.js';
import { kernelSpec } from './kernel-spec.js';

/** For the workspace's scripts, and for an editor. The kernel finds these by itself. */
const CELL_PACKAGES = ['arquero', 'node-fetch', '@types/node'];

/** Makes a workspace ready to run notebooks. What is already done is skipped. */
export async function setUp(workspace: string): Promise<void> {
  await installPythonPackages(workspace, 'jupyter');
  await configureJupyter(workspace);
  linkPackage(workspace, 'dataframe-workbook', PACKAGE_ROOT);
  for (const name of CELL_PACKAGES) linkPackage(workspace, name, findPackage(name, PACKAGE_ROOT));
}

/** Keeps Jupyter's kernels, settings and runtime files inside `.venv`, away from the user's own. */
export function jupyterEnvironment(workspace: string): NodeJS.ProcessEnv {
  const inVenv = (...path: string[]) => join(workspace, '.venv', ...path);
  return {
    ...process.env,
    JUPYTER_PATH: inVenv('share', 'jupyter'),
    JUPYTER_DATA_DIR: inVenv('share', 'jupyter'),
    JUPYTER_CONFIG_DIR: inVenv('etc', 'jupyter'),
    JUPYTER_RUNTIME_DIR: inVenv('runtime'),
    IPYTHONDIR: inVenv('ipython'),
    PYTHONUTF8: '1',
  };
}

async function configureJupyter(workspace: string): Promise<void> {
  const files = {
    'share/jupyter/kernels/tslab/kernel.json': kernelSpec(),
    'share/jupyter/lab/settings/overrides.json': {
      '@jupyterlab/apputils-extension:notification': { fetchNews: 'false' },
    },
    // Or JupyterLab's own scripts would count as ES modules, by the workspace's package.json.
    'package.json': { type: 'commonjs' },
  };
  for (const [name, settings] of Object.entries(files)) {
    const [path, content] = [join(workspace, '.venv', name), JSON.stringify(settings, null, 2)];
    if (!existsSync(path) || readFileSync(path, 'utf8') !== content) await replaceFile(path, content);
  }
}

/** The folder of a package as seen from another folder, by `node_modules` alone. */
export function findPackage(name: string, from: string): string | undefined {
  const searched = createRequire(join(from, 'package.json')).resolve.paths(name) ?? [];
  return searched
    .filter((folder) => from.startsWith(dirname(folder)))
    .map((folder) => join(folder, name))
    .find((folder) => existsSync(folder));
}

/** A checkout has no package of its own name, and a global installation is out of a script's sight. */
function linkPackage(workspace: string, name: string, target: string | undefined): void {
  const link = join(workspace, 'node_modules', name);
  const found = findPackage(name, workspace);
  const isLink = lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink();
  if (!target || (found && realpathSync(found) === realpathSync(target)) || (found === link && !isLink))
    return;
  mkdirSync(dirname(link), { recursive: true });
  if (isLink) rmSync(link);
  symlinkSync(target, link, 'junction');
}
