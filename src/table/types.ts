import type { ColumnTable } from 'arquero';

/** A row as an Arquero expression sees it. */
// biome-ignore lint/suspicious/noExplicitAny: Arquero's columns have no static types.
export type Row = Record<string, any>;

/** Tables in, table out. A step may also take settings after its tables. */
// biome-ignore lint/suspicious/noExplicitAny: steps differ in what follows the first table.
export type Step = (table: ColumnTable, ...others: any[]) => ColumnTable;

export type ValueType = 'string' | 'double' | 'int64' | 'date' | 'list';

/** Column names, in order, with their types. */
export type Schema = Record<string, ValueType>;
