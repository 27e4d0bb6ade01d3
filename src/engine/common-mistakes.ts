import type { Cause } from './mistake.js';

/** What can go wrong in any exercise. */
export const COMMON_CAUSES: Record<string, Cause> = {
  'missing-output': { severity: 'mistake', what: 'A result is missing.' },
  'unreadable-output': { severity: 'mistake', what: 'A result could not be read.' },
  'wrong-format': {
    severity: 'mistake',
    what: 'A result is in another file format than the task asks for.',
    arquero: 'await save(data, { … }) writes each result in its format',
    spark: 'df.write.parquet(path) for Parquet, and df.write.csv(path) for CSV',
  },
  'wrong-compression': {
    severity: 'mistake',
    what: 'A Parquet file is not compressed with gzip.',
    arquero: 'new WriterPropertiesBuilder().setCompression(Compression.GZIP), in parquet-wasm',
    spark: 'df.write.option("compression", "gzip")',
  },
  'wrong-delimiter': {
    severity: 'mistake',
    what: 'A CSV file has another delimiter than the task asks for.',
    arquero: "table.toCSV({ delimiter: '§' })",
    spark: 'df.write.option("sep", "§")',
  },
  'wrong-encoding': {
    severity: 'mistake',
    what: 'UTF-8 text was read or written in another encoding.',
    arquero: "read and write with 'utf8', as in readFileSync(path, 'utf8')",
    spark:
      '.option("encoding", "UTF-8") on both reader and writer, and -Dfile.encoding=UTF-8 for the compiler',
  },
  'no-header': {
    severity: 'mistake',
    what: 'A CSV file has no header row.',
    arquero: 'table.toCSV() writes one',
    spark: 'df.write.option("header", true)',
  },
  'wrong-type': {
    severity: 'mistake',
    what: 'A column is stored with the wrong type.',
    arquero: 'convert it with derive, as in op.parse_float(d.Size), and write it with a declared type',
    spark: 'col(name).cast("double") or to_date(…); format_number and format_string give text',
  },
  'missing-column': { severity: 'mistake', what: 'A result lacks a column.' },
  'wrong-order': {
    severity: 'mistake',
    what: 'The rows are not in the order that the task sets.',
    arquero: 'end with orderby, after any join or rollup',
    spark: 'end with orderBy, and follow it only with coalesce(1), never repartition',
  },
  'sorted-as-text': {
    severity: 'mistake',
    what: 'Numbers were sorted as text, in which 9 comes after 10.',
    arquero: 'sort by the number, and format it last',
    spark: 'orderBy(col(name).cast("double").desc)',
  },
  'rounded-values': {
    severity: 'mistake',
    what: 'Values were rounded, which the task does not ask for.',
    arquero: 'leave out op.round and toFixed',
    spark: 'leave out round and format_number',
  },
  unexplained: { severity: 'mistake', what: 'Values differ in a way that no known mistake reproduces.' },
  'untrimmed-name': {
    severity: 'reading',
    what: 'Text keeps the spaces at its ends, which the workbook trims (R1).',
  },
  'other-names': { severity: 'reading', what: 'A file or a column is spelled another way.' },
  'extra-column': { severity: 'reading', what: 'A result has a column that the task does not ask for.' },
};
