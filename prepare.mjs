// Builds dist when the package is packed, or installed from git. npm and pnpm have installed the build's tools by then.
// Bun has not, and runs this inside node_modules, where the tools would ignore the sources. So a copy is built instead.
import { execSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

if (existsSync('node_modules/tsup')) {
  execSync('npm run build', { stdio: 'inherit' });
} else {
  const copy = mkdtempSync(join(tmpdir(), 'colt-ts-'));
  try {
    cpSync('.', copy, { recursive: true, dereference: true });
    execSync('npm run setup && npm run build', { cwd: copy, stdio: 'inherit' });
    cpSync(join(copy, 'dist'), 'dist', { recursive: true });
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}
