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
  const toggle = togglerOf(search);
  const start = candidates.filter((each) => likely.includes(each)).reduce(toggle, []);
  let chosen = measure(start) ? start : [];
  let allowed = candidates;
  for (;;) {
    chosen = settled(search, chosen, allowed);
    if (!focus && !isExact(measure(chosen) as Difference))
      chosen = exactNeighbour(search, chosen, allowed, start.length === 0) ?? chosen;
    chosen = withOneCauseLess(search, chosen, allowed) ?? chosen;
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

function togglerOf({ candidates }: Search): (set: Variation[], variation: Variation) => Variation[] {
  return (set, variation) => toggled(set, variation, candidates);
}

/** Where single switches lead from a set. */
function settled(search: Search, start: Variation[], allowed: Variation[]): Variation[] {
  const { measure, focus } = search;
  let chosen = start;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const rest = measure(chosen) as Difference;
    if (isExact(rest)) break;
    const next = descend(chosen, { ...search, candidates: allowed, measure: focus?.(rest) ?? measure });
    if (!measure(next) || (next.length === chosen.length && next.every((each) => chosen.includes(each))))
      break;
    chosen = next;
  }
  return chosen;
}

/** In a summary, several changes can together come near what one gives exactly, as can another in the same step. */
function exactNeighbour(
  search: Search,
  chosen: Variation[],
  allowed: Variation[],
  isFresh: boolean,
): Variation[] | undefined {
  const alone = allowed.filter(
    ({ mistake, step, isGuess }) =>
      chosen.some((each) => each.mistake === mistake) || (isFresh && step && !isGuess),
  );
  const swaps = chosen.flatMap((old) =>
    allowed
      .filter((other) => other.step && other.step === old.step && !other.isGuess && !chosen.includes(other))
      .map((other) => [old, other].reduce(togglerOf(search), chosen)),
  );
  return [...alone.map((form) => [form]), ...swaps].find((set) => search.measure(set)?.cost === 0);
}

/** A loose variation can make up for the wrong form of another mistake, whose own loose form needs no help. */
function withOneCauseLess(
  search: Search,
  chosen: Variation[],
  allowed: Variation[],
): Variation[] | undefined {
  const { cost } = search.measure(chosen) as Difference;
  for (const loose of chosen.filter(({ keeps, mistake }) => keeps && mistake.severity === 'mistake')) {
    const others = allowed.filter(({ mistake }) => mistake !== loose.mistake);
    for (const old of chosen.filter(({ keeps }) => !keeps)) {
      const form = others.find(({ keeps, mistake }) => keeps && mistake === old.mistake);
      const start = form && [loose, old, form].reduce(togglerOf(search), chosen);
      const set = start && search.measure(start) && settled(search, start, others);
      if (set && (search.measure(set) as Difference).cost <= cost) return set;
    }
  }
  return undefined;
}
