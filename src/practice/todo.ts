/** What a starter returns. */
export const TODO = Symbol.for('dataframe-workbook.todo');
