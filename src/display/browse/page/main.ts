// Runs in the reader's page, and puts a DataTable in place of the plain table before it.
import DataTable from 'datatables.net';
import type { Contents } from '../contents.js';
import { STYLE } from './style.js';

type Cell = string | null;

const LONG_TEXT = 60;

async function unpack(base64: string): Promise<Contents> {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate-raw'))).json();
}

function element(tag: string, ...children: (string | Node)[]): HTMLElement {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

// Missing values come last in both directions.
function defineOrder(name: string, keyOf: (text: string) => number | string): void {
  type Key = ReturnType<typeof keyOf> | null;
  const compare = (sign: number) => (a: Key, b: Key) =>
    a === null || b === null
      ? Number(a === null) - Number(b === null)
      : sign * (Number(a > b) - Number(a < b));
  const keyOrNull = (cell: Cell) => (cell === null || Number.isNaN(keyOf(cell)) ? null : keyOf(cell));
  DataTable.type(name, { order: { pre: keyOrNull, asc: compare(1), desc: compare(-1) } });
}

function columnOf({ type }: Contents['columns'][number]) {
  return {
    type: type === 'number' ? 'workbook-number' : 'workbook-text',
    className: type === 'number' ? 'number' : '',
    // DataTables takes what it shows and searches for HTML. The cell gets its text in `createdCell`.
    render(cell: Cell, purpose: string) {
      if (purpose === 'display') return '';
      return purpose === 'filter' ? (cell ?? 'null').replaceAll('&', '&amp;').replaceAll('<', '&lt;') : cell;
    },
    createdCell(node: HTMLElement, cell: Cell) {
      node.textContent = cell ?? 'null';
      node.classList.toggle('missing', cell === null);
      node.classList.toggle('long', (cell?.length ?? 0) > LONG_TEXT);
    },
  };
}

async function start(root: HTMLElement): Promise<void> {
  const [plain, place, packed] = root.children as unknown as HTMLElement[];
  const { columns, rows } = await unpack(packed.textContent ?? '');
  if (columns.length === 0 || place.querySelector('table')) return;
  const headings = columns.map(({ name, type }) => element('th', name, element('small', type)));
  const table = element('table', element('thead', element('tr', ...headings)));
  place.append(element('style', STYLE), table);
  defineOrder('workbook-number', Number);
  defineOrder('workbook-text', String);
  new DataTable(table, {
    data: rows,
    columns: columns.map(columnOf),
    order: [],
    autoWidth: false,
    searchDelay: 150,
    language: {
      entries: { _: 'rows', 1: 'row' },
      emptyTable: 'No rows',
      zeroRecords: 'No row matches',
      info: 'Rows _START_ to _END_ of _TOTAL_',
      infoEmpty: 'No rows',
      infoFiltered: '(found among _MAX_)',
    },
  });
  place.removeAttribute('style');
  [plain.hidden, place.hidden] = [true, false];
}

start(document.currentScript?.parentElement as HTMLElement);
