import { join } from 'node:path';
import type { Command } from 'commander';
import { requireWorkspace } from '../host/node/workspace.js';
import { printable } from '../text.js';
import { withExample } from './exercise-options.js';

export function addSiteCommand(program: Command): void {
  withExample(program.command('site'), 'site --out public')
    .description('write the whole workbook as static files, which run in a browser with nothing to install')
    .option('--out <folder>', 'where to write them (default: outputs/site)')
    .option('--include-data', 'for a private server: also hold the data that may not be redistributed')
    .action(async ({ out: given, includeData }) => {
      const workspace = requireWorkspace();
      const out = given ?? join(workspace, 'outputs', 'site');
      const [{ setUp }, { buildSite }] = await Promise.all([
        import('../jupyter/setup.js'),
        import('../site/build-site.js'),
      ]);
      await setUp(workspace);
      await buildSite(workspace, { out, includeData });
      const shown = printable(given ?? 'outputs/site');
      console.log(`The site is in ${shown}. Any web server can serve it. To try it:`);
      console.log(`  python3 -m http.server --bind 127.0.0.1 --directory ${JSON.stringify(shown)}`);
      if (includeData)
        console.error('It holds data that may not be redistributed. Keep it on a private server.');
    });
}
