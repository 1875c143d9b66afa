// The home page takes its words and figures from the README, so that they stand once.

export interface SpeedRow {
  job: string;
  peer: string;
  ratio: number;
  /** The ratio as it is written. */
  figure: string;
}

/** All text is Markdown. */
export interface Readme {
  pitch: string;
  example: string;
  install: { words: string; command: string };
  speed: { before: string; rows: SpeedRow[]; after: string };
  limits: string;
}

function need(text: string, pattern: RegExp, what: string): RegExpExecArray {
  const match = pattern.exec(text);
  if (!match) throw new Error(`README.md: the home page needs ${what}`);
  return match;
}

const sectionOf = (text: string, heading: string): string =>
  need(text, new RegExp(`\\n## ${heading}\\n(.*?)(?=\\n## |$)`, 's'), `a section "${heading}"`)[1];

function speedRow(line: string): SpeedRow {
  const row = /^\|([^|]+)\|([^|]+)\| *((\d+(?:\.\d+)?)x) *\|$/;
  const [, job, peer, figure, ratio] = need(line, row, `a job, a peer and a ratio such as 2.1x in: ${line}`);
  if (Number(ratio) === 0) throw new Error(`README.md: the home page needs a ratio above zero in: ${line}`);
  return { job: job.trim(), peer: peer.trim(), ratio: Number(ratio), figure };
}

function speedOf(section: string): Readme['speed'] {
  const table = /^\| *Job *\| *Peer *\| *Ratio *\|\n\|[-:| ]+\n((?:\|.*\n?)+)/m;
  const { 0: whole, 1: body, index } = need(section, table, 'a table of Job, Peer and Ratio under "Speed"');
  const rows = body.trim().split('\n').map(speedRow);
  return { before: section.slice(0, index).trim(), rows, after: section.slice(index + whole.length).trim() };
}

export function parseReadme(text: string): Readme {
  const install = /\n\n((?:[^`\n].*\n)(?:.+\n)*)\n```sh\n(?:.*\n)*?(npm install [^#\n]*)/;
  const [, words, command] = need(text, install, 'a paragraph, and then an `npm install` line');
  return {
    pitch: need(text, /^# .*\n\n((?:.+\n)+)/, 'a paragraph under the title')[1].trim(),
    example: need(text, /^```ts\n(.*?)^```$/ms, 'an example')[1],
    install: { words: words.trim(), command: command.trim() },
    speed: speedOf(sectionOf(text, 'Speed')),
    limits: sectionOf(text, 'Limits').trim(),
  };
}
