import { usedColumns } from './column-use.js';
import type { Exam } from './exam.js';

const inCode = (names: string[]) => names.map((name) => `\`${name}\``);

/** A task's own hints, or else two that name what its solution uses. */
export function hintsOf({ task, solved }: Exam): string[] {
  if (task.hints?.length) return task.hints;
  const verbs = inCode(solved.calls.map(({ verb }) => verb).filter((verb) => verb !== 'params'));
  if (verbs.length === 0)
    return ['Our answer is plain JavaScript: `objects()` gives the rows, and `from(rows)` a table.'];
  const columns = inCode([...usedColumns(solved.calls)]);
  return [
    `Our answer ${verbs.length > 1 ? `has ${verbs.length} verbs, and starts with` : 'is one verb,'} ${verbs[0]}.`,
    `Use ${verbs.join(', then ')}.${columns.length > 0 ? ` The columns to work on are ${columns.join(', ')}.` : ''}`,
  ];
}
