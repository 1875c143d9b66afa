import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inject } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
/** A project that has the packed build installed, and nothing else. */
export const PROJECT = inject('userProject');

/** Writes a file into that project, and returns its path. */
export function addFile(name, text) {
  const path = join(PROJECT, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  return path;
}

/** Runs Node in that project, and returns what it printed. A process that lingers fails by timing out. */
export function node(parameters, env = {}) {
  const options = { cwd: PROJECT, encoding: 'utf8', timeout: 90_000, stdio: 'pipe', env: { ...process.env, ...env } };
  return execFileSync(process.execPath, parameters, options).trim();
}

/** Runs a module, with `colt` imported, and returns the JSON value that it passes to `print`. */
export function evaluate(source, flags = [], env = {}) {
  const prelude = "import * as colt from 'colt-ts'; const print = (value) => console.log(JSON.stringify(value));";
  return JSON.parse(node([...flags, '--input-type=module', '--eval', prelude + source], env));
}
