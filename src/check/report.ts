import { type Block, escapeHtml, paragraph, tinted } from '../display/html.js';
import { counted, printable } from '../text.js';
import type { Finding, Report } from './findings.js';

export function verdictOf({ correct, findings }: Report): string {
  const count = (severity: string) => findings.filter((finding) => finding.severity === severity).length;
  const readings = count('reading') > 0 ? `, with ${counted(count('reading'), 'other fair reading')}` : '';
  return correct ? `Correct${readings}.` : `Not correct: ${counted(count('mistake'), 'finding')}${readings}.`;
}

export function findingBlock({ id, severity, message }: Finding): Block {
  const [what, ...lines] = message.split('\n');
  const title = `${severity === 'mistake' ? '✕' : '○'} ${id}${severity === 'reading' ? ' (reading)' : ''}:`;
  const body = {
    html: `<div style="white-space:pre-wrap;margin:0 0 6px 18px">${lines.map(escapeHtml).join('<br>')}</div>`,
    text: lines.map((line) => `    ${printable(line)}`).join('\n'),
  };
  return tinted(severity === 'mistake' ? 'red' : 'blue', paragraph(what, title), body);
}
