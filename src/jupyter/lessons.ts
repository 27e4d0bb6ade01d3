import { readdirSync } from 'node:fs';
import { join } from 'node:path';

/** The numbered notebooks, in order and without their extension. Copies and scratch notebooks don't count. */
export function lessonsOf(workspace: string): string[] {
  return readdirSync(join(workspace, 'notebooks'))
    .filter((name) => /^\d\d-.*\.ipynb$/.test(name) && !/-Copy\d+\.ipynb$/.test(name))
    .map((name) => name.slice(0, -'.ipynb'.length))
    .sort();
}
