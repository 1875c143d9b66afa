import { readdirSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';

export const LICENCES_FILE = 'licences.txt';

const read = (path: string): string => readFileSync(path, 'utf8').trim();

function noticeOf(folder: string): string {
  const { name, version } = JSON.parse(read(join(folder, 'package.json'))) as Record<string, string>;
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  if (files.length === 0) throw new Error(`The site bundles ${name}, which has no licence file`);
  return [`${name} ${version}`, ...files.map((file) => read(join(folder, file)))].join('\n\n');
}

/** The licences of colt-ts, of TypeDoc's assets with their search engine, and of the packages that `files` are in. */
export function licencesOf(files: string[]): string {
  const typedoc = realpathSync('node_modules/typedoc');
  const bundled = files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
  const notices = [...new Set([typedoc, join(typedoc, '../lunr'), ...bundled])].map(noticeOf).sort();
  const all = [`colt-ts\n\n${read('LICENSE')}`, read('THIRD-PARTY-NOTICES.md'), ...notices];
  // The mark tells a browser the encoding, which a static server may not.
  return `\ufeff${all.join(`\n\n${'='.repeat(80)}\n\n`)}\n`;
}
