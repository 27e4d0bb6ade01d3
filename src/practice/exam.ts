import { type Mutant, mutantsOf } from '../engine/mutants/index.js';
import { InputError } from '../errors.js';
import { type Recording, recordVerbs } from '../table/record-verbs.js';
import { isTable } from '../table/values.js';
import { messageOf } from '../text.js';
import { renamedColumns, usedColumns } from './column-use.js';
import { generate, type Recipe } from './generate.js';
import { withPartners } from './guarantees.js';
import { type Inputs, Judge } from './judge.js';
import type { DataSet, Material } from './material.js';
import { recipeFor } from './recipe.js';
import { keyOfResult, rulesOf } from './rules.js';
import type { SettledTask } from './settled-task.js';
import { startingPointOf } from './starting-point.js';
import type { Survey } from './survey.js';

/** Inputs to try an answer on. */
export interface Trial {
  /** Completes "on …". */
  name: string;
  inputs: Inputs;
  isGenerated?: boolean;
  isAllTheData?: boolean;
}

const GENERATED_TRIALS = 150;
const SHORT_EXAMPLE = 200;
/** Some mutants suggest themselves only where a value is missing, so several inputs are looked at. */
const TRIALS_FOR_MUTANTS = 12;

/** Everything that one task's answers are tried on. */
export class Exam {
  readonly material: Material;
  readonly judge: Judge;
  /** The solution, run on real rows. */
  readonly solved: Recording;
  readonly example: Trial;
  /** In the order in which they are tried: what a learner knows first, and what takes longest last. */
  readonly trials: Trial[];
  /** The columns of the result that say what a row is about. */
  readonly key: string[];
  /** The columns that feedback always shows: the key, and those that the solution looks at. */
  readonly tellingColumns: Set<string>;
  private readonly recipe: Recipe;
  private knownMutants?: Mutant[];

  constructor(
    readonly task: SettledTask,
    survey: Survey,
  ) {
    const { material } = survey;
    this.material = material;
    this.solved = solvedOn(task, Object.values(task.takes).map(survey.planned));
    const { names, leadUp } = startingPointOf(task, this.solved, survey);
    this.judge = new Judge(rulesOf(task, this.solved, leadUp));
    const { calls } = recordVerbs(() => task.solve(...leadUp(names.map(survey.planned))));
    this.recipe = recipeFor(task, names, calls, survey);
    this.key = task.key ?? keyOfResult(this.solved, survey.identifiers);
    this.tellingColumns = new Set([
      ...this.key,
      ...usedColumns(this.solved.calls),
      ...renamedColumns(this.solved.calls),
    ]);

    const { example, awkward, full } = material;
    const trialOf = ({ name, table }: DataSet): Trial => ({ name, inputs: names.map(table) });
    const made = generate(this.recipe, GENERATED_TRIALS);
    this.example = trialOf(example);
    // An exercise that has no worked example has all of its data in that place.
    const isShort = this.example.inputs.every((table) => table.numRows() <= SHORT_EXAMPLE);
    this.trials = [
      ...(isShort ? [this.example] : []),
      ...(awkward ? [trialOf(awkward)] : []),
      ...made.map((inputs) => ({ name: 'generated tables', inputs, isGenerated: true })),
      { ...trialOf(full), isAllTheData: true },
    ].filter(({ inputs }) => this.isAssumed(inputs));
  }

  /** What is left of some inputs once they keep the task's guarantees again, if that passes a test. */
  admitted(inputs: Inputs, test: (inputs: Inputs) => boolean): Inputs | undefined {
    const partnered = withPartners(inputs, this.recipe.partnerships);
    return this.isAssumed(partnered) && test(partnered) ? partnered : undefined;
  }

  mutants(): Mutant[] {
    this.knownMutants ??= [
      ...new Map(
        this.trials
          .slice(0, TRIALS_FOR_MUTANTS)
          .filter(({ inputs }) => 'table' in this.judge.expected(inputs))
          .flatMap(({ inputs }) => mutantsOf(this.task.solve, this.judge.handedOver(inputs)))
          .map((mutant) => [mutant.id, mutant]),
      ).values(),
    ];
    return this.knownMutants;
  }

  isAssumed(inputs: Inputs): boolean {
    return this.task.assumes?.(...this.judge.handedOver(inputs)) ?? true;
  }
}

function solvedOn(task: SettledTask, inputs: Inputs): Recording {
  try {
    const solved = recordVerbs(task.solve, ...inputs);
    if (isTable(solved.result)) return solved;
  } catch (error) {
    throw new InputError(`The solution of ${task.name} throws an error on the data: ${messageOf(error)}`);
  }
  throw new InputError(`The solution of ${task.name} does not return a table.`);
}
