import { op, table } from 'arquero';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { viewOf } from '../../dist/display/show.js';
import { RENDER } from '../../dist/display/view.js';
import {
  chart,
  compare,
  load,
  loadExample,
  playstore,
  say,
  showCode,
  showStep,
  trace,
} from '../../dist/index.js';
import { sampleInputs } from '../support/files.js';
import { htmlOf, textOf } from '../support/notebooks.js';

const test = suite('tables, charts and step views');
const orders = table({
  fruit: ['apple', 'pear', 'apple', 'fig'],
  kilos: [3, 2, null, 1],
  tags: [['a', 'b'], ['c'], ['d'], []],
});
const summaryOf = async (...args) => (await textOf(showStep(...args))).split('\n')[0];

test('a table shows its types, its size, nulls as null, and text as text', async () => {
  const html = await htmlOf(
    viewOf(table({ '<b>': ['<script>x</script>', 'null', null], day: [new Date('2018-07-15'), null, null] })),
  );
  assert.not.match(html, /<script|<b>/);
  for (const part of [
    '&#60;script&#62;',
    '&#34;null&#34;',
    '>null</i>',
    '2018-07-15',
    '>text<',
    '>date<',
    '3 rows, 2 columns',
  ])
    assert.match(html, part);
  assert.not.match(await htmlOf(say`${'<img src=x>'}`), '<img');
});

test('a chart is a spec and a picture, with odd names as ordinary labels', async () => {
  const names = ['__proto__', 'constructor', '<script>'];
  const spec = { mark: 'bar', encoding: { y: { field: 'name' }, x: { field: 'n', aggregate: 'sum' } } };
  const bundle = await chart(table({ name: names, n: [1, 2, 3] }), spec)[RENDER]();
  assert.is(bundle['application/vnd.vegalite.v5+json'].data.values.length, 3);
  const svg = bundle['image/svg+xml'].replaceAll('\u200b', '');
  assert.is(svg.match(/aria-roledescription="bar"/g).length, 3);
  for (const label of ['>__proto__<', '>constructor<', '>&lt;script&gt;<']) assert.match(svg, label);
  assert.throws(
    () => chart(table({ n: Array(5001).fill(1) }), { mark: 'tick', encoding: { x: { field: 'n' } } }),
    /Summarize it first/,
  );
});

test("the step view says what any function did, a learner's too", async () => {
  assert.is(
    await summaryOf((t) => t.filter((d) => d.kilos > 1), orders),
    'step: 4 rows → 2 rows; 2 dropped.',
  );
  assert.is(
    await summaryOf((t) => t.groupby('fruit').rollup({ n: op.count() }), orders),
    'step: 4 rows → 3 rows; 2 merged into 1; adds n; removes kilos, tags.',
  );
  assert.is(
    await summaryOf((t) => t.unroll('tags'), orders),
    'step: 4 rows → 4 rows; 1 dropped; 1 multiplied into 2; changes tags.',
  );
  assert.is(
    await summaryOf((t) => t.impute({ kilos: () => 1 }), orders),
    'step: 4 rows → 4 rows; changes kilos.',
  );
  assert.is(
    await summaryOf((t) => t.dedupe(), orders.select('fruit')),
    'step: 4 rows → 3 rows; 2 merged into 1.',
  );
  assert.is(await summaryOf((t) => t.orderby('fruit'), orders), 'step: 4 rows → 4 rows; in a new order.');
  assert.is(
    await summaryOf((t) => t.concat(orders.slice(0, 1)), orders),
    'step: 4 rows → 5 rows; 1 multiplied into 2.',
  );
  assert.throws(() => showStep(() => {}, orders), /`return`/);
});

test('the step view marks rows in words, and shows only a few of a large table', async () => {
  const text = await textOf(
    showStep((t) => t.filter((d) => d.n % 10 > 0), table({ n: [...Array(1000).keys()] })),
  );
  assert.match(text, '1,000 rows → 900 rows; 100 dropped');
  assert.equal(
    text.match(/✕ dropped +\d+/g).map((line) => line.split(/ +/).at(-1)),
    ['0', '10', '20'],
  );
});

test('trace shows where a key is merged, and why it falls out', async () => {
  const clash = await textOf(trace(await loadExample('playstore'), 'Clash of Clans'));
  assert.match(
    clash,
    /keepMostReviewed: 2 rows merged into 1.*averageByGenre: merged with others.*Strategy +1 +4.6/s,
  );
  const runner = await textOf(trace(await loadExample('runners'), 4));
  assert.match(runner, /joinUsers: ✕ falls out, because an inner join[^\n]*$/);
  assert.match(
    await textOf(trace(await loadExample('courses'), 1)),
    /distinctViews: 5 rows merged into 3.*rankCourses/s,
  );
  assert.match(
    await textOf(trace(await load('playstore', sampleInputs('playstore')), 'Frame Maker')),
    /Set aside: googleplaystore.csv, line 1402/,
  );
  assert.match(await textOf(trace(await loadExample('pipeline'), 'clash of clans')), 'No table has');
});

test('showCode gives the function that runs, and folds its SQL', async () => {
  const markdown = (await showCode(playstore.joinSentiment)[RENDER]())['text/markdown'];
  assert.match(markdown, String(playstore.joinSentiment));
  assert.match(markdown, /<details>.*LEFT JOIN sentiment USING \(App\)/s);
});

test('compare ignores the order of rows and of list items, but no cell', async () => {
  const expected = table({ id: [1, 2], list: [['a', 'b'], []], x: [0.3, null] });
  assert.ok(
    compare(table({ x: [undefined, 0.1 + 0.2], id: [2, 1], list: [[], ['b', 'a']] }), expected).equal,
  );
  assert.match(
    await textOf(compare(expected.impute({ x: () => 0 }), expected)),
    '`x` differs in 1 of 2 rows',
  );
  assert.match(
    await textOf(compare(expected.derive({ id: (d) => `${d.id}` }), expected)),
    'should hold numbers, not text',
  );
  assert.not.ok(compare(expected.reify([1, 0]), expected, { orderedBy: ['id'] }).equal);
});

test.run();
