import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { runCells, shown } from '../support/notebooks.js';

const test = suite('the kernel');

/** Each case is a cell and what it must show. They run in order, in one kernel. */
const CASES = {
  'imports the helpers': [
    "import { op, table } from 'arquero';\nimport { chart, readTable, show } from 'dataframe-workbook';\nconst k = 2;\nconst t = table({ x: [1, 2, 3] });\nfunction fail() {\n  const a = 1;\n  throw new RangeError('no ' + a);\n}",
    /^$/,
  ],
  'a shorthand finds an earlier cell’s name': ['({ k })', /^\{ k: 2 \}$/],
  'params({ k }) works with $.k': ['t.params({ k }).filter((d, $) => d.x > $.k).numRows()', /^1$/],
  'params({ k }) works with a bare k': ['t.params({ k }).filter(d => d.x < k).numRows()', /^1$/],
  'a cell can be run again': ['const k = 3;\nk', /^3$/],
  'a type error names its line': [
    "const fine = 1;\nconst n: number = 'one';",
    /^Cell \[6\], line 2: {2}const n.*\n.*TypeError.*not assignable/,
  ],
  'a syntax error is called that': ['const = ;', /SyntaxError/],
  'a thrown error names the lines of both cells, and nothing of the kernel': [
    'interface Shape {\n  x: number;\n}\n\nfail();',
    /^Cell \[8\], line 5: {2}fail\(\);\nCell \[1\], line 7: {2}throw new RangeError.*\n.*RangeError.*: no 1$/,
  ],
  'a misspelt column says what to do, on its line of a chain': [
    "t\n  .filter(d => d.x > 0)\n  .filter(d => d.X > 0)\n  .select('x')",
    /line 3: .*d\.X.*\n.*Invalid column reference.*\nWhat to do: The table has no column called X /,
  ],
  'a misspelt column in quotes is named whole': [
    "t\n  .select('x')\n  .groupby('userId')",
    /Unrecognized column: userId\nWhat to do: The table has no column called userId /,
  ],
  'of a misspelt column in a variable, only the end is known': [
    "const key = 'user' + 'Id';\nt.groupby(key)",
    /What to do: The table has no column that is called …rId /,
  ],
  'a closure says what to do': ['t.filter(d => d.x > k)', /What to do: .*params\(\{ k \}\)/],
  'a method in an expression says what to do': [
    't.derive({ y: d => d.x.toFixed(1) })',
    /What to do: .*escape/,
  ],
  'a rejected promise names the line of its await': [
    "await null;\nawait readTable('none.csv', { a: 'text' });",
    /line 2: {2}await readTable.*\n.*InputError.*none\.csv/,
  ],
  'await works in loops and try blocks': [
    'let sum = 0;\nfor (const n of [1, 2]) sum += await Promise.resolve(n) * 10;\ntry { await Promise.reject(7); } catch (n) { sum += n; }\nfor await (const n of [100]) sum += n;\nsum',
    /^137$/,
  ],
  'await keeps its precedence': [
    'const twice = await Promise.resolve(2) * await (async () => await 4)();\ntwice',
    /^8$/,
  ],
  'a million rows show as a few': [
    'table({ n: Array.from({ length: 1e6 }, (_, n) => n) })',
    /^n\n(\d\n){8}8 of 1,000,000 rows, 1 column$/,
  ],
  'many lines of output all arrive': [
    'for (let n = 1; n <= 3000; n++) console.log(n);',
    /^1\n(\d+\n){2998}3000\n$/,
  ],
  'outputs keep their order around a chart': [
    "console.log('a');\nshow(chart(t, { title: 'b', mark: 'point', encoding: { x: { field: 'x' } } }));\nconsole.log('c');\n'd'",
    /^a\n+Chart: b\nc\n+d$/,
  ],
  'tslab’s own display still works': ["import { display } from 'tslab';\ndisplay.text('raw');", /^raw$/],
};

let cells;
test.before(async () => {
  cells = await runCells(Object.values(CASES).map(([source]) => source));
});

Object.entries(CASES).forEach(([name, [, pattern]], at) => {
  test(name, () => assert.match(shown(cells[at]), pattern, shown(cells[at])));
});

test('an error is a Jupyter error, a table is HTML, and a chart is one output in both forms', () => {
  const outputs = cells.flatMap((cell) => cell.outputs);
  assert.ok(
    outputs.some(
      ({ output_type, ename, evalue }) =>
        output_type === 'error' && ename === 'RangeError' && evalue === 'no 1',
    ),
  );
  assert.ok(outputs.some(({ output_type, data }) => output_type === 'execute_result' && data['text/html']));
  assert.equal(Object.keys(outputs.find(({ data }) => data?.['image/svg+xml']).data), [
    'application/vnd.vegalite.v5+json',
    'image/svg+xml',
    'text/plain',
  ]);
});

test.run();
