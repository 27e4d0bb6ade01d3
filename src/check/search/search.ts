import type { Difference } from '../../compare/difference.js';
import type { Variation } from '../../engine/variation.js';
import { type Compared, isExact, sizeOf } from '../compared.js';
import { best } from '../sampling.js';
import { type Descent, descend, toggled } from './descend.js';
import { type Evidence, evidenceOf, isConvincing } from './evidence.js';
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

export interface Search extends Descent {
  compared: Compared;
  /** Gives a quicker measure, on a few rows that show what still differs. */
  focus?(rest: Difference): Measure;
}

const MAX_ROUNDS = 6;

/**
 * Finds the variations that together reproduce a result. It switches one on or off for as long as that
 * brings the two closer, and then keeps only those for which the evidence is convincing.
 * `likely` is where it starts.
 */
export function diagnose(search: Search, likely: Variation[]): Diagnosis {
  const { compared, candidates, measure, focus } = search;
  const toggle = (set: Variation[], variation: Variation) => toggled(set, variation, candidates);
  const start = candidates.filter((each) => likely.includes(each)).reduce(toggle, []);
  let chosen = measure(start) ? start : [];
  let allowed = candidates;
  for (;;) {
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const rest = measure(chosen) as Difference;
      if (isExact(rest)) break;
      const next = descend(chosen, { ...search, candidates: allowed, measure: focus?.(rest) ?? measure });
      if (!measure(next) || (next.length === chosen.length && next.every((each) => chosen.includes(each))))
        break;
      chosen = next;
    }
    // In a summary, several changes can together come near what one gives exactly.
    if (!focus && !isExact(measure(chosen) as Difference)) {
      const forms = allowed.filter(
        ({ mistake, step, isGuess }) =>
          chosen.some((each) => each.mistake === mistake) || (start.length === 0 && step && !isGuess),
      );
      // So can another mistake in the same step, and no single switch leads from the one to the other.
      const swaps = chosen.flatMap((old) =>
        allowed
          .filter(
            (other) => other.step && other.step === old.step && !other.isGuess && !chosen.includes(other),
          )
          .map((other) => toggle(toggle(chosen, old), other)),
      );
      chosen = [...forms.map((form) => [form]), ...swaps].find((set) => measure(set)?.cost === 0) ?? chosen;
    }
    const rest = measure(chosen) as Difference;
    const found = chosen.map((variation) => ({
      variation,
      evidence: evidenceOf(compared, measure(toggle(chosen, variation)) ?? rest, rest),
    }));
    const weak = found.filter(
      ({ variation, evidence }) => !isConvincing(variation, evidence, rest, compared),
    );
    // One at a time, since a false one can make a true one look weak.
    const weakest = best(weak, ({ evidence }) => evidence.contradictions - sizeOf(evidence))?.variation;
    if (!weakest) return { found, rest };
    allowed = allowed.filter((variation) => variation !== weakest);
    chosen = measure(toggle(chosen, weakest)) ? toggle(chosen, weakest) : [];
  }
}
