/** A message of the readers, with options of `readTable` in place of the command's flags. */
export function asOptions(message: string): string {
  return message
    .replace(/--encoding(?= names)/g, 'the option encoding')
    .replace(/--(dates|decimal|encoding) ([a-z\d-]+)/g, "{ $1: '$2' }")
    .replace('run the exercise with --engine spark', 'use Spark or DuckDB');
}
