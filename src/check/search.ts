import type { Sheet } from '../compare/comparable.js';
import type { Difference } from '../compare/difference.js';
import { conflict, ROWS, type Variation } from '../engine/mistake.js';
import { type Evidence, evidenceOf, isConvincing, sizeOf } from './evidence.js';

export interface Diagnosis {
  found: { variation: Variation; evidence: Evidence }[];
  /** What still differs with all of them. */
  rest: Difference;
  /** What differs from the right answer. */
  whole: Difference;
}

const MIN_ROWS_FOR_LAST_RESORT = 5;
const FEW_ROWS = 200;

/**
 * Finds the variations that together reproduce a given sheet. It switches one on or off for as long as
 * that brings the result closer, and then keeps only those for which the evidence is convincing.
 * `likely` is where it starts: what explained the solution's other results.
 */
export function diagnose(
  given: Sheet,
  candidates: Variation[],
  differenceWith: (variations: Variation[]) => Difference,
  likely: Variation[] = [],
): Diagnosis {
  const tried = new Map<string, Difference>();
  const measure = (variations: Variation[]): Difference => {
    const ordered = candidates.filter((candidate) => variations.includes(candidate));
    const key = ordered.map((variation) => candidates.indexOf(variation)).join();
    if (!tried.has(key)) tried.set(key, differenceWith(ordered));
    return tried.get(key) as Difference;
  };
  const whole = measure([]);
  if (whole.cost === 0) return { found: [], rest: whole, whole };

  const start = likely.reduce(
    (set: Variation[], variation) =>
      candidates.includes(variation) && !set.includes(variation) ? toggled(set, variation) : set,
    [],
  );
  let chosen = measure(start).cost < whole.cost ? start : [];
  let allowed = candidates;
  const descend = descender(measure);
  for (;;) {
    chosen = descend(
      chosen,
      allowed.filter((variation) => !variation.lastResort),
    );
    chosen = descend(chosen, allowed);
    const rest = measure(chosen);
    const found = chosen.map((variation) => ({
      variation,
      evidence: evidenceOf(measure(toggled(chosen, variation)), rest),
    }));
    const weak = found.filter(
      ({ variation, evidence }) =>
        !isConvincing(evidence, rest, given) ||
        (variation.lastResort && sizeOf(evidence) < MIN_ROWS_FOR_LAST_RESORT),
    );
    if (weak.length === 0) return { found, rest, whole };
    // One at a time, since a false one can make a true one look weak.
    const support = ({ evidence }: (typeof found)[number]) => sizeOf(evidence) - evidence.contradictions;
    const weakest = weak.reduce((a, b) => (support(b) < support(a) ? b : a)).variation;
    allowed = allowed.filter((variation) => variation !== weakest);
    chosen = toggled(chosen, weakest);
  }
}

function toggled(set: Variation[], variation: Variation): Variation[] {
  if (set.includes(variation)) return set.filter((other) => other !== variation);
  return [...set.filter((other) => !conflict(other, variation)), variation];
}

/** Returns a function that switches variations on and off, one at a time, until no switch helps. */
function descender(
  measure: (variations: Variation[]) => Difference,
): (start: Variation[], candidates: Variation[]) => Variation[] {
  const lastTried = new Map<Variation, string>();
  return (start, candidates) => {
    let chosen = start;
    for (let moved = true; moved; ) {
      moved = false;
      for (const variation of candidates) {
        const now = measure(chosen);
        const isOn = chosen.includes(variation);
        const hasRival =
          now.cost > 0 && chosen.some((other) => other !== variation && conflict(other, variation));
        const left = differencesWithin(variation, now) || (hasRival ? 'its rival may fit less well' : '');
        // Each try runs the plan, so a variation waits until something changes in what it touches.
        if ((!isOn && left === '') || lastTried.get(variation) === `${isOn} ${left}`) continue;
        lastTried.set(variation, `${isOn} ${left}`);
        const next = toggled(chosen, variation);
        // A variation that makes no difference goes, so that it is never named.
        if (measure(next).cost < now.cost + (isOn ? 1e-9 : -1e-9)) {
          chosen = next;
          moved = true;
        }
      }
    }
    return chosen;
  };
}

/** Sums up what still differs where a variation could help. Empty where nothing does. */
function differencesWithin(
  { touches }: Variation,
  { cost, cells, missing, extra, expected }: Difference,
): string {
  const count = (name: string) =>
    name === ROWS ? missing.length + extra.length : (cells.get(name)?.length ?? 0);
  const counts = touches?.map(count) ?? [cost];
  if (!counts.some(Boolean)) return '';
  // A table of averages is small, and there any change may open a way.
  return expected.size < FEW_ROWS ? String(cost) : counts.join();
}
