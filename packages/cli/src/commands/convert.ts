import type { Command } from './command.js';

export const convert: Command = {
  name: 'convert',
  operands: ['[FILE]', '[OUT]'],
  summary: 'write a matrix in another format',
  example: 'table.csv table.npy',
  options: {
    layout: { value: 'LAYOUT', choices: ['array', 'coordinate'], help: 'for Matrix Market: array or coordinate' },
    'no-compress': { help: 'for .npz and .mat: leave the numbers uncompressed' },
  },
  gives: 'file',
  run(job) {
    const { matrix, columnNames, rowNames } = job.read(0);
    // The matrix keeps its name, if MATLAB allows it.
    const variable = /(?:^|\.)([a-z]\w{0,62})$/i.exec(job.options.text('variable') ?? '')?.[1];
    const [layout, compress] = [job.options.text<'array' | 'coordinate'>('layout'), !job.options.switch('no-compress')];
    return { matrices: { matrix }, writeOptions: { columnNames, rowNames, layout, variable, compress } };
  },
};
