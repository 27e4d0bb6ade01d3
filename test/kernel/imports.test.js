import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { textOf } from './cell-suite.js';
import { startKernel } from './driver.js';

const test = suite('imports, in a folder with no link to the workbook');

const FILES = {
  'node_modules/old/index.js': 'module.exports = Object.assign(() => 1, { ["na" + "med"]: 2 });',
  'node_modules/slow/package.json': '{ "type": "module", "exports": { "import": "./main.js" } }',
  'node_modules/slow/main.js': 'export const value = await Promise.resolve(3);',
  'node_modules/waits/package.json': '{ "type": "module", "main": "main.js" }',
  'node_modules/waits/main.js': 'export default await Promise.resolve(4);',
  'node_modules/typed/index.js': 'exports.twice = (n) => n * 2;',
  'node_modules/typed/index.d.ts': 'export function twice(n: number): number;',
  'node_modules/arquero/index.js': 'throw new Error("another Arquero");',
  'waits.mjs':
    "import { op } from 'arquero';\nexport const value = await Promise.resolve(op.abs(-5));\nexport const url = import.meta.url;",
  'common.js': 'module.exports = { six: 6 };',
  'rows.json': '[{ "a": 7 }]',
  'wrong.ts': "export const fine = 1;\nexport const n: number = 'one';",
  'steps/rate.ts': 'export const RATE: number = 2;\nexport interface Unused {}',
  'steps/index.ts': `import { op, type ColumnTable } from 'arquero';
import { RATE } from './rate.js';
export * from './rate';
export { defineExercise as define } from 'dataframe-workbook/authoring';
export const total = (t: ColumnTable) => t.params({ RATE }).rollup({ n: (d) => op.sum(d.a) * RATE }).get('n');
export default function fail(): never {
  throw new Error('no');
}`,
  'even.ts':
    "import { isOdd } from './odd';\nexport const isEven = (n: number): boolean => n === 0 || isOdd(n - 1);",
  'odd.ts':
    "import { isEven } from './even';\nexport const isOdd = (n: number): boolean => n > 0 && isEven(n - 1);",
};

const CASES = {
  'the workbook and Arquero are the kernel’s own': [
    "import { table } from 'arquero';\nimport { say } from 'dataframe-workbook';\n[typeof say, table({ a: [1] }).numRows()]",
    /^\[ 'function', 1 \]$/,
  ],
  'so are their types': ['table({ a: [1] }).numRows().toUpperCase()', /does not exist on type 'number'/],
  'a package that the workbook has needs no installing': [
    "import fetch from 'node-fetch';\nfetch.name",
    /^'fetch'$/,
  ],
  'a CommonJS package has a default and names': [
    "import old, { named } from 'old';\n[old(), named, require('old')(), (await import('old')).default()]",
    /^\[ 1, 2, 1, 1 \]$/,
  ],
  'a package’s types are checked': [
    "import { twice } from 'typed';\ntwice('a')",
    /not assignable to parameter of type 'number'/,
  ],
  'a package may await at its top': [
    "import { value } from 'slow';\n[value, (await import('waits')).default]",
    /^\[ 3, 4 \]$/,
  ],
  'so may a file': [
    "const waited = await import('./waits.mjs');\n[waited.value, waited.url]",
    /5,\s+'file:\/\/\/.*\/waits\.mjs'/,
  ],
  'CommonJS and JSON files': [
    "import { six } from './common';\nimport rows from './rows.json';\n[six, rows[0].a]",
    /^\[ 6, 7 \]$/,
  ],
  'Node’s modules and globals have their types': [
    "import { readFileSync } from 'node:fs';\nimport path from 'path';\nconst bytes: Buffer = readFileSync(path.join(process.cwd(), 'rows.json'));\n[bytes.length, new URL('http://a/b').pathname, typeof globalThis.fetch]",
    /^\[ 12, '\/b', 'function' \]$/,
  ],
  'and those are checked': ['readFileSync()', /Expected 1-2 arguments/],
  'require finds the kernel’s packages': [
    "[require('arquero').table === table, typeof require('tslab').display.html]",
    /^\[ true, 'function' \]$/,
  ],
  'a folder of TypeScript': [
    "import fail, { total, RATE, define } from './steps';\n[total(table({ a: [1, 2] })), RATE, typeof define]",
    /^\[ 6, 2, 'function' \]$/,
  ],
  'an error names the line of the file': ['fail()', /\nindex\.ts, line 7: {2}throw new Error/],
  'a type error too': ["import { fine } from './wrong';", /^wrong\.ts, line 2\n.*not assignable/],
  'files may import each other': [
    "import { isEven } from './even';\n[isEven(4), isEven(3)]",
    /^\[ true, false \]$/,
  ],
  'a module that is not there': ["1;\nimport { a } from 'absent';", /line 2: .*Cannot find module 'absent'/s],
  'bytes of one character may come in two writes': [
    "for (const byte of Buffer.from('é')) await new Promise((done) => process.stdout.write(Buffer.of(byte), done));",
    /^é$/,
  ],
};

let kernel;
const shown = async (code) => textOf(await kernel.request('execute', { code, stop_on_error: false }));
test.before(async () => {
  kernel = await startKernel(FILES);
});
test.after(() => kernel.stop());

for (const [name, [code, pattern]] of Object.entries(CASES)) {
  test(name, async () => {
    const text = await shown(code);
    assert.match(text, pattern, text);
  });
}

test('a file runs anew once one that it imports has changed', async () => {
  writeFileSync(join(kernel.folder, 'steps/rate.ts'), 'export const RATE = 10;');
  assert.is(await shown("import { total } from './steps';\ntotal(table({ a: [1, 2] }))"), '30');
});

test('a package that is installed later is found', async () => {
  assert.match(await shown("import late from 'late';\nlate"), 'Cannot find module');
  writeFileSync(join(kernel.folder, 'node_modules/late.js'), 'module.exports = 8;');
  assert.is(await shown("import late from 'late';\nlate"), '8');
});

test.run();
