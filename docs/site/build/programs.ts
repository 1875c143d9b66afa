import { readFileSync } from 'node:fs';

export interface Program {
  name: string;
  title: string;
  summary: string;
  code: string;
  /** The code after its title and summary. */
  body: string;
}

/** A program begins with a comment, whose first line is its title and whose others are its summary. */
export function readProgram(path: string): Program {
  const code = readFileSync(`docs/site/programs/${path}.ts`, 'utf8');
  const comment = /^(?:\/\/ .*\n){2,}/.exec(code);
  if (!comment) throw new Error(`The program ${path} does not begin with a title and a summary`);
  const [title, ...summary] = comment[0]
    .trim()
    .split('\n')
    .map((line) => line.slice('// '.length));
  return {
    name: path.replace(/.*\//, ''),
    title,
    summary: summary.join(' '),
    code,
    body: code.slice(comment[0].length),
  };
}

export const galleryPrograms = (): Program[] =>
  ['membrane', 'compression', 'kalman', 'circuit'].map((name) => readProgram(`gallery/${name}`));
