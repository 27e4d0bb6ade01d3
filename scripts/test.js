// Runs uvu's test files, each in a process of its own and several at once, and adds up their counts.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { globSync } from 'tinyglobby';

// These start first, so that no core is idle at the end.
const SLOW = /site|browser|published|jupyter|released|engines/;
const MOST_AT_ONCE = 4;

const waiting = globSync(process.argv.slice(2)).sort();
waiting.sort((a, b) => SLOW.test(b) - SLOW.test(a));
const counts = { Total: 0, Passed: 0, Skipped: 0 };

async function runFile(file) {
  const began = performance.now();
  const child = spawn(process.execPath, [file], {
    stdio: ['ignore', 'pipe', 'pipe'],
    env: { ...process.env, NO_COLOR: '1', FORCE_COLOR: undefined },
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => {
      output += text;
    });
  }
  const [status] = await once(child, 'close');
  const count = (label) => Number(new RegExp(`^ +${label}: +(\\d+)`, 'm').exec(output)?.[1] ?? 0);
  for (const label of Object.keys(counts)) counts[label] += count(label);
  // A file that breaks outside its tests counts as one that failed.
  if ((status !== 0 || count('Total') === 0) && count('Total') === count('Passed')) counts.Total++;
  const seconds = Math.round((performance.now() - began) / 1000);
  console.log(
    `${file} (${seconds} s)\n${output.replace(/^ +(Total|Passed|Skipped|Duration):.*\n/gm, '').trimEnd()}\n`,
  );
}

async function work() {
  for (let file = waiting.shift(); file; file = waiting.shift()) await runFile(file);
}

await Promise.all(Array.from({ length: Math.min(MOST_AT_ONCE, availableParallelism()) }, work));
for (const [label, count] of Object.entries(counts)) console.log(`  ${label}: ${count}`);
process.exitCode = counts.Total > 0 && counts.Passed === counts.Total ? 0 : 1;
