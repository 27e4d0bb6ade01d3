import { from, table } from 'arquero';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { describe } from '../../dist/index.js';
import { htmlOf, textOf } from '../support/notebooks.js';

const test = suite('describe');
const described = (columns) => textOf(describe(table(columns)));
const lineOf = async (values) => (await described({ x: values })).split('\n')[1].split(/ {2,}/);
const warningsOf = async (columns) => (await described(columns)).split('Look out for:\n')[1] ?? '';

test('a line has the type, the missing and distinct values, the range or the commonest, and the shape', async () => {
  assert.equal(await lineOf([0, 0, 0, 0, 0, 0, 0, 0, 55, 100, 100, null]), [
    'x',
    'number',
    '1',
    '3',
    '0 to 100',
    '█····▁···▂',
  ]);
  assert.equal(await lineOf(['b', 'a', 'a', 'c']), ['x', 'text', '0', '3', 'a (2), b (1), …', '█▄▄']);
  const days = ['2018-07-15', '2018-07-15', '2010-05-21'].map((day) => new Date(day));
  assert.equal((await lineOf(days)).slice(1, 5), ['date', '0', '2', '2010-05-21 to 2018-07-15']);
  assert.equal((await lineOf([['a'], ['a'], []])).slice(1, 5), ['list', '0', '2', '[a] (2), [] (1)']);
  assert.equal((await lineOf([null, undefined])).slice(1, 4), ['empty', '2', '0']);
  assert.equal((await lineOf([7, 7, Infinity])).slice(4), ['7 to Infinity', '█']);
});

test('it sees only the rows that a filter left, and takes tables with none', async () => {
  assert.match(await textOf(describe(table({ x: [1, 2, 3] }).filter((d) => d.x > 1))), '2 to 3');
  assert.match(await textOf(describe(from([]))), '0 rows, 0 columns');
  assert.throws(() => describe([{ x: 1 }]), /describe.*table/);
});

test('it points out what the lessons warn of', async () => {
  const cases = [
    [{ Reviews: ['159', '967', '87510', '215644', '3', 'many'] }, /numbers as text.*in 1 row: "many"/],
    [{ Installs: ['10,000+', '500+'] }, 'numbers as text'],
    [{ Day: ['January 7, 2018', '2018-01-09'] }, 'dates as text'],
    [{ Rating: [4.1, NaN, null] }, '1 NaN beside 1 null'],
    [{ Type: ['Free', 'Free', 'NaN'] }, '"NaN" as text in 1 row'],
    [{ App: [...'abcdefghia'] }, /nearly unique.*"a" occurs 2 times/],
    [{ Town: ['New York', 'new york ', 'Oslo'] }, '"New York" and "new york "'],
    [{ Total: [1], 'total ': [2] }, 'from the column "total "'],
    [{ Size: [19, 'Varies'] }, 'mixes types: 1 number, 1 text'],
  ];
  for (const [columns, warning] of cases) assert.match(await warningsOf(columns), warning);
});

test('it says nothing of a sound table', async () => {
  const sound = {
    id: [1, 2, 3, 4, 5, 6],
    town: [...'aabbcc'],
    price: [1, 2, 3, 4, 5, 5],
    note: [null, 'x', null, 'y', null, null],
  };
  assert.is(await warningsOf(sound), '');
});

test('names and values stay text', async () =>
  assert.not.match(
    await htmlOf(describe(table({ '<img src=x>': ['<img src=x>', '<IMG src=x>'] }))),
    /<img/i,
  ));

test.run();
