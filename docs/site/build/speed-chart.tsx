import { JSX } from 'typedoc';
import type { SpeedRow } from './readme.js';

const percent = (share: number): string => `${(100 * share).toFixed(2)}%`;

/** The powers of two that span the ratios and 1. */
function ticksFor(ratios: number[]): number[] {
  const first = Math.floor(Math.log2(Math.min(1, ...ratios)));
  const last = Math.ceil(Math.log2(Math.max(2, ...ratios)));
  return Array.from({ length: last - first + 1 }, (_, k) => 2 ** (first + k));
}

/** A table whose bars grow from 1 on a logarithmic scale: to the right where colt-ts is faster, and else to the left. */
export function speedChart(rows: SpeedRow[], inline: (markdown: string) => JSX.Element): JSX.Element {
  const ticks = ticksFor(rows.map(({ ratio }) => ratio));
  const place = (ratio: number): number => Math.log2(ratio / ticks[0]) / (ticks.length - 1);
  const barOf = (ratio: number): string =>
    `left: ${percent(place(Math.min(ratio, 1)))}; width: ${percent(Math.abs(place(ratio) - place(1)))}`;
  return (
    <div class="speed-chart" style={`--steps: ${ticks.length - 1}; --even: ${percent(place(1))}`}>
      <ul>
        {rows.map(({ job, peer, ratio, figure }) => (
          <li>
            <div class="job">
              {inline(job)}
              <div class="peer">{inline(`beside ${peer}`)}</div>
            </div>
            <div class="track">
              <div class={ratio < 1 ? 'bar slower' : 'bar'} style={barOf(ratio)} />
              <span class="ratio" style={`left: ${percent(place(Math.max(ratio, 1)))}`}>
                {figure.replace('x', '×')}
              </span>
            </div>
          </li>
        ))}
      </ul>
      <div class="axis" aria-hidden="true">
        {ticks.map((tick) => (
          <span style={`left: ${percent(place(tick))}`}>{tick < 1 ? `1/${1 / tick}` : `${tick}×`}</span>
        ))}
      </div>
    </div>
  );
}
