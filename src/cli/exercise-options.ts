import { type Command, Option } from 'commander';
import type { Exercise } from '../engine/exercise.js';
import type { Choices } from '../engine/read-exercise.js';
import { readingOptions } from '../engine/read-options.js';

/** Adds the flags that name an exercise's inputs and say how to read them. */
export function addInputOptions(command: Command, exercise: Exercise): Command {
  for (const [name, { layout, several, optional }] of Object.entries(exercise.inputs)) {
    const what = several ? 'paths, patterns or URLs' : 'a path or a URL';
    const absent = optional ? 'optional' : 'default: published';
    command.option(`--${name} <file${several ? '...' : ''}>`, `${layout.description}: ${what} (${absent})`);
  }
  for (const [name, { description, choices }] of Object.entries(exercise.settings ?? {})) {
    command.addOption(new Option(`--${name} <choice>`, description).choices(choices).default(choices[0]));
  }
  for (const { flag, description, choices } of readingOptions(exercise)) {
    const option = new Option(`${flag} <${choices ? 'choice' : 'name'}>`, description);
    command.addOption(choices ? option.choices(choices) : option);
  }
  return command;
}

/** The values of the flags that `addInputOptions` added. */
export function choicesOf(exercise: Exercise, options: Record<string, unknown>): Choices {
  const names = [
    ...Object.keys({ ...exercise.inputs, ...exercise.settings }),
    ...readingOptions(exercise).map(({ option }) => option),
  ];
  return Object.fromEntries(names.map((name) => [name, options[name]])) as Choices;
}

export function withExample(command: Command, example: string): Command {
  return command.addHelpText('after', `\nExample:\n  workbook ${example}`);
}
