import * as fs from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { causeOf, InputError } from '../../errors.js';

const STAGING = /^\.writing-(\d+)-/;

/**
 * Lets `fill` write files into a hidden folder inside `folder`, and moves them into place once it has
 * finished. Whatever stops it earlier leaves the folder's files as they were.
 */
export async function writeAside(
  folder: string,
  fill: (staging: string) => void | Promise<void>,
): Promise<void> {
  let staging: string | undefined;
  try {
    fs.mkdirSync(folder, { recursive: true });
    removeAbandoned(folder);
    staging = fs.mkdtempSync(join(folder, `.writing-${process.pid}-`));
    await fill(staging);
    for (const name of fs.readdirSync(staging)) moveIntoPlace(join(staging, name), join(folder, name));
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).syscall) throw error;
    throw new InputError(`Could not write to ${folder}: ${causeOf(error)}. What was there is unchanged.`);
  } finally {
    if (staging) fs.rmSync(staging, { recursive: true, force: true });
  }
}

/** Writes a file and waits for the disk, so that a full one is noticed before anything is replaced. */
export function writeDurably(path: string, content: string | Uint8Array): void {
  fs.writeFileSync(path, content, { flush: true });
}

/** Replaces one file, whole or not at all. */
export function replaceFile(path: string, content: string | Uint8Array): Promise<void> {
  return writeAside(dirname(path), (staging) => writeDurably(join(staging, basename(path)), content));
}

/** Refuses results that would replace one of the inputs, or a folder that Spark did not write. */
export function assertReplaceable(folder: string, names: string[], inputs: string[]): void {
  const existing = inputs.filter((input) => fs.existsSync(input));
  for (const target of names.map((name) => join(folder, name)).filter((path) => fs.existsSync(path))) {
    const stats = fs.statSync(target);
    const input = existing.find((path) => {
      const { ino, dev } = fs.statSync(path);
      return (
        (ino === stats.ino && dev === stats.dev) ||
        fs.realpathSync(path).startsWith(fs.realpathSync(target) + sep)
      );
    });
    if (input)
      throw new InputError(`The result ${target} would overwrite the input ${input}. Choose another --out.`);
    if (stats.isDirectory() && !fs.readdirSync(target).every((name) => /^\.?(part-|_SUCCESS)/.test(name))) {
      throw new InputError(`${target} is a folder with other files in it. Move it, or choose another --out.`);
    }
  }
}

function moveIntoPlace(staged: string, target: string): void {
  const isFolder = (path: string) => fs.lstatSync(path).isDirectory();
  // A rename replaces only a file by a file. Anything else first leaves, into the staging folder.
  if (fs.existsSync(target) && (isFolder(target) || isFolder(staged)))
    fs.renameSync(target, `${staged}.replaced`);
  fs.renameSync(staged, target);
}

/** Removes what a killed process left. */
function removeAbandoned(folder: string): void {
  for (const name of fs.readdirSync(folder)) {
    const pid = STAGING.exec(name)?.[1];
    if (pid && !isRunning(Number(pid))) fs.rmSync(join(folder, name), { recursive: true, force: true });
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

export function writeFiles(
  folder: string,
  files: [name: string, content: Uint8Array | string][],
  inputs: string[] = [],
): Promise<void> {
  assertReplaceable(
    folder,
    files.map(([name]) => name),
    inputs,
  );
  return writeAside(folder, (staging) => {
    for (const [name, content] of files) writeDurably(join(staging, name), content);
  });
}
