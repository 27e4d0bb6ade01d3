import type { Difference } from '../../compare/difference.js';
import type { Loaded } from '../../engine/read-exercise.js';
import { type Compared, isExact, type Places } from '../compared.js';
import { inputsWithKey } from '../input-rows.js';
import { minus } from '../sampling.js';
import { cellRules } from './cell-rules.js';
import { factsOf } from './features.js';
import { extraRules, missingRules } from './row-rules.js';
import type { Rule } from './rule.js';

export interface Inferred {
  rules: Rule[];
  /** What no rule covers. */
  left: Places;
}

/** Infers rules from the differences that no variation accounts for. */
export function inferRules(compared: Compared, rest: Difference, loaded: Loaded): Inferred {
  if (isExact(rest)) return { rules: [], left: rest };
  const inputs = inputsWithKey(loaded, compared.shape.key);
  const facts = factsOf(rest.expected, compared.shape, inputs);
  const rules = extraRules(compared, rest, inputs, loaded);
  const covered = (pick: (rule: Rule) => number[] | undefined) => rules.flatMap((rule) => pick(rule) ?? []);
  const stillMissing = () =>
    minus(
      rest.missing,
      covered((rule) => rule.missing),
    );
  if (stillMissing().length > 0) rules.push(...missingRules(compared, rest, facts));
  for (const name of rest.cells.keys()) rules.push(...cellRules(name, compared, rest, facts, inputs[0]));

  const cells = [...rest.cells].map(
    ([name, rows]) =>
      [
        name,
        minus(
          rows,
          covered((rule) => rule.cells?.get(name)),
        ),
      ] as const,
  );
  const extra = minus(
    rest.extra,
    covered((rule) => rule.extra),
  );
  return { rules, left: { missing: stillMissing(), extra, cells: new Map(cells) } };
}
