import { ColumnTable } from 'arquero';
import { type Column, gather, isColumn, mapOf } from './columns.js';
import { ExactKeysTable } from './exact-keys.js';
import { firstRowOfEachGroup, type GroupNumbers, numberByPair, numberByValue } from './group-numbers.js';
import { comparatorOf, sortKeysOf } from './sort-keys.js';

/**
 * An Arquero table with a quicker way to the same results for the plain forms of five verbs.
 * Every verb returns this class again.
 */
export class WorkbookTable extends ExactKeysTable {
  override groupby(...keys: Parameters<ColumnTable['groupby']>): this {
    const names = keys.flat() as string[];
    const visible = this.visibleRows(false);
    const groups = this.numberGroups(names, visible);
    if (!groups) return super.groupby(...keys);

    const numbers = visible ? new Uint32Array(this.totalRows()) : groups.numbers;
    for (let at = 0; visible && at < visible.length; at++) numbers[visible[at]] = groups.numbers[at];
    const rows = Array.from(firstRowOfEachGroup(groups, visible));
    const get = names
      .map((name) => this.column(name) as unknown[])
      .map((column) => (row: number) => column[row]);
    return this.create({ groups: { keys: numbers, get, names, rows, size: groups.size } });
  }

  override dedupe(...keys: Parameters<ColumnTable['dedupe']>): this {
    const visible = this.visibleRows(true);
    const groups = this.numberGroups(keys.flat().length ? keys.flat() : this.columnNames(), visible);
    return groups ? this.withRows(firstRowOfEachGroup(groups, visible)) : super.dedupe(...keys);
  }

  override orderby(...keys: Parameters<ColumnTable['orderby']>): this {
    const columns = keys.flat().map((key) => {
      const {
        expr = key,
        desc = false,
        collate,
      } = key as { expr?: unknown; desc?: boolean; collate?: unknown };
      return typeof expr === 'string' && !collate ? sortKeysOf(this.column(expr), desc) : undefined;
    });
    if (columns.length === 0 || !columns.every((column) => column !== undefined))
      return super.orderby(...keys);
    return this.create({ order: comparatorOf(columns) });
  }

  override unroll(...[name, options]: Parameters<ColumnTable['unroll']>): this {
    const lists = typeof name === 'string' && !options ? this.column(name) : undefined;
    if (!Array.isArray(lists) || !lists.every((list) => list == null || Array.isArray(list)))
      return super.unroll(name, options);
    const rows: number[] = [];
    const items: unknown[] = [];
    this.scan((row = 0) => {
      for (const item of lists[row] ?? []) {
        rows.push(row);
        items.push(item);
      }
    }, false);
    return this.withRows(rows, { [name as string]: items });
  }

  override lookup(...[other, on, ...values]: Parameters<ColumnTable['lookup']>): this {
    const isPlain =
      other instanceof ColumnTable &&
      typeof on === 'string' &&
      values.length === 1 &&
      typeof values[0] === 'string';
    const [keys, theirKeys, theirValues] = isPlain
      ? [this.column(on), other.column(on), other.column(values[0] as string)]
      : [];
    const byKey =
      isColumn(keys) &&
      isColumn(theirKeys) &&
      isColumn(theirValues) &&
      mapOf(other as ColumnTable, theirKeys, theirValues);
    if (!byKey) return super.lookup(other, on, ...values);
    const found = new Array(keys.length);
    for (let row = 0; row < keys.length; row++) found[row] = byKey.get(keys[row]);
    const name = values[0] as string;
    return this.create({
      data: { ...this.data(), [name]: found },
      names: [...new Set([...this.columnNames(), name])],
    });
  }

  /** The positions of the rows that pass the filter, unless that is all of them as they are stored. */
  private visibleRows(ordered: boolean): Uint32Array | undefined {
    if (ordered && this.isOrdered()) return this.indices();
    if (this.numRows() === this.totalRows()) return undefined;
    const rows = new Uint32Array(this.numRows());
    let at = 0;
    this.unorder().scan((row = 0) => {
      rows[at++] = row;
    }, false);
    return rows;
  }

  /** Group numbers for the given rows, or nothing unless every key is a plain column. */
  private numberGroups(keys: unknown[], rows?: Uint32Array): GroupNumbers | undefined {
    let groups: GroupNumbers | undefined;
    for (const key of keys) {
      const column = typeof key === 'string' ? this.column(key) : undefined;
      if (!isColumn(column)) return undefined;
      const byColumn = numberByValue(rows ? gather(column, rows) : column);
      if (!byColumn) return undefined;
      groups = groups ? numberByPair(groups, byColumn) : byColumn;
    }
    return groups;
  }

  private withRows(rows: ArrayLike<number>, replaced: Columns = {}): this {
    const names = this.columnNames();
    const columns = names.map((name) => [
      name,
      Object.hasOwn(replaced, name) ? replaced[name] : gather(this.column(name) as Column, rows),
    ]);
    const plain = { groups: null, filter: null, order: null } as object;
    return this.create({ ...plain, data: Object.fromEntries(columns), names });
  }
}

export type Columns = Record<string, Column>;

/** A table of the given columns. `names` keeps the order of names that look like numbers. */
export function tableOf(columns: Columns, names = Object.keys(columns)): ColumnTable {
  return new WorkbookTable(columns, names);
}

/** A table from rows given as arrays. */
export function tableOfRows(names: string[], rows: unknown[][]): ColumnTable {
  return tableOf(Object.fromEntries(names.map((name, at) => [name, rows.map((row) => row[at])])), names);
}
