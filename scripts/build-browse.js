// `browse` puts its script into each output, so that it works offline, in a kernel with or without files.
import { readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const licence = readFileSync('node_modules/datatables.net/License.txt', 'utf8');
const { outputFiles } = await build({
  entryPoints: ['src/display/browse/page/main.ts'],
  bundle: true,
  minify: true,
  write: false,
  legalComments: 'none',
  banner: { js: `/* DataTables. ${licence.replace(/\s+/g, ' ')}*/` },
});
writeFileSync(
  'dist/display/browse/script.js',
  `export const SCRIPT = ${JSON.stringify(outputFiles[0].text)};\n`,
);
