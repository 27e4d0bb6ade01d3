import * as fs from 'node:fs';
import { join } from 'node:path';

// A staging folder holds `new/`, and while that is moved into place, `old/` and a journal.
// As long as the journal is there, the move has not happened, and `putBack` undoes what there is of it.

const JOURNAL = 'journal.json';

/** Tells a file from another of its name, and from itself after an edit. A rename does not change it. */
function markOf(path: string): string | undefined {
  const stats = fs.lstatSync(path, { throwIfNoEntry: false, bigint: true });
  return stats && `${stats.size} ${stats.mtimeNs}`;
}

function isFolder(path: string): boolean {
  return fs.lstatSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
}

/** Moves all of `new/` into the folder. If it throws or is killed, `putBack` has to follow. */
export function replaceAll(staging: string, folder: string): void {
  const names = fs.readdirSync(join(staging, 'new'));
  const marks = names.map((name) => [name, markOf(join(staging, 'new', name))]);
  fs.mkdirSync(join(staging, 'old'));
  fs.writeFileSync(join(staging, `${JOURNAL}.part`), JSON.stringify(marks), { flush: names.length > 1 });
  fs.renameSync(join(staging, `${JOURNAL}.part`), join(staging, JOURNAL));
  for (const name of names) {
    const [staged, target, old] = [
      join(staging, 'new', name),
      join(folder, name),
      join(staging, 'old', name),
    ];
    // With a link, a reader finds a whole file at every moment. A rename replaces only a file by a file.
    if (markOf(target) && (isFolder(target) || isFolder(staged) || !linked(target, old)))
      fs.renameSync(target, old);
    fs.renameSync(staged, target);
  }
  fs.unlinkSync(join(staging, JOURNAL));
}

function linked(path: string, link: string): boolean {
  try {
    fs.linkSync(path, link);
    return true;
  } catch {
    return false;
  }
}

/** Undoes an unfinished `replaceAll`. A file that has been edited since then stays. */
export function putBack(staging: string, folder: string): void {
  if (!fs.existsSync(join(staging, JOURNAL))) return;
  for (const [name, mark] of JSON.parse(fs.readFileSync(join(staging, JOURNAL), 'utf8'))) {
    const [staged, target, old] = [
      join(staging, 'new', name),
      join(folder, name),
      join(staging, 'old', name),
    ];
    if (!markOf(staged) && markOf(target) === mark) fs.renameSync(target, staged);
    if (markOf(old) && !markOf(target)) fs.renameSync(old, target);
  }
  fs.unlinkSync(join(staging, JOURNAL));
}
