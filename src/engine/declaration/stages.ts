import type { Stage } from '../plan.js';
import { demand, demandDistinct, demandFields, isNames } from './demands.js';

/**
 * The stages in an order in which they can run. Those of `inherited` come in where one of `own`, or a
 * `wanted` table, needs them. `given` names the input tables and the settings.
 */
export function orderStages(own: Stage[], inherited: Stage[], given: string[], wanted: string[]): Stage[] {
  demand(Array.isArray(own), 'it needs a plan: a list of { gives, step, from }');
  for (const stage of own) completeStage(stage);
  demandDistinct('table or setting', [...given, ...own.map(({ gives }) => gives)]);

  const ordered: Stage[] = [];
  const add = (name: string, neededBy: Stage[]): void => {
    if (given.includes(name)) return;
    const needer = neededBy.at(-1);
    const stage = [...own, ...inherited].find(({ gives }) => gives === name);
    demand(
      stage,
      `${needer ? `the step ${needer.step.name} takes` : 'a result is'} the table "${name}", which no input or step gives. ` +
        `The tables are ${[...new Set([...given, ...[...inherited, ...own].map(({ gives }) => gives)])].join(', ')}`,
    );
    demand(
      !(needer && inherited.includes(needer) && own.includes(stage)),
      `the name "${name}" is already taken by a table of the exercise that it is based on`,
    );
    if (ordered.includes(stage)) return;
    const circle = neededBy.slice(neededBy.indexOf(stage)).map(({ gives }) => gives);
    demand(!neededBy.includes(stage), `its steps go in a circle: ${[...circle, name].join(' needs ')}`);
    for (const taken of stage.from) add(taken, [...neededBy, stage]);
    ordered.push(stage);
  };
  for (const name of [...own.map(({ gives }) => gives), ...wanted]) add(name, []);
  return ordered;
}

function completeStage(stage: Stage): void {
  demandFields('a step of the plan', stage, ['gives', 'step', 'from', 'drops']);
  const { gives, step, from } = stage;
  demand(typeof gives === 'string' && gives, 'each step of the plan needs "gives", the name of its table');
  demand(typeof step === 'function', `the step that gives "${gives}" must be a function`);
  demand(isNames(from) && from.length > 0, `the step that gives "${gives}" needs "from", a list of tables`);
  // A function that is written in place goes by its table's name, in messages and in the SQL file.
  if (['', 'step'].includes(step.name)) Object.defineProperty(step, 'name', { value: gives });
}
