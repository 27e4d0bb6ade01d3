import type { ColumnTable } from 'arquero';
import { COMMON_CAUSES } from '../engine/common-mistakes.js';
import type { Result } from '../engine/exercise.js';
import { type Mistakes, NO_MISTAKES, type Variation } from '../engine/mistake.js';
import type { Loaded } from '../engine/read-exercise.js';
import { Model } from '../engine/varied-plan.js';
import { InputError } from '../errors.js';
import { printable, quoted } from '../text.js';
import { type Inspected, inspectForm } from './file-form.js';
import { type Observation, type Report, reportOf } from './findings.js';
import { type Located, listDataFiles, locate } from './locate.js';
import { readOutput } from './read-output.js';
import { inspectValues } from './values.js';

const MAX_CANDIDATES = 5;

export async function mistakesOf({ exercise }: Loaded): Promise<Mistakes> {
  return (await exercise.mistakes?.())?.mistakes ?? NO_MISTAKES;
}

export function modelOf(loaded: Loaded, { misread }: Mistakes, given: Map<string, ColumnTable>): Model {
  const { exercise, tables, settings } = loaded;
  return new Model(
    exercise.plan,
    { ...tables, ...settings },
    misread && ((habits) => misread(loaded, habits, given)),
  );
}

/** Checks the result files under a folder. It only reads data: no code of the solution is run. */
export async function checkSolution(loaded: Loaded, folder: string): Promise<Report> {
  const { exercise, inputs } = loaded;
  const dataFiles = listDataFiles(folder);
  const unknown = Object.entries(exercise.inputs).flatMap(([name, { fills = [] }]) =>
    inputs[name] ? [] : fills,
  );
  const observations: Observation[] = [];
  const readable: [Result, Inspected][] = [];
  for (const result of exercise.results) {
    const found = await findResult(result, locate(result.file, folder, dataFiles));
    observations.push(...found.observations);
    if (!('table' in found) || !result.key.every((name) => name in found.schema)) continue;
    for (const name of unknown) delete found.schema[name];
    readable.push([result, found]);
  }

  const mistakes = await mistakesOf(loaded);
  const given = new Map(readable.map(([{ file }, { table }]) => [file, table]));
  const explainer = {
    mistakes,
    model: modelOf(loaded, mistakes, given),
    variations: mistakes.variations(loaded, given),
    likely: [],
    ruledOut: new Set<Variation>(),
  };
  const ofValues = readable.flatMap(([result, inspected]) => inspectValues(result, inspected, explainer));
  return reportOf([...ofValues, ...observations], { ...COMMON_CAUSES, ...mistakes.causes });
}

/** The likeliest candidate with the fewest missing and extra columns, since two exercises share a file name. */
async function findResult(
  result: Result,
  candidates: Located[],
): Promise<Inspected | { observations: Observation[] }> {
  const only = (id: string, detail: string) => ({
    observations: [{ id, output: result.file, rows: 0, detail }],
  });
  const misfits = ({ observations }: Inspected) =>
    observations.filter(({ id }) => id.endsWith('-column')).length;
  let best: Inspected | undefined;
  for (const { label, paths, exact } of candidates
    .filter((each) => each.exact === candidates[0].exact)
    .slice(0, MAX_CANDIDATES)) {
    try {
      const inspected = inspectForm(result, await readOutput(paths, Object.keys(result.schema)));
      if (!exact)
        inspected.observations.push(...only('other-names', `it is called ${quoted(label)}`).observations);
      if (!best || misfits(inspected) < misfits(best)) best = inspected;
      if (misfits(best) === 0) break;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (!best) return only('unreadable-output', printable(error.message));
    }
  }
  return best ?? only('missing-output', 'no file or folder has this name');
}
