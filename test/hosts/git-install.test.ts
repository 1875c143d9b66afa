// The steps of docs/getting-started.md, on a repository of the present files.
import { ROOT } from '#test/user-project.js';
import { beforeAll, expect, test } from 'vitest';
import { newProject } from './support.js';

const origin = newProject('origin');
const URL = `git+file://${origin.folder}`;
const MINUTES = 60_000;
const CHECK = `node -p "require.resolve('colt-ts').startsWith(process.cwd()) && require('colt-ts/io').parseMatrix('1,2;3,4').zSum()"`;

beforeAll(async () => {
  await origin.run(`git -C "${ROOT}" ls-files -z --cached --others --exclude-standard |
    tar -C "${ROOT}" --null --ignore-failed-read -cT - | tar -x &&
    git init -q && git add -A && git -c user.name=test -c user.email=test@example.com commit -qm test`);
}, MINUTES);

test('pnpm builds it once it is given the lines that it asks for', async () => {
  const project = newProject('pnpm');
  const refusal = await project.run(`rm -r node_modules; ! pnpm add ${URL}`);
  project.add('pnpm-workspace.yaml', /^onlyBuiltDependencies:\n.*/m.exec(refusal)[0]);
  await project.run(`pnpm add ${URL}`, 9 * MINUTES);
  expect(await project.run(CHECK)).toBe('10');
});

test('Bun builds it when it is trusted', async () => {
  const project = newProject('bun');
  await project.run(`rm -r node_modules; BUN_INSTALL_CACHE_DIR="$PWD/cache" bun add --trust ${URL}`, 9 * MINUTES);
  expect([await project.run(CHECK), await project.run("node_modules/.bin/colt det '1,2;3,4'")]).toEqual(['10', '-2']);
});
