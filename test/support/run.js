import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import * as assert from 'uvu/assert';
import { ROOT } from './files.js';

export const WORKBOOK = join(ROOT, 'dist/cli/main.js');
/** Nothing listens on port 1, so a download from here fails at once and never leaves the machine. */
export const CLOSED_MIRROR = { WORKBOOK_DATA_MIRROR: 'http://127.0.0.1:1', no_proxy: '127.0.0.1' };

/** Starts a program. `ended` gives its status and all that it printed. */
export function start(command, args, { env, ...options } = {}) {
  const child = spawn(command, args, {
    cwd: ROOT,
    ...options,
    env: { ...CLOSED_MIRROR, ...process.env, FORCE_COLOR: undefined, ...env },
  });
  const printed = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      printed[name] += text;
    });
  }
  return { child, printed, ended: once(child, 'close').then(([status]) => ({ status, ...printed })) };
}

export const run = (...args) => start(...args).ended;
export const workbook = (args, options) => run(process.execPath, [WORKBOOK, ...args], options);

export async function succeeds(running) {
  const result = await running;
  assert.is(result.status, 0, result.stderr + result.stdout);
  return result;
}

export async function refused(running, message) {
  const { status, stderr } = await running;
  assert.is(status, 2, stderr);
  assert.match(stderr, message);
  assert.not.match(stderr, /^\s+at .*:\d+/m);
}

export async function rejects(promise, message) {
  const error = await promise.then(
    () => assert.unreachable('It was not refused.'),
    (thrown) => thrown,
  );
  assert.is(error.name, 'InputError', error.stack);
  assert.match(error.message, message);
}

/** Waits for a condition. The limit only keeps a broken test from hanging. */
export async function until(condition, what, pause = 50) {
  for (const deadline = Date.now() + 180_000; Date.now() < deadline; await sleep(pause)) {
    const result = await condition();
    if (result) return result;
  }
  throw new Error(`Gave up waiting for ${what}.`);
}

export async function withEnvironment(variables, action) {
  const before = { ...process.env };
  Object.assign(process.env, variables);
  try {
    return await action();
  } finally {
    for (const name of Object.keys(variables)) delete process.env[name];
    Object.assign(process.env, before);
  }
}
