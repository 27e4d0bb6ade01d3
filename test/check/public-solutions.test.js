import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { MATERIAL, withPublished } from '../support/published.js';
import { workbook } from '../support/run.js';

const test = suite('thirteen public solutions');

let checking;
function reports() {
  checking ??= workbook(['check', 'playstore', join(MATERIAL, 'submissions', '*'), '--json']).then(
    ({ stdout }) => {
      const lines = stdout
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line));
      return Object.fromEntries(lines.map((report) => [basename(report.submission), report]));
    },
  );
  return checking;
}
const idsOf = ({ findings }) => findings.map(({ id }) => id);

withPublished(test)('the labelled mistakes are named, no other is, and little is unexplained', async () => {
  const all = await reports();
  assert.is(Object.keys(all).length, 13);
  const labels = Object.entries(
    JSON.parse(readFileSync(join(MATERIAL, 'submissions', 'labels.json'), 'utf8')),
  );
  const those = (field, isNamed) =>
    labels.flatMap(([name, label]) =>
      label[field].filter((id) => idsOf(all[name]).includes(id) === isNamed).map((id) => `${name} ${id}`),
    );
  assert.equal(those('has', false), []);
  assert.equal(those('has_not', true), []);
  assert.ok(Object.values(all).filter((report) => !idsOf(report).includes('unexplained')).length >= 12);
});

withPublished(test)('what no catalogue has is said as a fact', async () => {
  const all = await reports();
  const says = (name) => all[name].findings.map(({ what }) => what).join('\n');
  assert.match(says('solution-10'), 'Price is 1.022 times ours (a rate of 0.92, not 0.9)');
  assert.match(says('solution-10'), 'Last_Updated is null in every row');
  assert.match(says('solution-06'), 'exactly those where the input row has an empty cell');
  assert.match(says('solution-06'), `Size is 0 wherever the input's Size ends with "k"`);
  assert.equal(idsOf(all['solution-07']), ['other-data']);
});

withPublished(test)('repeated rows do not hide an inner join', async () => {
  const { findings } = (await reports())['solution-11'];
  assert.equal([findings[0].id, findings[0].rows], ['inner-join', 8639]);
  assert.is(findings.find(({ id }) => id === 'tied-listings-kept').rows, 146);
});

withPublished(test)('the two without labels', async () => {
  const all = await reports();
  const [single, spark] = [idsOf(all['single-files']), idsOf(all['spark-folders'])];
  for (const id of ['inner-join', 'missing-as-zero', 'reviews-as-text', 'wrong-delimiter'])
    assert.ok(single.includes(id), id);
  assert.not.ok(single.includes('quote-escape'));
  for (const id of ['quote-escape', 'reviews-as-text', 'nan-not-null', 'wrong-type', 'genres-not-exploded'])
    assert.ok(spark.includes(id), id);
  assert.not.ok(spark.includes('inner-join'));
});

test.run();
