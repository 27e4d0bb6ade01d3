import { existsSync, statSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import type { Command } from 'commander';
import type { Report } from '../check/findings.js';
import type { NamedReport } from '../check/report.js';
import type { Exercise } from '../engine/exercise.js';
import { type Choices, readExercise } from '../engine/read-exercise.js';
import { summarizeNotes } from '../formats/notes.js';
import { host } from '../host/index.js';
import { baseName, folderName } from '../paths.js';
import { printable } from '../text.js';
import { startHelpers } from './check-helpers.js';
import { addExerciseCommands } from './exercise-commands.js';
import { addInputOptions, choicesOf, withExample } from './exercise-options.js';
import { expandSolutions } from './solution-patterns.js';

const FOUND_A_MISTAKE = 1;

interface ReportOptions {
  json?: boolean;
  verbose?: boolean;
  html?: string;
}

export function addCheckCommand(program: Command): void {
  const check = program
    .command('check')
    .description("check a solution's result files, and name its mistakes");
  withExample(check, 'check playstore "submissions/*" --html class.html');
  addExerciseCommands(check, (command, exercise) => {
    command.argument('<folder...>', 'a folder or a zip file for each solution, or a pattern');
    withExample(addInputOptions(command, exercise), `check ${exercise.name} my-solution --html report.html`)
      .option('--json', 'print a JSON object for each folder, one a line')
      .option('--verbose', 'give every example, and the readings in full')
      .option('--html <file>', 'also write the report as one page')
      .action((folders, options) => checkFolders(exercise, folders, choicesOf(exercise, options), options));
  });
}

async function checkFolders(
  exercise: Exercise,
  patterns: string[],
  choices: Choices,
  { json, verbose, html }: ReportOptions,
): Promise<void> {
  const [{ checkerOf }, { kindAt }, { reportText, summaryText }] = await Promise.all([
    import('../check/solution.js'),
    import('../check/files/solution-files.js'),
    import('../check/report.js'),
  ]);
  const folders = await expandSolutions(patterns);
  // A mistyped folder stops the command before any report is printed.
  for (const folder of folders) await kindAt(folder);
  const loaded = await readExercise(exercise, choices, 'published', true);
  if (Object.keys(exercise.inputs).some((name) => choices[name])) {
    for (const line of summarizeNotes(loaded.notes)) console.error(printable(`Note: ${line}`));
  }

  // A pipe can be read only once, and a download should be.
  const isOnDisk = loaded.sources.every((source) => existsSync(source) && statSync(source).isFile());
  const helpers = startHelpers(exercise.name, isOnDisk ? folders : [], choices);
  const checker = await checkerOf(loaded);
  const isClass = folders.length > 1;
  const reports: NamedReport[] = [];
  try {
    for (const submission of folders) {
      const report: Report = helpers.reports.get(submission) ?? (await checker.check(submission));
      reports.push({ submission, ...report });
      if (json) console.log(printable(JSON.stringify(isClass ? { submission, ...report } : report)));
      else console.log(`${printable(submission)}: ${reportText(report, verbose)}${isClass ? '\n' : ''}`);
      // Lets the helpers' reports in.
      await setImmediate();
    }
  } finally {
    helpers.stop();
  }
  if (isClass && !json) console.log(summaryText(reports));
  if (html) {
    const { reportPage } = await import('../check/report-page.js');
    await host.write(
      folderName(html),
      [[baseName(html), reportPage(exercise.title, reports)]],
      loaded.sources,
    );
  }
  if (reports.some((report) => !report.correct)) process.exitCode = FOUND_A_MISTAKE;
}
