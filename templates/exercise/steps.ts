import { type ColumnTable, desc, op } from 'arquero';
import type { Row } from 'dataframe-workbook/authoring';

export const LOAN_DAYS = 21;

/** A loan is late once it has lasted more than 21 days. */
export function markLate(loans: ColumnTable): ColumnTable {
  return loans
    .params({ allowed: LOAN_DAYS })
    .derive({ late: (d: Row, $: Row) => (d.days > $.allowed ? 1 : 0) });
}

/** One row for each book that was borrowed. */
export function countLoans(marked: ColumnTable): ColumnTable {
  return marked.groupby('bookId').rollup({ loans: op.count(), late: op.sum('late') });
}

/** A left join, so that a book which nobody borrowed stays, with 0. */
export function joinCounts(books: ColumnTable, counts: ColumnTable): ColumnTable {
  return books.join_left(counts, 'bookId').impute({ loans: () => 0, late: () => 0 });
}

/** The id settles a tie, so that the order is the same on every engine. */
export function mostBorrowedFirst(perBook: ColumnTable): ColumnTable {
  return perBook.orderby(desc('loans'), 'bookId');
}
