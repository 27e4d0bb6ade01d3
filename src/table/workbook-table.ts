import { ColumnTable } from 'arquero';
import { type GroupNumbers, numberByPair, numberByValue } from './group-numbers.js';

/**
 * An Arquero table that groups by value. Arquero joins a row's keys into one string, which merges keys
 * that hold `"|"` and is the slowest part of a large job. Every verb returns this class again.
 */
class WorkbookTable extends ColumnTable {
  override groupby(...keys: Parameters<ColumnTable['groupby']>): this {
    const names = keys.flat() as string[];
    const groups = this.numberGroups(names);
    if (!groups) return super.groupby(...keys);

    const rows: number[] = [];
    let numbers = groups.numbers;
    if (this.isFiltered()) numbers = new Uint32Array(this.totalRows());
    let position = 0;
    this.scan((row = 0) => {
      numbers[row] = groups.numbers[position++];
      if (numbers[row] === rows.length) rows.push(row);
    }, false);
    const get = names.map((name) => this.column(name)).map((column) => (row: number) => column?.at(row));
    return this.create({ groups: { keys: numbers, get, names, rows, size: groups.size } });
  }

  override dedupe(...keys: Parameters<ColumnTable['dedupe']>): this {
    const groups = this.numberGroups(keys.flat().length ? keys.flat() : this.columnNames(), true);
    if (!groups) return super.dedupe(...keys);

    const firsts = new Uint32Array(groups.size);
    let position = 0;
    let found = 0;
    this.scan((row = 0) => {
      if (groups.numbers[position++] === found) firsts[found++] = row;
    }, true);
    return this.ungroup().reify(firsts as unknown as number[]);
  }

  /** Group numbers for the rows that pass the filter, or nothing unless every key is a plain column. */
  private numberGroups(keys: unknown[], ordered = false): GroupNumbers | undefined {
    let groups: GroupNumbers | undefined;
    for (const key of keys) {
      if (typeof key !== 'string' || this.columnIndex(key) < 0) return undefined;
      const column = this.column(key);
      if (!Array.isArray(column) && !(column instanceof Int32Array)) return undefined;
      let values: ArrayLike<unknown> = column;
      if (this.isFiltered() || (ordered && this.isOrdered())) {
        const picked: unknown[] = [];
        this.scan((row = 0) => void picked.push(column[row]), ordered);
        values = picked;
      }
      const byColumn = numberByValue(values);
      if (!byColumn) return undefined;
      groups = groups ? numberByPair(groups, byColumn) : byColumn;
    }
    return groups;
  }
}

export type Columns = Record<string, unknown[] | Int32Array>;

/** A table of the given columns. `names` keeps the order of names that look like numbers. */
export function tableOf(columns: Columns, names = Object.keys(columns)): ColumnTable {
  return new WorkbookTable(columns, names);
}

/** A table from rows given as arrays. */
export function tableOfRows(names: string[], rows: unknown[][]): ColumnTable {
  return tableOf(Object.fromEntries(names.map((name, at) => [name, rows.map((row) => row[at])])), names);
}
