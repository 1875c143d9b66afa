import type { Sheet } from '../protocol.js';
import { element } from './dom.js';

function renderCell(text: string): HTMLElement {
  if (text === '0' || text === '0+0i' || text === 'null') return element('td', { class: 'zero' }, text);
  return element('td', /^[^'"]*(NaN|Infinity)/.test(text) ? { class: 'not-finite' } : {}, text);
}

export function renderTable({ rows, columns, corner }: Sheet, isVector: boolean): HTMLElement {
  const table = element('table', {}, ...corner.map((row) => element('tr', {}, ...row.map(renderCell))));
  const [shownRows, shownColumns] = [corner.length, corner[0].length];
  const shown = isVector ? `${shownColumns} cells` : `${shownRows} × ${shownColumns} cells`;
  const isCut = shownRows < rows || shownColumns < columns;
  return element(
    'div',
    {},
    element('div', { class: 'cells' }, table),
    isCut && element('p', { class: 'note' }, `The first ${shown}.`),
  );
}
