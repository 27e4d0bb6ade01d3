import { join } from 'node:path';
import type { ColumnTable } from 'arquero';
import { type Command, Option } from 'commander';
import { firstRows } from '../display/cells.js';
import { tableBlock } from '../display/table.js';
import { completeResult } from '../engine/declaration/results.js';
import type { Exercise } from '../engine/exercise.js';
import { runPlan, runPlanFor } from '../engine/plan.js';
import { type Choices, readExercise } from '../engine/read-exercise.js';
import { writeResults } from '../engine/results.js';
import { InputError } from '../errors.js';
import { NOTES_FILE, summarizeNotes } from '../formats/notes.js';
import { NO_PROGRESS } from '../host/host.js';
import { progressBar } from '../host/node/progress.js';
import { counted, printable } from '../text.js';
import { addExerciseCommands } from './exercise-commands.js';
import { addInputOptions, choicesOf, withExample } from './exercise-options.js';

const PRINTED_ROWS = 100;
const MANY_ROWS = 1_000_000;

export function addRunCommand(program: Command): void {
  const run = program.command('run').description('run an exercise without Jupyter, and write its results');
  withExample(run, 'run playstore --apps my-apps.csv --out results');
  addExerciseCommands(run, (command, exercise) => {
    addInputOptions(command, exercise)
      .option('--out <folder>', 'where the results go', join('outputs', exercise.name))
      .addOption(
        new Option('--engine <name>', 'what runs the steps').choices(['arquero', 'spark']).default('arquero'),
      )
      .option('--master <url>', 'with --engine spark: where Spark runs (default: local[*])')
      .option('--spark-submit <path>', 'with --engine spark: a spark-submit of your own')
      .action(async (options) => {
        const choices = choicesOf(exercise, options);
        if (options.engine === 'spark')
          return (await import('../spark/run.js')).runOnSpark(exercise, choices, options);
        if (options.master || options.sparkSubmit)
          throw new InputError('--master and --spark-submit go with --engine spark.');
        return runHere(exercise, choices, options.out);
      });
    const [flag, { file }] = Object.entries(exercise.inputs)[0];
    withExample(command, `run ${exercise.name} --${flag} ${file} --out results`);
  });
}

async function runHere(exercise: Exercise, choices: Choices, folder: string): Promise<void> {
  const { tables, settings, notes, sources } = await readExercise(exercise, choices, 'published');
  const { plan, results } = exercise;
  const large = Object.values(tables).some((table) => table.numRows() > MANY_ROWS);
  const progress = large ? progressBar('running the steps', plan.length + 1) : NO_PROGRESS;
  const wanted = results.map((result) => result.table);
  let made: ColumnTable[];
  let written: typeof notes;
  try {
    made = runPlanFor(plan, { ...tables, ...settings }, wanted, progress.update);
    written = await writeResults(
      folder,
      results.map((result, at) => [completeResult(exercise, result, made[at]), made[at]]),
      notes,
      sources,
    );
  } finally {
    progress.stop();
  }

  const known = { ...tables, ...settings, ...Object.fromEntries(wanted.map((name, at) => [name, made[at]])) };
  for (const [title, table] of Object.entries(exercise.printed?.(runPlan(plan, known)) ?? {})) {
    console.log(`${title}\n${tableBlock(table, { rows: firstRows(table, PRINTED_ROWS) }).text}\n`);
  }
  results.forEach(({ file }, at) => {
    console.log(printable(`${join(folder, file)}: ${counted(made[at].numRows(), 'row')}`));
  });
  for (const line of summarizeNotes(written)) console.error(printable(`Note: ${line}`));
  if (written.length > 0) console.error(printable(`Every note is in ${join(folder, NOTES_FILE)}.`));
}
