// A matrix with its shape, and the switches between its views and slices.
import type { MatrixPart, Sheet, View } from '../protocol.js';
import { element, withCommas } from './dom.js';
import { renderHeatMap, renderSparsity } from './pictures.js';
import { renderTable } from './table.js';

/** With more rows or columns than this, a matrix opens as a picture. */
const TABLE_SIDE = 12;

function defaultView({ sheets: [sheet], nonZeros, type }: MatrixPart): View {
  if (Math.max(sheet.rows, sheet.columns) <= TABLE_SIDE) return 'table';
  if (nonZeros !== undefined) return 'sparsity';
  return type === 'object' ? 'table' : 'heat map';
}

function summaryOf({ shape, type, nonZeros }: MatrixPart): string {
  const size = shape.length === 1 ? `vector of ${withCommas(shape[0])}` : shape.map(withCommas).join(' × ');
  const stored = nonZeros !== undefined && `${withCommas(nonZeros)} non-zero${nonZeros === 1 ? '' : 's'}`;
  return [size, type !== 'double' && type, stored].filter(Boolean).join(', ');
}

function renderSheet(sheet: Sheet, view: View, { type, shape }: MatrixPart): HTMLElement {
  if (view === 'table') return renderTable(sheet, shape.length === 1);
  return view === 'heat map' ? renderHeatMap(sheet, type === 'complex') : renderSparsity(sheet);
}

const menu = (label: string, choices: string[]): HTMLSelectElement =>
  element('select', { 'aria-label': label }, ...choices.map((choice) => element('option', {}, choice)));

export function renderMatrix(matrix: MatrixPart): HTMLElement {
  const { shape, sheets, type } = matrix;
  const bar = element('div', { class: 'matrix-bar' }, element('span', { class: 'shape' }, summaryOf(matrix)));
  if (shape.includes(0)) return element('div', { class: 'matrix' }, bar, element('p', { class: 'note' }, 'No cells.'));

  const views: View[] = type === 'object' ? ['table', 'sparsity'] : ['table', 'heat map', 'sparsity'];
  const viewMenu = menu('Show as', views);
  viewMenu.value = views.find((view) => view === matrix.view) ?? defaultView(matrix);
  const sliceMenu = menu(
    'Slice',
    sheets.map((_, k) => `slice ${k}`),
  );
  if (shape.length === 3) {
    if (shape[0] > sheets.length) sliceMenu.append(element('option', { disabled: '' }, 'use viewSlice for more'));
    bar.append(sliceMenu);
  }
  bar.append(viewMenu);

  const body = element('div', { class: 'sheet' });
  const draw = (): void =>
    body.replaceChildren(renderSheet(sheets[sliceMenu.selectedIndex], views[viewMenu.selectedIndex], matrix));
  bar.addEventListener('change', draw);
  draw();
  return element('div', { class: 'matrix' }, bar, body);
}
