import { adviceFor } from '../advice/error-advice.js';
import { firstRows } from '../display/cells.js';
import { type Block, folded, paragraph, sideBySide, stack, tinted } from '../display/html.js';
import { tableBlock } from '../display/table.js';
import type { Task } from '../engine/task.js';
import type { Grade, Trial } from './grade.js';

const STARTER_ROWS = 4;
const INPUT_ROWS = 20;

/** A task's inputs side by side, each under the name of its parameter. */
function inputsBlock(task: Task, trial: Trial, limit: number): Block {
  const tables = Object.entries(task.takes).map(([parameter, name]) => {
    const table = trial.table(name);
    return stack([paragraph('', parameter), tableBlock(table, { rows: firstRows(table, limit) })]);
  });
  return sideBySide(...tables);
}

export function feedback(task: Task, grade: Grade, trials: Trial[]): Block[] {
  if (grade === 'passed') {
    return [
      tinted(
        'green',
        paragraph(
          `\`${task.name}\` is right on ${trials.map((trial) => trial.name).join(', on ')}.`,
          '✓ Passed.',
        ),
      ),
    ];
  }
  if (grade === 'not attempted') {
    return [
      paragraph(
        `\`${task.name}\` is not attempted. Replace \`todo\` with your answer, and run the cell again. It gets:`,
        '○',
      ),
      inputsBlock(task, trials[0], STARTER_ROWS),
    ];
  }
  const { trial, problems, error, rows, causes } = grade;
  const advice = error && adviceFor(error);
  const what =
    error === undefined ? problems.join(' ') : `Your function threw an error: ${error.split('\n')[0]}`;
  return [
    tinted(
      'red',
      paragraph(what, `✕ Not yet, on ${trial.name}.`),
      ...(advice ? [paragraph(advice, 'What to do:')] : []),
      ...causes.map(([id, cause]) =>
        paragraph(
          `${cause.what}${cause.severity === 'reading' ? ' That is a fair reading, but this task asks for the other.' : ''}`,
          `${id}:`,
        ),
      ),
    ),
    ...(rows ? [rows] : []),
    folded('The input that it was given', inputsBlock(task, trial, INPUT_ROWS)),
    paragraph(
      `For help, run \`hint('${task.name}')\`, then \`hint('${task.name}', 2)\`, or \`solution('${task.name}')\`.`,
    ),
  ];
}
