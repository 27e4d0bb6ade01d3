import type { ReadOptions } from '../formats/layout.js';
import { unitOption } from '../formats/values/measure.js';
import type { Exercise } from './exercise.js';

/** Something that settles how a file is read: an option of `load`, and a flag of the command. */
export interface ReadingOption {
  option: string;
  flag: string;
  description: string;
  /** Left out where it is a name. */
  choices?: string[];
}

const COMMON: ReadingOption[] = [
  { option: 'encoding', description: 'the encoding of an input that is not Unicode, such as windows-1251' },
  { option: 'sheet', description: 'the sheet of a workbook, where its header does not pick one' },
  {
    option: 'decimal',
    description: 'the decimal mark, where a file leaves it open',
    choices: ['point', 'comma'],
  },
  {
    option: 'dates',
    description: 'how to read 02/03/18, where a file leaves it open',
    choices: ['day-first', 'month-first', 'year-first'],
  },
].map((each) => ({ ...each, flag: `--${each.option}` }));

/** The common options, and one such as `--size-unit` for each column whose numbers may lack their unit. */
export function readingOptions(exercise: Exercise): ReadingOption[] {
  const columns = Object.values(exercise.inputs).flatMap(({ layout }) => layout.columns);
  const units = columns.flatMap(({ name, type }) =>
    type?.asksForUnit
      ? { ...unitOption(name), description: `the unit of a plain number in ${name}`, choices: type.units }
      : [],
  );
  return [...COMMON, ...new Map(units.map((unit) => [unit.option, unit])).values()];
}

export function readOptionsOf(exercise: Exercise, choices: Record<string, unknown>): ReadOptions {
  const chosen = Object.fromEntries(readingOptions(exercise).map(({ option }) => [option, choices[option]]));
  const { encoding, sheet, decimal, dates, ...units } = chosen;
  return { encoding, sheet, decimal, dates, units } as ReadOptions;
}
