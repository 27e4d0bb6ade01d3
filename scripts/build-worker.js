// The thread that reads the second half of a file is ready sooner as one CommonJS file.
import { rmSync } from 'node:fs';
import { build } from 'esbuild';

const WORKER = 'dist/host/node/second-half-worker';

await build({
  entryPoints: [`${WORKER}.js`],
  outfile: `${WORKER}.cjs`,
  bundle: true,
  platform: 'node',
  target: 'node20',
  define: { 'import.meta.url': '__filename' },
});
rmSync(`${WORKER}.js`);
