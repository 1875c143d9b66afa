import { execSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Packs the build and installs it in a new project, as a user would. */
export default function install(project) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'colt-ts-')));
  execSync(`npm pack --ignore-scripts --pack-destination "${folder}"`, { stdio: 'pipe' });
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  execSync('npm install --offline --no-audit --no-fund ./colt-ts-*.tgz', { cwd: folder, stdio: 'pipe' });
  project.provide('userProject', folder);
  return () => rmSync(folder, { recursive: true, force: true });
}
