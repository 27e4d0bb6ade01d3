import type { Known } from '../../engine/known-mistakes.js';
import { areRivals } from '../../engine/variation.js';
import type { Compared } from '../compared.js';
import { evidenceOf } from './evidence.js';
import { predictorOf } from './measure.js';
import type { Found } from './search.js';

import type { Earlier } from './starts.js';

/** What was only a reading in an earlier result, and changes the values of this one. */
export function carriedOver(compared: Compared, known: Known, earlier: Earlier, found: Found[]): Found[] {
  const here = found.map(({ variation }) => variation);
  const all = known.variations.filter(
    (each) =>
      here.includes(each) ||
      (earlier.variations.includes(each) &&
        each.keeps !== 'any one' &&
        !here.some((one) => areRivals(one, each))),
  );
  const predict = predictorOf(compared, known.plan);
  return all.flatMap((variation) => {
    if (
      !variation.mistake.fairIn ||
      here.includes(variation) ||
      !known.plan.reaches(variation, compared.result.table)
    )
      return [];
    const [withIt, without] = [predict(all), predict(all.filter((other) => other !== variation))];
    if (!withIt || !without || withIt.size !== without.size) return [];
    const [before, after] = [compared.differenceFrom(without), compared.differenceFrom(withIt)];
    const isChanged = (name: string, row: number) =>
      !compared.agree(
        name,
        without.columns[name][before.partners[row]],
        withIt.columns[name][after.partners[row]],
      );
    const cells = [...before.cells].map(
      ([name, rows]) => [name, rows.filter((row) => isChanged(name, row))] as const,
    );
    return { variation, evidence: { ...evidenceOf(compared, before, before), cells: new Map(cells) } };
  });
}

/** A row that a step loses counts as lost by it, though a misreading has lost it already. */
export function withAllLosses(compared: Compared, known: Known, found: Found[]): Found[] {
  const isMisread = found.some(({ variation }) => variation.when === 'reading');
  return found.map(({ variation, evidence }) => {
    if (!isMisread || !variation.step || evidence.missing.length === 0) return { variation, evidence };
    const kept = new Set(predictorOf(compared, known.plan)([variation])?.keys ?? compared.right.keys);
    const lost = compared.whole.missing.filter((row) => !kept.has(compared.right.keys[row]));
    return {
      variation,
      evidence: lost.length > evidence.missing.length / 2 ? { ...evidence, lost } : evidence,
    };
  });
}
