import { spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';

const require = createRequire(import.meta.url);

function run(tool, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [require.resolve(tool), ...args], {
    encoding: 'utf8',
  });
  if (status === 0) return;
  console.error(stdout + stderr);
  process.exit(1);
}

rmSync('dist', { recursive: true, force: true });
run('typescript/bin/tsc');
await import('./build-kernel.js');

// The lessons print steps from the functions that run, and tsc does not keep their line breaks.
run(
  '@biomejs/biome/bin/biome',
  'format',
  '--write',
  '--config-path=scripts/steps-format.json',
  '--reporter=summary',
  'dist/exercises',
);

// Arquero and Arrow are hundreds of small modules, and loading them one by one takes longer than a job.
// So the command is a bundle. The library that notebooks import is not.
const BUNDLED = [
  'arquero',
  '@uwdata/flechette',
  'acorn',
  'apache-arrow',
  'flatbuffers',
  'tslib',
  'commander',
];
const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
rmSync('dist/cli', { recursive: true });
await build({
  entryPoints: ['src/cli/main.ts'],
  outdir: 'dist/cli',
  bundle: true,
  splitting: true,
  keepNames: true,
  minifyWhitespace: true,
  platform: 'node',
  format: 'esm',
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
});
const licences = BUNDLED.flatMap((name) =>
  readdirSync(`node_modules/${name}`)
    .filter((file) => /^(LICENSE|NOTICE)/.test(file))
    .map((file) => `${name}\n\n${readFileSync(`node_modules/${name}/${file}`, 'utf8')}`),
);
writeFileSync('dist/cli/LICENSES.txt', licences.join('\n\n'));
chmodSync('dist/cli/main.js', 0o755);
