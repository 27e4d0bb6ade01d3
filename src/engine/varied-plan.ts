import type { ColumnTable } from 'arquero';
import type { Variation } from './mistake.js';
import { type Stage, stageGiving, type Values } from './plan.js';

/** Runs a plan with any set of variations. Steps that a variation does not reach are not run again. */
export class Model {
  private readonly tables = new Map<string, ColumnTable>();
  private readonly misreadings = new Map<string, Values>();
  private readonly numbers = new Map<Variation, number>();

  constructor(
    private readonly plan: Stage[],
    private readonly inputs: Values,
    private readonly misread?: (habits: string[]) => Values,
  ) {}

  /** Whether a variation has any bearing on a table. */
  reaches(variation: Variation, name: string): boolean {
    if (variation.finish) return true;
    if (Object.hasOwn(this.inputs, name)) return variation.habit !== undefined && this.misread !== undefined;
    const stage = stageGiving(this.plan, name);
    return actsOn(variation, stage) || stage.from.some((input) => this.reaches(variation, input));
  }

  table(name: string, variations: Variation[]): ColumnTable {
    return variations.reduce(
      (table, { finish }) => finish?.(table) ?? table,
      this.evaluate(name, variations).table,
    );
  }

  private evaluate(name: string, variations: Variation[]): { table: ColumnTable; signature: string } {
    if (Object.hasOwn(this.inputs, name)) return this.input(name, variations);
    const stage = stageGiving(this.plan, name);
    const inputs = stage.from.map((input) => this.evaluate(input, variations));
    const acting = variations.filter((variation) => actsOn(variation, stage));
    const signature = `${name}:${acting.map((variation) => this.numberOf(variation))}(${inputs.map((input) => input.signature)})`;
    let table = this.tables.get(signature);
    if (!table) {
      const [first, ...others] = inputs.map((input) => input.table);
      const step = acting.find((variation) => variation.replace)?.replace?.[1] ?? stage.step;
      const prepared = acting.reduce((result, { before }) => before?.[1](result) ?? result, first);
      table = acting.reduce(
        (result, { after }) => after?.[1](result, prepared, ...others) ?? result,
        step(prepared, ...others),
      );
      this.tables.set(signature, table);
    }
    return { table, signature };
  }

  private input(name: string, variations: Variation[]): { table: ColumnTable; signature: string } {
    const habits = variations.flatMap((variation) => variation.habit ?? []).sort();
    const key = habits.join();
    if (habits.length > 0 && this.misread && !this.misreadings.has(key))
      this.misreadings.set(key, this.misread(habits));
    const table = (this.misreadings.get(key)?.[name] ?? this.inputs[name]) as ColumnTable;
    return { table, signature: table === this.inputs[name] ? name : `${name}:${key}` };
  }

  private numberOf(variation: Variation): number {
    if (!this.numbers.has(variation)) this.numbers.set(variation, this.numbers.size);
    return this.numbers.get(variation) as number;
  }
}

function actsOn({ replace, before, after }: Variation, { step }: Stage): boolean {
  return [replace, before, after].some((change) => change?.[0] === step);
}
