import { basename } from 'node:path';
import { spy as drawPattern } from '@colt-ts/io';
import type { Command } from './command.js';

export const spy: Command = {
  name: 'spy',
  operands: ['[FILE]'],
  summary: 'draw the pattern of non-zeros as SVG',
  example: 'A.mtx -o A.svg',
  options: {
    size: { value: 'PIXELS', help: "the pattern's longer side (default 512)" },
    title: { value: 'TEXT', help: "the title (default: the file's name)" },
  },
  gives: 'picture',
  run(job) {
    const [size, file = '-'] = [job.options.count('size', 1), job.operands.at(0)];
    const title = job.options.text('title') ?? (/\.[a-z]+$/i.test(file) ? basename(file) : undefined);
    const A = job.readTable(0);
    job.progress.enter('drawing');
    const svg = drawPattern(A, { size, title });
    return { text: svg, json: { svg } };
  },
};
