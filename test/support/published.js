import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** A folder with `expected/` and `submissions/`, which may not be redistributed. */
export const MATERIAL = process.env.WORKBOOK_TEST_MATERIAL;

export const expected = (name) =>
  JSON.parse(readFileSync(join(MATERIAL, 'expected', `${name}.json`), 'utf8'));

/** `test` where `available` holds, and otherwise a stand-in that says what it skips. */
export function testIf(test, available, reason) {
  if (available) return test;
  return (name, body) => {
    console.log(`skipped, since ${reason}: ${name}`);
    test.skip(name, body);
  };
}

export const withPublished = (test) => testIf(test, MATERIAL, 'WORKBOOK_TEST_MATERIAL is not set');
