import { join } from 'node:path';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { EXERCISES } from '../../dist/lesson/registry.js';
import { practiceNotebook } from '../../dist/practice/notebook.js';
import { ROOT } from '../support/files.js';
import { readNotebook, runCells, shown } from '../support/notebooks.js';
import { WRONG_ANSWERS } from './wrong-answers.js';

const test = suite('practice');
const sourcesOf = (notebook, type) =>
  notebook.cells.filter((cell) => cell.cell_type === type).map((cell) => cell.source.join(''));

for (const exercise of EXERCISES) {
  const { practice } = await exercise.practice();
  const { tasks } = practice;
  const notebook = JSON.parse(practiceNotebook(exercise, practice));

  test(`${exercise.name}: the committed notebook asks the questions of tasks.ts`, () => {
    const committed = sourcesOf(
      readNotebook(join(ROOT, 'notebooks/practice', `${exercise.name}.ipynb`)),
      'markdown',
    );
    const absent = sourcesOf(notebook, 'markdown').filter((text) => !committed.includes(text));
    assert.equal(absent, [], 'Delete the notebook, and run "workbook init ." to renew it.');
  });

  test(`${exercise.name}, in the kernel: no starter or wrong answer passes, and every solution does`, async () => {
    const untouched = sourcesOf(notebook, 'code');
    const wrong = tasks.map(({ name }, at) =>
      untouched[at + 1].replace('todo', () => WRONG_ANSWERS[exercise.name][name][0]),
    );
    const solutions = tasks.map(({ name, solution }) => `${solution}\ncheck('${name}', ${name})`);
    const [{ name }] = tasks;
    const help = [`hint('${name}')`, `hint('${name}', 2)`, `solution('${name}')`];
    const texts = (await runCells([...untouched, ...wrong, ...solutions, 'progress()', ...help])).map(shown);

    assert.match(texts.shift(), `${tasks.length} tasks are ready`);
    for (const task of tasks) assert.match(texts.shift(), `\`${task.name}\` is not attempted`);
    assert.match(texts.shift(), `0 of ${tasks.length} tasks passed`);
    for (const task of tasks) {
      const [text, [, mistake]] = [texts.shift(), WRONG_ANSWERS[exercise.name][task.name]];
      assert.match(text, /^✕ Not yet/, `${task.name}: ${text}`);
      assert.not.match(text, 'threw an error', `${task.name}: ${text}`);
      if (mistake) assert.match(text, `\n${mistake}:`, `${task.name}: ${text}`);
    }
    for (const task of tasks) assert.match(texts[0], /^✓ Passed/, `${task.name}: ${texts.shift()}`);
    assert.match(texts.shift(), `${tasks.length} of ${tasks.length} tasks passed`);
    assert.equal(texts, [
      `Hint 1 of 2: ${tasks[0].hints[0]}`,
      `Hint 2 of 2: ${tasks[0].hints[1]}`,
      String(tasks[0].solution),
    ]);
  });
}

test('a misspelt column in an answer is named whole', async () => {
  const cells = await runCells([
    "import { practice } from 'dataframe-workbook';\nconst { check } = await practice('runners');",
    "check('addUpRuns', pace => pace.groupby('userId'))",
  ]);
  assert.match(shown(cells[1]), 'no column called userId ');
});

test.run();
