import { type DoubleMatrix2D, visitNonZeros } from '@colt-ts/matrix';
import { asRowsAndColumns, type MatrixOf, type NumericTypeName } from './basics/any-matrix.js';
import { counted } from './basics/messages.js';
import { checkOption, checkOptionNames } from './basics/options.js';

/**
 * How to draw a matrix's pattern.
 *
 * @category Files
 */
export interface SpyOptions {
  /** The length in pixels of the pattern's longer side. The default is 512. */
  size?: number;
  /** The most marks along a side, up to 2048. The default is 256, which keeps the SVG under 400 kB. */
  resolution?: number;
  /** A title above the pattern. */
  title?: string;
}

const MAX_RESOLUTION = 2048;
/** The opacity of a mark, from the emptiest blocks to full ones. */
const SHADES = [0.45, 0.7, 1];
const [MARGIN, LINE_HEIGHT, CHARACTER_WIDTH, THINNEST_SIDE] = [12, 22, 8, 8];

/** The non-zeros counted in blocks of cells, one block for each mark. */
interface Grid {
  rows: number;
  columns: number;
  counts: Float64Array;
  /** The non-zeros in the fullest block, and in all. */
  most: number;
  total: number;
}

function countBlocks(A: MatrixOf<2, NumericTypeName>, resolution: number, size: number): Grid {
  const [m, n] = [A.rows(), A.columns()];
  // Blocks are square, except that a very thin matrix keeps a few marks across.
  const step = Math.max(1, Math.ceil(Math.max(m, n) / resolution));
  const fewest = Math.min(resolution, Math.ceil((THINNEST_SIDE * resolution) / size));
  const [rows, columns] = [m, n].map((side) => Math.max(Math.ceil(side / step), Math.min(side, fewest)));
  const grid = { rows, columns, counts: new Float64Array(rows * columns), most: 0, total: 0 };
  const count = (i: number, j: number): void => {
    const block = Math.floor((i * rows) / m) * columns + Math.floor((j * columns) / n);
    grid.most = Math.max(grid.most, ++grid.counts[block]);
    grid.total++;
  };
  if (A.elementType() === 'double') visitNonZeros(A as DoubleMatrix2D, count);
  else {
    const entries = A.getNonZeros();
    entries.rows.forEach((i, k) => count(i, entries.columns[k]));
  }
  return grid;
}

/** For each shade, a path of horizontal strokes over its runs of marks. */
function strokes({ rows, columns, counts, most }: Grid): string[] {
  const shadeOf = (count: number): number => Math.ceil(SHADES.length * Math.sqrt(count / Math.max(most, 1))) - 1;
  const paths = SHADES.map(() => '');
  for (let row = 0; row < rows; row++) {
    const penAt = SHADES.map(() => -1);
    for (let start = 0, end = 0; start < columns; start = end) {
      const shade = shadeOf(counts[row * columns + start]);
      while (end < columns && shadeOf(counts[row * columns + end]) === shade) end++;
      if (shade < 0) continue;
      paths[shade] += `${penAt[shade] < 0 ? `M${start} ${row}.5` : `m${start - penAt[shade]} 0`}h${end - start}`;
      penAt[shade] = end;
    }
  }
  return paths;
}

const escapeXml = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ').replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);

/**
 * Draws where a matrix's non-zeros are, as an SVG document.
 *
 * A matrix larger than the resolution is drawn in blocks, darker where they are fuller, so the picture stays small
 * and no non-zero goes unseen. For sparse storage the time follows the non-zeros.
 *
 * @example
 * ```ts
 * const svg = spy(DoubleFactory2D.sparse.identity(100_000), { title: 'Identity' });
 * svg.length < 10_000; // => true
 * ```
 * @category Files
 */
export function spy(matrix: MatrixOf<1 | 2, NumericTypeName>, options: SpyOptions = {}): string {
  checkOptionNames('spy', options);
  const { size = 512, resolution = 256, title } = options;
  checkOption('size', size, Number.isFinite(size) && size >= 1, 'a number of pixels');
  const isResolution = Number.isInteger(resolution) && resolution >= 1 && resolution <= MAX_RESOLUTION;
  checkOption('resolution', resolution, isResolution, `a whole number from 1 to ${MAX_RESOLUTION}`);
  checkOption('title', title, typeof title === 'string', 'a string');
  const A = asRowsAndColumns('spy', matrix);
  const grid = countBlocks(A, resolution, size);

  const scale = size / Math.max(grid.rows, grid.columns, 1);
  const [plotWidth, plotHeight] = [grid.columns, grid.rows].map((marks) => Math.round(marks * scale));
  const caption = `${A.rows()} × ${A.columns()}, ${counted(grid.total, 'non-zero')}`;
  const textWidth = CHARACTER_WIDTH * Math.max(caption.length, title?.length ?? 0);
  const top = MARGIN + (title === undefined ? 0 : LINE_HEIGHT);
  const [width, height] = [Math.max(plotWidth, textWidth) + 2 * MARGIN, top + plotHeight + LINE_HEIGHT + MARGIN];
  const left = Math.floor((width - plotWidth) / 2);
  const label = (text: string, y: number): string => `<text x="${width / 2}" y="${y}">${escapeXml(text)}</text>`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="sans-serif" font-size="13" text-anchor="middle">`,
    `<title>${escapeXml(title === undefined ? caption : `${title}: ${caption}`)}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    ...(title === undefined ? [] : [label(title, top - 10)]),
    `<rect x="${left - 0.5}" y="${top - 0.5}" width="${plotWidth + 1}" height="${plotHeight + 1}" fill="none" stroke="#999"/>`,
    `<g transform="translate(${left} ${top}) scale(${scale})" fill="none" stroke="#14407a"${scale >= 1 ? ' shape-rendering="crispEdges"' : ''}>`,
    ...strokes(grid).flatMap((path, shade) => (path === '' ? [] : `<path opacity="${SHADES[shade]}" d="${path}"/>`)),
    '</g>',
    label(caption, top + plotHeight + LINE_HEIGHT - 2),
    '</svg>\n',
  ].join('\n');
}
