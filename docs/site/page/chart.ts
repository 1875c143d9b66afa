import { dot, line, type Markish, plot, type ScaleOptions } from '@observablehq/plot';
import type { Axis, Chart, Series } from '../protocol.js';
import { element } from './dom.js';

const COLOURS = ['var(--series-1)', 'var(--series-2)', 'var(--series-3)', 'var(--color-text-aside)'];
const [WIDEST, PAGE_MARGINS, HEIGHT_PER_WIDTH] = [540, 64, 0.7];

const colourOf = (index: number): string => COLOURS[index % COLOURS.length];

function markOf({ x, y, mark }: Series, index: number): Markish {
  const points = Array.from(x, (value, k) => [value, y[k]]);
  if (mark === 'dots') return dot(points, { fill: colourOf(index), r: 2 });
  return line(points, {
    stroke: colourOf(index),
    strokeWidth: 2,
    strokeDasharray: mark === 'dashes' ? '4 4' : undefined,
  });
}

const scaleOf = ({ label, log }: Axis): ScaleOptions => ({
  label,
  type: log ? 'log' : 'linear',
  nice: !log,
  grid: true,
});

function keyOf({ name, mark = 'line' }: Series, index: number): HTMLElement {
  return element('span', {}, element('span', { class: `key ${mark}`, style: `color: ${colourOf(index)}` }), name);
}

export function renderChart({ x, y, series }: Chart, title: string): HTMLElement {
  // Drawn near the size at which it shows, so that its text stays legible on a phone.
  const width = Math.min(WIDEST, innerWidth - PAGE_MARGINS);
  const picture = plot({
    width,
    height: HEIGHT_PER_WIDTH * width,
    marginTop: 28,
    marginBottom: 40,
    style: { fontSize: '12px' },
    ariaLabel: title,
    x: scaleOf(x),
    y: scaleOf(y),
    marks: series.map(markOf),
  });
  picture.setAttribute('role', 'img');
  return element('div', { class: 'chart' }, picture, element('p', { class: 'legend' }, ...series.map(keyOf)));
}
