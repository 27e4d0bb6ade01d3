import type { Difference } from '../../compare/difference.js';
import type { Known } from '../../engine/known-mistakes.js';
import { areRivals, type Variation } from '../../engine/variation.js';
import type { VariedPlan } from '../../engine/varied-plan.js';
import { type Compared, isExact } from '../compared.js';
import { type Inferred, inferRules } from '../rules/index.js';
import { best } from '../sampling.js';
import { withoutChanceRounding } from '../tolerance.js';
import { evidenceOf } from './evidence.js';
import { focusOf, isKeyedByInput } from './focus.js';
import { measureOf, type Predict, predictorOf } from './measure.js';
import { guessesAt } from './mutant-variations.js';
import { planOnOwn, stagesBehind } from './own-results.js';
import { respellingsOf } from './respelling.js';
import { type Diagnosis, diagnose, type Found, type Search } from './search.js';

export type Explanation = Reproduction & Inferred;

interface Reproduction extends Diagnosis {
  /** The solution's own earlier results that this one was worked out from. */
  from: Compared[];
}

/** What the results checked so far have shown. */
export interface Earlier {
  results: Compared[];
  variations: Variation[];
  /** Those of all the solution's results that equal ours. The steps behind them are not in doubt. */
  correct: Compared[];
}

/** Where to start from: the inputs, or the solution's own earlier results. */
interface Start extends Search {
  from: Compared[];
  predict: Predict;
  /** The candidates that are tried only when the others leave something over. */
  further(): Variation[];
  likely: Variation[];
}

const ROWS_WORTH_A_FOCUS = 500;
const GUESSES_ON_ALL_ROWS = 120;

/** Finds the known mistakes, the mutants and the rules that account for one result, as far as they do. */
export function explain(compared: Compared, known: Known, earlier: Earlier): Explanation {
  if (isExact(compared.whole))
    return { found: [], rest: compared.whole, from: [], rules: [], left: compared.whole };
  const isLocal = isKeyedByInput(compared, known);
  const starts = startsOf(compared, known, earlier, isLocal);
  let explanation = bestOf(starts, known, isLocal);
  let inferred = inferRules(compared, explanation.rest, known.loaded);
  // A rule about cells says all that a mutant could. One about rows leaves open which step it is.
  if (!isExact(inferred.left) || explanation.rest.missing.length + explanation.rest.extra.length > 0) {
    const wider = starts.map((start) => ({ ...start, candidates: start.further() }));
    const further = bestOf(wider, known, isLocal);
    if (further.rest.cost < explanation.rest.cost) {
      explanation = further;
      inferred = inferRules(compared, further.rest, known.loaded);
    }
  }
  const shown = carriedOver(compared, known, earlier, explanation.found);
  return { ...explanation, ...inferred, found: [...explanation.found, ...shown] };
}

function startsOf(compared: Compared, known: Known, earlier: Earlier, isLocal: boolean): Start[] {
  const { table } = compared.result;
  const { plan } = known.plan;
  const behind = stagesBehind(plan, table);
  const own = earlier.results.filter(({ result }) =>
    behind.slice(0, -1).some(({ gives }) => gives === result.table),
  );
  const ownTables = own.map(({ result }) => result.table);
  const later = stagesBehind(plan, table, ownTables);
  const sound = earlier.correct.flatMap(({ result }) => stagesBehind(plan, result.table));
  const suspects = later.filter((stage) => !sound.includes(stage));
  const isFocused = isLocal && compared.right.size > ROWS_WORTH_A_FOCUS;
  const isNew = ({ what, when }: Variation) =>
    !earlier.variations.some((old) => old.what === what && old.when === when);
  const respellings = respellingsOf(compared).filter(isNew);
  const all = [...new Set([...known.variations, ...earlier.variations, ...respellings])].filter(
    // Any one of several rows can be told only where each row stays a row.
    (variation) =>
      (isLocal || variation.keeps !== 'any one') &&
      // A solution reads its input in one way.
      !earlier.variations.some(
        (old) => old.when === 'reading' && variation.when === 'reading' && areRivals(old, variation),
      ),
  );
  // What did not show in an earlier result, with every row there to show it, is unlikely in a later one.
  const isOpen = ({ mistake, step, when }: Variation) =>
    own.length === 0 ||
    when === 'writing' ||
    later.some((stage) => stage.step === step) ||
    earlier.variations.some((old) => old.mistake === mistake);

  const startAt = (varied: VariedPlan, from: Compared[]): Start => {
    const reaching = all.filter((variation) => varied.reaches(variation, table));
    // A later step may turn to the inputs again, and then has them as the solution read them.
    const fixed = earlier.variations.filter((each) => each.when === 'reading' && !reaching.includes(each));
    const predictAll = predictorOf(compared, varied);
    const predict: Predict = (variations) => predictAll([...fixed, ...variations]);
    return {
      compared,
      from,
      predict,
      candidates: reaching.filter(isOpen),
      further: () => [
        ...new Set([
          ...reaching,
          ...guessesAt(known, suspects, isFocused ? Number.POSITIVE_INFINITY : GUESSES_ON_ALL_ROWS).filter(
            (guess) => varied.reaches(guess, table),
          ),
        ]),
      ],
      measure: measureOf(compared, known, predict),
      focus: isFocused ? focusOf(compared, known, varied) : undefined,
      likely: earlier.variations,
      touched: new Map(),
    };
  };
  const starts = [...(own.length > 0 ? [startAt(planOnOwn(own, known), own)] : []), startAt(known.plan, [])];
  return starts.filter(({ from, measure }) => from.length === 0 || measure([]));
}

function bestOf(starts: Start[], known: Known, isLocal: boolean): Reproduction {
  const explanations: Reproduction[] = [];
  for (const start of starts) {
    const diagnosis = diagnose(start, start.likely);
    if (isExact(diagnosis.rest)) return { ...diagnosis, from: start.from };
    explanations.push({
      ...diagnosis,
      rest: withoutChanceRounding(start.compared, diagnosis.rest),
      from: start.from,
    });
    start.likely = diagnosis.found.map(({ variation }) => variation);
  }
  const joint = best(explanations, ({ rest }) => -rest.cost) as Reproduction;
  return isLocal || starts[0].compared.right.size > ROWS_WORTH_A_FOCUS
    ? joint
    : byColumn(joint, starts, known);
}

/** The columns of a summary may each have been made from another table, so each gets a search of its own. */
function byColumn(joint: Reproduction, starts: Start[], known: Known): Reproduction {
  const [{ compared }] = starts;
  const { key, schema } = compared.shape;
  const found = [...joint.found];
  const rest: Difference = { ...joint.rest, cells: new Map(joint.rest.cells) };
  const isExplained = (columns: string[]) =>
    starts.some((start) => {
      const measure = measureOf(compared, known, start.predict, compared.given, [...key, ...columns]);
      const alone = diagnose({ ...start, measure, touched: new Map() }, start.likely);
      if (isExact(alone.rest)) found.push(...alone.found);
      return isExact(alone.rest);
    });
  if (Object.keys(schema).length <= key.length + 1) return joint;
  for (const [name, rows] of joint.rest.cells) {
    if (!isExplained([name])) continue;
    rest.cells.delete(name);
    rest.cost -= rows.length / 2;
  }
  if (rest.missing.length + rest.extra.length > 0 && isExplained([])) {
    rest.cost -= rest.missing.length + rest.extra.length;
    [rest.missing, rest.extra] = [[], []];
  }
  return { ...joint, found, rest };
}

/** What was only a reading in an earlier result, and changes the values of this one. */
function carriedOver(compared: Compared, known: Known, earlier: Earlier, found: Found[]): Found[] {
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
