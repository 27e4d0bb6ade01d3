import { desc, from, not, op, table } from 'arquero';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { pipe, showStep, showVerbs } from '../../dist/index.js';
import { htmlOf, textOf } from '../support/notebooks.js';

const test = suite('a step, verb by verb');
const orders = table({ fruit: ['apple', 'pear', 'apple', 'fig', 'apple'], kilos: [3, 2, null, 1, 5] });
const prices = table({ fruit: ['pear', 'apple', 'plum'], price: [3, 2, 1] });

/** Each table of the view: its heading, and the label of each row. */
async function cardsOf(...args) {
  const [, ...cards] = (await textOf(showVerbs(...args))).split('\n\n');
  return cards.map((card) => {
    const [heading, ...lines] = card.split('\n');
    const rows = lines.slice(lines.findLastIndex((line) => line.startsWith(' ')) + 1);
    return [heading, ...rows.filter((line) => line.includes('  ')).map((line) => line.split('  ')[0])];
  });
}

test('each table stands under its code, and says in words where its rows came from', async () => {
  const step = (sales) =>
    sales
      .filter((d) => d.kilos > 0)
      .join(prices, 'fruit')
      .groupby('fruit')
      .rollup({ kilos: op.sum('kilos') })
      .orderby('kilos');
  assert.equal(await cardsOf(step, orders), [
    ['sales', '1', '2', '3 ✕ filter', '4', '5'],
    ['1 .filter((d) => d.kilos > 0)', '1', '2', '4 ✕ join', '5'],
    ['prices', 'p1 ↔ 2', 'p2 ↔ 1, 5', 'p3 no partner'],
    ["2 .join(prices, 'fruit')", '1 + p2', '2 + p1', '5 + p2'],
    ["3 .groupby('fruit')", '1 in A', '2 in B', '5 in A'],
    ["4 .rollup({ kilos: op.sum('kilos') })", 'A ← 1, 5', 'B ← 2'],
    ["5 .orderby('kilos')", 'B ↑1', 'A ↓1'],
  ]);
});

test('copies, repeats and rows without a partner are named', async () => {
  const last = async (...args) => (await cardsOf(...args)).at(-1).slice(1);
  const two = orders.slice(2, 4);
  assert.equal(await last((t) => t.fold(not('fruit')).unroll({ n: () => [1, 2] }), two), [
    '1.1',
    '1.2',
    '2.1',
    '2.2',
  ]);
  assert.equal(await last((t) => t.select('fruit').dedupe(), orders), ['1 ← 1, 3, 5', '2', '4']);
  assert.equal(await last((t, list) => t.join_full(list), two, prices), [
    '1 + l2',
    '2 no partner',
    'l1 no partner',
    'l3 no partner',
  ]);
  assert.equal((await cardsOf((t) => t.antijoin(prices), two))[1], [
    'prices',
    'p1 no partner',
    'p2 ↔ 1',
    'p3 no partner',
  ]);
  assert.equal(await last((t) => t.slice(0, 0).count(), two), ['+ new']);
});

test('verbs that other functions call are written out, and an array’s methods are not taken for them', async () => {
  const heaviest = (t) => t.orderby(desc('kilos')).select(not('kilos'));
  const step = (t) => pipe(t.slice(0, ['a', 'b'].slice(1).length), heaviest).join(t.count(), () => true);
  assert.equal(
    (await cardsOf(step, orders)).map(([heading]) => heading),
    [
      't',
      "1 .slice(0, ['a', 'b'].slice(1).length)",
      "2 .orderby(desc('kilos'))",
      "3 .select(not('kilos'))",
      '4 t.count()',
      '5 table3.join(t.count(), () => true)',
    ],
  );
});

test('of a large table the same few rows are followed throughout', async () => {
  const numbers = table({ n: [...Array(5000).keys()] });
  const cards = await cardsOf((t) => t.filter((d) => d.n !== 4000).orderby(desc('n')), numbers);
  assert.equal(cards[0].slice(1), ['4001 ✕ filter', '4998', '4999', '5000']);
  assert.equal(cards[2].slice(1), ['5000 ↑4,998', '4999 ↑4,996', '4998 ↑4,994']);
});

test('the view has no script, and keeps text as text', async () => {
  const html = await htmlOf(showVerbs((t) => t.derive({ '<b>': () => '<script>' }), orders));
  assert.not.match(html, /<script|<style|'<b>'/);
  assert.throws(() => showVerbs(orders, (t) => t), /the step itself and then its table/);
});

test('showStep is exact where values mislead, and follows rows through plain JavaScript', async () => {
  const summaryOf = async (...args) => (await textOf(showStep(...args))).split('\n')[0];
  const alike = table({ id: [1, 2, 3], n: [7, 7, 7] });
  const text = await textOf(showStep((t) => t.filter((d) => d.id > 1).select('n'), alike));
  assert.equal(text.match(/✕ dropped +\d/g), ['✕ dropped   1']);
  assert.match(await summaryOf((t) => t.groupby({ odd: (d) => d.id % 2 }).count(), alike), '2 merged into 1');
  assert.match(await summaryOf((t) => from(t.objects().slice(1)), alike), '1 dropped');
  assert.match(await summaryOf((t) => table({ n: t.array('n') }), alike), 'can’t be followed');
});

test.run();
