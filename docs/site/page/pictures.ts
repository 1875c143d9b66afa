// Grids drawn on a canvas: heat maps, sparsity plots and plain pictures.
import type { Grid, PicturesPart, Sheet } from '../protocol.js';
import { BLANK, countScale, css, greyScale, NOT_FINITE, onGrey, rangeOf, type Scale, signedScale } from './colours.js';
import { element } from './dom.js';

/** A thin matrix is drawn no thinner than this. */
const MAX_ASPECT = 10;
const LEGEND_STOPS = 21;

function paint({ rows, columns }: Grid, values: Float64Array, scale: Scale, label: string): HTMLCanvasElement {
  const canvas = element('canvas', { width: `${columns}`, height: `${rows}`, role: 'img', 'aria-label': label });
  if (values.length === 0) return canvas;
  const image = new ImageData(columns, rows);
  values.forEach((value, k) => {
    const [red, green, blue, alpha] = scale(value);
    image.data.set([red, green, blue, 255 * alpha], 4 * k);
  });
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  return canvas;
}

function framed(sheet: Sheet, canvas: HTMLCanvasElement, ...legend: (HTMLElement | false)[]): HTMLElement {
  const { rows, columns, grid, isSampled } = sheet;
  canvas.style.setProperty('--aspect', `${Math.min(Math.max(columns / rows, 1 / MAX_ASPECT), MAX_ASPECT)}`);
  const isReduced = grid.rows < rows || grid.columns < columns;
  const note = isSampled ? 'An even sample of the cells.' : isReduced && 'Each mark stands for a block of cells.';
  return element('div', { class: 'plot' }, canvas, ...legend, note && element('p', { class: 'note' }, note));
}

const swatch = (background: string, name: string): HTMLElement =>
  element('span', { class: name, style: `background: ${background}` });

export function renderHeatMap(sheet: Sheet, isComplex: boolean): HTMLElement {
  const { peaks } = sheet.grid;
  const [least, greatest] = rangeOf(peaks);
  const scale = signedScale([least, greatest]);
  const canvas = paint(sheet.grid, peaks, (value) => (Number.isFinite(value) ? scale(value) : NOT_FINITE), 'Heat map');
  const stops = Array.from({ length: LEGEND_STOPS }, (_, k) => k / (LEGEND_STOPS - 1));
  const ramp = `linear-gradient(to right, ${stops.map((t) => css(scale((1 - t) * least + t * greatest)))})`;
  const [low, high] = [least, greatest].map((value) => `${Number(value.toPrecision(4))}`);
  return framed(
    sheet,
    canvas,
    peaks.some(Number.isFinite) &&
      element('p', { class: 'legend' }, isComplex && 'modulus ', low, swatch(ramp, 'ramp'), high),
    !peaks.every(Number.isFinite) &&
      element('p', { class: 'legend' }, swatch(css(NOT_FINITE), 'swatch'), 'NaN or infinite'),
  );
}

export function renderSparsity(sheet: Sheet): HTMLElement {
  const { counts } = sheet.grid;
  return framed(sheet, paint(sheet.grid, counts, countScale(rangeOf(counts)[1]), 'The pattern of non-zeros'));
}

export function renderPictures({ palette, pictures }: PicturesPart): HTMLElement {
  const figures = pictures.map(({ caption, grid }) => {
    const [least, greatest] = rangeOf(grid.peaks);
    const scale = palette === 'grey' ? greyScale : onGrey(signedScale([Math.min(least, 0), Math.max(greatest, 0)]));
    const canvas = paint(grid, grid.peaks, (value) => (Number.isFinite(value) ? scale(value) : BLANK), caption);
    return element('figure', {}, canvas, element('figcaption', {}, caption));
  });
  return element('div', { class: 'pictures' }, ...figures);
}
