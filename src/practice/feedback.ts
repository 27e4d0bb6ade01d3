import { adviceFor, withWholeColumnName } from '../advice/error-advice.js';
import { Refusal } from '../advice/refusal.js';
import { type Block, escapeHtml, paragraph, tinted } from '../display/html.js';
import type { Variation } from '../engine/variation.js';
import { notATable } from '../table/not-a-table.js';
import { messageOf } from '../text.js';
import { blameOf } from './blame.js';
import { declaredBehind } from './declared-mistakes.js';
import { inputsBlock, MAX_ROWS, problemsOf, resultsBlock } from './evidence.js';
import type { Exam } from './exam.js';
import type { Failure, Grade } from './grade.js';
import { mismatchOf } from './mismatch.js';
import { mutantBehind } from './name-mistake.js';
import { mentions } from './question.js';
import { quietly } from './quietly.js';
import type { Answer } from './settled-task.js';

const STARTER_ROWS = 4;

export function feedback(exam: Exam, answer: Answer, grade: Grade): Block[] {
  const { task, trials, judge } = exam;
  const { name } = task;
  if (grade === 'passed') {
    const names = [...new Set(trials.map((trial) => trial.name))];
    return [tinted('green', paragraph(`\`${name}\` is right on ${names.join(', on ')}.`, '✓ Passed.'))];
  }
  if (grade === 'not attempted') {
    return [
      paragraph(
        `\`${name}\` is not attempted. Replace \`todo\` with your answer, and run the cell again. It gets:`,
        '○',
      ),
      inputsBlock(Object.keys(task.takes), judge.handedOver(exam.example.inputs), { limit: STARTER_ROWS }),
    ];
  }
  return [
    ...quietly(() => failureBlocks(exam, answer, grade)),
    paragraph(`For help, run \`hint('${name}')\`, then \`hint('${name}', 2)\`, or \`solution('${name}')\`.`),
  ];
}

function failureBlocks(exam: Exam, answer: Answer, { trial, inputs, flaw }: Failure): Block[] {
  const { task, judge } = exam;
  const lead = `✕ Not yet, on ${trial.name}.`;
  const parameters = Object.keys(task.takes);
  const given = judge.handedOver(inputs);
  const smallest = paragraph(
    given.every((table) => table.numRows() <= MAX_ROWS)
      ? 'The smallest input that shows it:'
      : 'An input that shows it:',
  );
  const isUsed = (column: string) => exam.tellingColumns.has(column) || mentions(String(answer), column);

  if ('returned' in flaw) return [tinted('red', paragraph(notATable(flaw.returned), lead))];
  if ('thrown' in flaw) {
    if (flaw.thrown instanceof Refusal) return [tinted('red', ...refusalBlocks(flaw.thrown))];
    const error = withWholeColumnName(messageOf(flaw.thrown), String(answer));
    const advice = adviceFor(error);
    return [
      tinted(
        'red',
        paragraph(`Your function threw an error: ${error.split('\n')[0]}`, lead),
        ...(advice ? [paragraph(advice, 'What to do:')] : []),
      ),
      smallest,
      inputsBlock(parameters, given, { matters: isUsed }),
    ];
  }

  const { yours, expected, difference } = flaw;
  const mismatch = mismatchOf(yours, expected, difference, exam.key, judge.rules, isUsed);
  const blame = blameOf(answer, task.solve, given, parameters, mismatch);
  const declared = declaredBehind(exam, answer, inputs);
  const mutant = mutantBehind(exam, answer, inputs);
  const matters = (column: string) => isUsed(column) || mismatch.changedColumns.includes(column);
  const isNew = (column: string) => !given.some((table) => table.column(column));
  return [
    tinted(
      'red',
      paragraph(problemsOf(yours, expected, mismatch).join(' '), lead),
      ...(mutant ? [paragraph(mutant.sentence)] : []),
      ...(declared ? [declaredBlock(declared)] : []),
      ...(blame ? [paragraph(blame.sentence, 'Where:')] : []),
    ),
    smallest,
    inputsBlock(parameters, given, { matters, marked: blame?.row }),
    paragraph('The results on that input:'),
    resultsBlock(yours, expected, mismatch, (column) => matters(column) || isNew(column)),
  ];
}

function declaredBlock({ mistake: { id, severity }, what }: Variation): Block {
  const aside = severity === 'reading' ? ' That is a fair reading, but this task asks for the other.' : '';
  return paragraph(what + aside, `${id}:`);
}

function refusalBlocks({ problem, fix }: Refusal): Block[] {
  if (fix === undefined) return [paragraph(problem, '✕ Not yet.')];
  const code = {
    html: `<pre style="background:none">${fix.split('\n').map(escapeHtml).join('\n')}</pre>`,
    text: fix,
  };
  return [paragraph(problem, '✕ Not yet.'), paragraph('', 'Write:'), code];
}
