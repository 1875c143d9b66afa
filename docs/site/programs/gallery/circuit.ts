// A circuit's frequency response
// A source drives a coil, a capacitor and a resistor in series. At each frequency
// the nodes' voltages solve a complex system. The gain peaks at 1 / (2π√(LC)).
import { type Complex, DComplexAlgebra, DenseDComplexMatrix2D } from 'colt-ts';
import { chart, show } from 'playground';

const [L, C] = [10e-3, 1e-6];

/** The voltage across the resistor in decibels, for a source of one volt. */
function gain(R: number, frequency: number): number {
  const omega = 2 * Math.PI * frequency;
  const coil = -1 / (omega * L);
  const capacitor = omega * C;
  // The admittances at the capacitor's two ends. Each cell is a pair: re, im.
  const Y = new DenseDComplexMatrix2D([
    [0, coil + capacitor, 0, -capacitor],
    [0, -capacitor, 1 / R, capacitor],
  ]);
  const currents = [0, coil, 0, 0];
  const voltage: Complex = DComplexAlgebra.DEFAULT.solve(Y, currents).get(1);
  return 20 * Math.log10(Math.hypot(...voltage));
}

const frequencies = Array.from({ length: 1001 }, (_, k) => 200 * 60 ** (k / 1000));
const series = [5, 25, 100].map((R) => ({
  name: `R = ${R} Ω`,
  x: frequencies,
  y: frequencies.map((frequency) => gain(R, frequency)),
}));

chart('The gain, with 10 mH and 1 µF', {
  x: { label: 'frequency (Hz)', log: true },
  y: { label: 'gain (dB)' },
  series,
});

const { y } = series[0];
show('Peak of the sweep (Hz)', frequencies[y.indexOf(Math.max(...y))].toFixed(0));
show('1 / (2π√(LC))', (1 / (2 * Math.PI * Math.sqrt(L * C))).toFixed(0));
