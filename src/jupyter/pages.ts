import { copyFileSync, existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../errors.js';
import { PACKAGE_ROOT } from '../host/node/package-root.js';
import { lastLines, runProgram } from '../host/node/process.js';
import { writeAside } from '../host/node/staging.js';
import { pythonFile, venvPython } from '../host/node/venv.js';
import { findPackage, jupyterEnvironment } from './setup.js';

/** Writes `outputs/html`: an index, and a page and slides for each executed lesson. They need no network. */
export async function writePages(workspace: string, lessons: string[]): Promise<void> {
  const folder = join(workspace, 'outputs', 'html');
  const notebooks = lessons.map((lesson) => join(workspace, 'outputs', 'notebooks', `${lesson}.ipynb`));
  const templates = readdirSync(pythonFile('templates')).map((name) => pythonFile(`templates/${name}`));
  const pages = [
    'index.html',
    'reveal.js',
    'reveal.css',
    ...lessons.flatMap((lesson) => [`${lesson}.html`, `${lesson}.slides.html`]),
  ];
  const modified = (path: string) => (existsSync(path) ? statSync(path).mtimeMs : 0);
  const newestInput = Math.max(...[...notebooks, ...templates, pythonFile('export.py')].map(modified));
  if (pages.every((page) => modified(join(folder, page)) > newestInput)) return;

  console.error('Writing the pages and slides');
  await writeAside(folder, async (staging) => {
    const env = jupyterEnvironment(workspace);
    const { status, output } = await runProgram(
      venvPython(workspace),
      [pythonFile('export.py'), staging, ...notebooks],
      { env },
    );
    if (status !== 0) throw new InputError(`nbconvert could not write the pages:\n${lastLines(output, 5)}`);
    const reveal = join(findPackage('reveal.js', PACKAGE_ROOT) ?? '', 'dist');
    for (const name of ['reveal.js', 'reveal.css']) copyFileSync(join(reveal, name), join(staging, name));
  });
}
