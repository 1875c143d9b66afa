export interface Series {
  name: string;
  /** Pairs of order and GFLOP/s. */
  points: [number, number][];
}

const COLOURS = ['#0072b2', '#56b4e9', '#009e73', '#777777', '#d55e00', '#cc79a7', '#e69f00'];
const [LEFT, RIGHT, TOP, BOTTOM] = [60, 540, 20, 340];
const RATES = [0.01, 0.1, 1, 10, 100];

/** An SVG of speed against order, both on logarithmic axes. */
export function speedChart(orders: number[], series: Series[]): string {
  const across = (n: number): number =>
    Math.round(LEFT + ((RIGHT - LEFT) * Math.log(n / orders[0])) / Math.log(Math.max(...orders) / orders[0]));
  const down = (rate: number): number => Math.round(BOTTOM - ((BOTTOM - TOP) * Math.log10(rate / RATES[0])) / 4.3);
  const text = (x: number, y: number, anchor: string, content: string | number): string =>
    `<text x="${x}" y="${y}" text-anchor="${anchor}">${content}</text>`;
  const line = (points: number[][], style: string): string =>
    `<polyline points="${points.join(' ')}" fill="none" ${style}/>`;
  return [
    '<svg xmlns="http://www.w3.org/2000/svg" width="760" height="390" viewBox="0 0 760 390" font-family="sans-serif" font-size="13">',
    '<rect width="760" height="390" fill="white"/>',
    ...RATES.map(
      (rate) =>
        line(
          [
            [LEFT, down(rate)],
            [RIGHT, down(rate)],
          ],
          'stroke="#ddd"',
        ) + text(LEFT - 8, down(rate) + 4, 'end', rate),
    ),
    ...orders.map((n) => text(across(n), BOTTOM + 20, 'middle', n)),
    text((LEFT + RIGHT) / 2, BOTTOM + 42, 'middle', 'n'),
    text(8, TOP - 2, 'start', 'GFLOP/s'),
    ...series.map(({ name, points }, i) => {
      const style = `stroke="${COLOURS[i]}" stroke-width="2.5"`;
      const y = TOP + 20 + 24 * i;
      const key =
        line(
          [
            [RIGHT + 20, y],
            [RIGHT + 44, y],
          ],
          style,
        ) + text(RIGHT + 52, y + 4, 'start', name);
      return (
        line(
          points.map(([n, rate]) => [across(n), down(rate)]),
          style,
        ) + key
      );
    }),
    '</svg>\n',
  ].join('\n');
}
