import type { ColumnTable } from 'arquero';
import { codeView } from '../display/code.js';
import { htmlView, paragraph, tinted } from '../display/html.js';
import { tableBlock } from '../display/table.js';
import type { View } from '../display/view.js';
import { SAMPLE_WARNING, settleData } from '../engine/data.js';
import { mistakesOf } from '../engine/mistake.js';
import { runPlan, type Values } from '../engine/plan.js';
import { readExercise } from '../engine/read-exercise.js';
import type { Task } from '../engine/task.js';
import { InputError } from '../errors.js';
import { feedback } from '../practice/feedback.js';
import { type Grade, grade, TODO, type Trial } from '../practice/grade.js';
import type { Step } from '../table/types.js';
import { tableOfRows } from '../table/workbook-table.js';
import { type ExerciseName, loadExercise } from './registry.js';

/** What a starter returns until you write the answer. */
export const todo = TODO as unknown as ColumnTable;

export interface PracticeSession extends View {
  /** Tries your function, and shows where its result differs from the right one. */
  check(task: string, answer: Step): View & { passed: boolean };
  /** A nudge, or with 2, most of the way. */
  hint(task: string, strength?: 1 | 2): View;
  solution(task: string): View;
  /** The worked example's tables that a task's function gets, to try things on. */
  inputs(task: string): Record<string, ColumnTable>;
  /** How each task stands. */
  progress(): View;
}

/** Starts an exercise's practice tasks. */
export async function practice(name: ExerciseName): Promise<PracticeSession> {
  const exercise = await loadExercise(name);
  if (!exercise.practice) throw new InputError(`${name} has no practice tasks.`);
  const { tasks, awkward } = (await exercise.practice()).practice;
  const { kind } = await settleData([exercise], process.env.WORKBOOK_DATA || 'auto');
  const [loaded, example] = [
    await readExercise(exercise, {}, kind),
    await readExercise(exercise, {}, 'example'),
  ];
  const mistakes = await mistakesOf(exercise);

  const trialOf = (label: string, tables: Values): Trial => ({
    name: label,
    table: runPlan(exercise.plan, { ...tables, ...loaded.settings }),
  });
  const awkwardTrial = trialOf('awkward cases', awkward);
  const trials = [
    trialOf('the worked example', example.tables),
    awkwardTrial,
    {
      name: 'empty tables',
      table: (table: string) =>
        awkwardTrial
          .table(table)
          .filter(() => false)
          .reify(),
    },
    trialOf(`the ${kind} data`, loaded.tables),
  ];
  const grades = new Map<Task, Grade>();
  const taskNamed = (wanted: string): Task => {
    const task = tasks.find((candidate) => candidate.name === wanted);
    if (task) return task;
    throw new InputError(
      `There is no task called ${wanted}. The tasks are ${tasks.map((each) => each.name).join(', ')}.`,
    );
  };

  return {
    ...htmlView(
      ...(kind === 'sample' ? [tinted('amber', paragraph('', SAMPLE_WARNING))] : []),
      paragraph(`${tasks.length} tasks are ready.`, `${exercise.title}:`),
    ),
    check(wanted, answer) {
      const task = taskNamed(wanted);
      const result = grade(task, answer, trials, loaded, mistakes);
      grades.set(task, result);
      return { passed: result === 'passed', ...htmlView(...feedback(task, result, trials)) };
    },
    hint: (wanted, strength = 1) =>
      htmlView(
        tinted(
          'blue',
          paragraph(taskNamed(wanted).hints[strength > 1 ? 1 : 0], `Hint ${strength > 1 ? 2 : 1} of 2:`),
        ),
      ),
    solution: (wanted) => codeView(String(taskNamed(wanted).solution)),
    inputs: (wanted) =>
      Object.fromEntries(
        Object.entries(taskNamed(wanted).takes).map(([parameter, table]) => [
          parameter,
          trials[0].table(table),
        ]),
      ),
    progress() {
      const states = tasks
        .map((task) => grades.get(task) ?? 'not attempted')
        .map((state) => (typeof state === 'string' ? state : 'not yet right'));
      const table = tableOfRows(
        ['task', 'title', 'state'],
        tasks.map((task, at) => [at + 1, task.title, states[at]]),
      );
      const passed = states.filter((state) => state === 'passed').length;
      return htmlView(
        paragraph('', `${passed} of ${tasks.length} tasks passed.`),
        tableBlock(table, { rows: [...tasks.keys()], caption: '' }),
      );
    },
  };
}
