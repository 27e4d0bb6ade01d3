import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { readTable } from '../../dist/index.js';
import { fileWith, ROOT } from './files.js';

export const ownData = (name) => join(ROOT, 'test/fixtures/own-data', name);

export const columnsOf = (table) =>
  Object.fromEntries(table.columnNames().map((name) => [name, Array.from(table.array(name))]));

/** The columns that `readTable` finds at a path, and its notes as lines of text. */
export async function readAt(path, options = {}, types = undefined) {
  const notes = [];
  const onNotes = (all) =>
    notes.push(...all.map(({ line, action, reason }) => `${line ?? ''} ${action}: ${reason}`.trim()));
  return {
    columns: columnsOf(await readTable(path, types, { ...options, onNotes })),
    notes: notes.join('\n'),
  };
}

/** The same for a file with no ending, so that only its content can say what it is. */
export const read = (content, ...rest) => readAt(fileWith(content, 'data'), ...rest);

const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** A sheet's XML for rows of numbers and texts. */
export function sheetXml(rows) {
  const cell = (value) =>
    typeof value === 'number'
      ? `<c><v>${value}</v></c>`
      : `<c t="inlineStr"><is><t>${escaped(value)}</t></is></c>`;
  return rows.map((row) => `<row>${row.map(cell).join('')}</row>`).join('');
}

/** The least that makes a workbook, from each sheet's rows as XML. `parts` may be `styles` and `sharedStrings`. */
export function workbookWith(sheets, parts = {}) {
  const names = Object.keys(sheets);
  const link = (id, type) => `<Relationship Id="${id}" Type="relationships/${type}" Target="${id}.xml"/>`;
  const links = [
    ...names.map((_, at) => link(`s${at}`, 'worksheet')),
    ...Object.keys(parts).map((id) => link(id, id)),
  ];
  const files = {
    '[Content_Types].xml': '<Types/>',
    'xl/workbook.xml': `<workbook><sheets>${names.map((name, at) => `<sheet name="${name}" r:id="s${at}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${links.join('')}</Relationships>`,
  };
  for (const [at, name] of names.entries())
    files[`xl/s${at}.xml`] = `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`;
  for (const [id, xml] of Object.entries(parts)) files[`xl/${id}.xml`] = xml;
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, strToU8(xml)]))),
  );
}
