import type { Command } from 'commander';
import type { Report } from '../check/findings.js';
import { findingBlock, verdictOf } from '../check/report.js';
import { tableBlock } from '../display/table.js';
import type { Exercise } from '../engine/exercise.js';
import { type Choices, readExercise } from '../engine/read-exercise.js';
import { summarizeNotes } from '../formats/notes.js';
import { tableOfRows } from '../table/workbook-table.js';
import { printable } from '../text.js';
import { addExerciseCommands } from './exercise-commands.js';
import { addInputOptions, choicesOf, withExample } from './exercise-options.js';

const FOUND_A_MISTAKE = 1;

export function addCheckCommand(program: Command): void {
  const check = program
    .command('check')
    .description("check a solution's result files, and name its mistakes");
  withExample(check, 'check playstore submissions/*');
  addExerciseCommands(check, (command, exercise) => {
    command.argument('<folder...>', 'a folder for each solution');
    withExample(addInputOptions(command, exercise), `check ${exercise.name} my-solution --json`)
      .option('--json', 'print a JSON object for each folder, one a line')
      .action((folders, options) =>
        checkFolders(exercise, folders, choicesOf(exercise, options), options.json),
      );
  });
}

async function checkFolders(
  exercise: Exercise,
  folders: string[],
  choices: Choices,
  json: boolean,
): Promise<void> {
  const [{ checkSolution }, { listDataFiles }] = await Promise.all([
    import('../check/solution.js'),
    import('../check/locate.js'),
  ]);
  // A mistyped folder stops the command before any report is printed.
  for (const folder of folders) listDataFiles(folder);
  const loaded = await readExercise(exercise, choices, 'published', true);
  if (Object.keys(exercise.inputs).some((name) => choices[name])) {
    for (const line of summarizeNotes(loaded.notes)) console.error(printable(`Note: ${line}`));
  }

  const reports: Report[] = [];
  for (const folder of folders) {
    const report = await checkSolution(loaded, folder);
    reports.push(report);
    if (json)
      console.log(printable(JSON.stringify(folders.length > 1 ? { submission: folder, ...report } : report)));
    else {
      const findings = report.findings.map((finding) => findingBlock(finding).text);
      console.log(
        [printable(`${folder}: ${verdictOf(report)}`), ...findings].join('\n\n') +
          (folders.length > 1 ? '\n' : ''),
      );
    }
  }
  if (folders.length > 1 && !json) console.log(summary(folders, reports));
  if (reports.some((report) => !report.correct)) process.exitCode = FOUND_A_MISTAKE;
}

function summary(folders: string[], reports: Report[]): string {
  const mistakes = reports.map(({ findings }) => [
    ...new Set(findings.filter(({ severity }) => severity === 'mistake').map(({ id }) => id)),
  ]);
  const rows = reports.map(({ correct }, at) => [folders[at], correct ? 'yes' : 'no']);
  const table = tableBlock(tableOfRows(['submission', 'correct'], rows), {
    rows: [...rows.keys()],
    caption: '',
  });
  // The ids are added by hand, since a table would shorten a long list of them.
  const lines = table.text.split('\n');
  const ids = ['mistakes', ...mistakes.map((each) => each.join(', '))];
  return lines.map((line, at) => `${line.padEnd(lines[0].length)}  ${ids[at]}`.trimEnd()).join('\n');
}
