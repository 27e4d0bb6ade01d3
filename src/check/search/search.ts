import type { Difference } from '../../compare/difference.js';
import { areRivals, type Variation } from '../../engine/variation.js';
import { type Compared, isExact, sizeOf } from '../compared.js';
import { best } from '../sampling.js';
import { type Evidence, evidenceOf, isBeyondDoubt, isConvincing } from './evidence.js';
import type { Measure } from './measure.js';

export interface Found {
  variation: Variation;
  evidence: Evidence;
}

export interface Diagnosis {
  found: Found[];
  /** What still differs with all of them. */
  rest: Difference;
}

export interface Search {
  compared: Compared;
  /** In the order in which they act. */
  candidates: Variation[];
  measure: Measure;
  /** Gives a quicker measure, on a few rows that show what still differs. */
  focus?(rest: Difference): Measure;
}

const MAX_ROUNDS = 6;

/**
 * Finds the variations that together reproduce a result. It switches one on or off for as long as that
 * brings the two closer, and then keeps only those for which the evidence is convincing.
 * `likely` is where it starts.
 */
export function diagnose({ compared, candidates, measure, focus }: Search, likely: Variation[]): Diagnosis {
  const toggled = (set: Variation[], variation: Variation): Variation[] =>
    set.includes(variation)
      ? set.filter((other) => other !== variation)
      : candidates.filter(
          (other) => other === variation || (set.includes(other) && !areRivals(other, variation)),
        );
  const start = candidates.filter((each) => likely.includes(each)).reduce(toggled, []);
  let chosen = measure(start) ? start : [];
  let allowed = candidates;
  for (;;) {
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const rest = measure(chosen) as Difference;
      if (isExact(rest)) break;
      const next = descend(chosen, allowed, focus?.(rest) ?? measure, toggled);
      if (!measure(next) || measure(next) === rest) break;
      chosen = next;
    }
    const rest = measure(chosen) as Difference;
    const found = chosen.map((variation) => ({
      variation,
      evidence: evidenceOf(compared, measure(toggled(chosen, variation)) ?? rest, rest),
    }));
    const weak = found.filter(
      ({ variation, evidence }) =>
        !isConvincing(evidence) || (variation.isGuess && !isBeyondDoubt(evidence, rest, compared)),
    );
    // One at a time, since a false one can make a true one look weak.
    const weakest = best(weak, ({ evidence }) => evidence.contradictions - sizeOf(evidence))?.variation;
    if (!weakest) return { found, rest };
    allowed = allowed.filter((variation) => variation !== weakest);
    chosen = measure(toggled(chosen, weakest)) ? toggled(chosen, weakest) : [];
  }
}

/** What it costs to name a variation, in differing cells. One that fits many solutions must explain more. */
function priceOf({ keeps, mistake, isGuess }: Variation): number {
  if (keeps) return mistake.severity === 'reading' ? 0.2 : 2.5;
  return isGuess ? 0.1 : 0.001;
}

/** Switches variations on and off until no switch helps: first the exact ones, then the loose, then guesses. */
function descend(
  start: Variation[],
  allowed: Variation[],
  measure: Measure,
  toggled: (set: Variation[], variation: Variation) => Variation[],
): Variation[] {
  const costOf = (set: Variation[]) =>
    set.reduce((sum, variation) => sum + priceOf(variation), measure(set)?.cost ?? Number.POSITIVE_INFINITY);
  const tierOf = ({ keeps, isGuess }: Variation) => (isGuess ? 2 : keeps ? 1 : 0);
  let chosen = start;
  for (const tier of [0, 1, 2]) {
    const open = allowed.filter((variation) => tierOf(variation) <= tier);
    for (let at = 0, idle = 0; idle < open.length; at = (at + 1) % open.length, idle++) {
      const now = measure(chosen);
      if (now && isExact(now) && !chosen.includes(open[at])) continue;
      let next = toggled(chosen, open[at]);
      if (costOf(next) >= costOf(chosen) - 1e-9) continue;
      // A guess takes a declared mistake's place only if it fits better, whatever their prices.
      if (open[at].isGuess && next.includes(open[at]) && (measure(next)?.cost ?? 0) >= (now?.cost ?? 1))
        continue;
      // Its rivals get their turn before anything is built on it.
      if (next.includes(open[at])) {
        const rivals = open
          .filter((other) => areRivals(other, open[at]))
          .map((other) => toggled(chosen, other));
        next = best([next, ...rivals], (set) => -costOf(set)) as Variation[];
      }
      [chosen, idle] = [next, 0];
    }
  }
  return chosen;
}
