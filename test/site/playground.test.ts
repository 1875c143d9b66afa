import { LACKS_CHROMIUM } from '#test/chromium.js';
import { describe, expect, test } from 'vitest';
import { outputOf, run, settled, start, useChromium } from './site.js';

describe.skipIf(LACKS_CHROMIUM)('the playground', () => {
  const open = useChromium();

  test('runs what is typed, from the keyboard, and keeps it through a reload', async () => {
    const page = await open('playground.html');
    await page.fill('.cm-content', 'const n: number = 6;\nn * 7');
    await page.keyboard.press('Control+Enter');
    await settled(page);
    expect((await outputOf(page)).entries).toEqual([['n * 7', '42']]);
    await page.keyboard.press('Tab');
    expect(await page.evaluate(() => document.activeElement.id)).toBe('matrix');
    await page.reload();
    await settled(page);
    expect((await outputOf(page)).entries).toEqual([['n * 7', '42']]);
  });

  test('keeps edits that were never run, through a reload and a visit to another page', async () => {
    const page = await open('playground.html');
    await page.fill('.cm-content', 'first');
    await page.waitForURL(/#code=first$/);
    expect(await page.inputValue('#examples')).toBe('Examples…');
    await page.reload();
    expect(await page.textContent('.cm-content')).toBe('first');
    await page.fill('.cm-content', 'second');
    await page.getByRole('link', { name: 'Manual' }).click();
    await page.waitForURL(/documents/);
    await page.goBack();
    expect(await page.textContent('.cm-content')).toBe('second');
  });

  test("goes back from an example to the visitor's program, and forward again", async () => {
    const page = await open('playground.html');
    await page.fill('.cm-content', '6 * 7');
    await page.selectOption('#examples', { label: 'The first example' });
    await page.goBack();
    await expect.poll(async () => (await outputOf(page)).entries).toEqual([['6 * 7', '42']]);
    await page.goForward();
    await expect.poll(() => page.textContent('.cm-content')).toContain('[249, 66, 68]');
  });

  test.each([
    ['an import below its use', "F.abs(-1); // =>\nimport { Functions as F } from 'colt-ts';", [['F.abs(-1)', '1']]],
    ['import()', "const colt = await import('colt-ts');\ncolt.Functions.abs(-2)", [['colt.Functions.abs(-2)', '2']]],
    [
      'an import() in a shown value',
      "import('colt-ts') instanceof Promise",
      [["import('colt-ts') instanceof Promise", 'true']],
    ],
    [
      'a marked declaration',
      'const a = 1, [b] = [a + 1]; // =>\nb',
      [
        ['a', '1'],
        ['[b]', '[ 2 ]'],
        ['b', '2'],
      ],
    ],
    [
      'the rest of the console',
      "console.assert(1, 'no'); console.assert(0, 'yes'); console.count(); console.count(); console.time('t'); console.timeEnd('t');",
      [['Assertion failed', 'yes'], ['default: 1'], ['default: 2'], [expect.stringMatching(/^t: \d+\.\d ms$/)]],
    ],
  ])('runs %s', async (_, code, entries) => {
    expect(await run(await open('playground.html'), code)).toEqual({ state: 'done', entries });
  });

  test('scrolls to a failure below long output', async () => {
    const page = await open('playground.html');
    await run(page, 'for (let i = 0; i < 99; i++) console.log(i);\nnull.a;');
    const [failure, panel] = await Promise.all(['.failure', '.output'].map((part) => page.locator(part).boundingBox()));
    expect(failure.y + failure.height).toBeLessThan(panel.y + panel.height);
  });

  test('says so when a program shows nothing', async () => {
    const page = await open('playground.html');
    await run(page, 'const a = 1;');
    expect(await page.textContent('.entries')).toMatch(/^The program showed nothing/);
  });

  test('counts the line ends in a text against the room for output', async () => {
    const { entries } = await run(
      await open('playground.html'),
      "for (let i = 0; i < 9; i++) console.log('\\n'.repeat(1e3));",
    );
    expect(entries.length).toBe(2);
  });

  test('opens an example from its menu', async () => {
    const page = await open('playground.html');
    await page.selectOption('#examples', { label: "A circuit's frequency response" });
    await settled(page);
    expect(await page.locator('.chart svg').count()).toBe(1);
  });

  test('shows marked values and the console, in order', async () => {
    const { entries } = await run(
      await open('playground.html'),
      `import * as colt from 'colt-ts';
       import { parseMatrix as parse, type Format } from 'colt-ts/io';
       import { DenseDoubleAlgebra } from 'colt-ts/parallel-colt';
       export enum Side { Left = 3 }
       export const A = parse('1,2;3,4');
       A.get(0, 0);
       for (const k of [0, 1]) A.get(k, k); // => not read
       DenseDoubleAlgebra.DEFAULT.trace(
         A,
       ); // => 5
       'text'; // => 'text'
       console.log('%d%%', Side.Left, { a: [1n] }, A.viewRow(1), 'end');
       console.log({ k: 1, A });
       await null;
       setTimeout(() => console.warn(colt.getBackend()), 30);
       export default (0);`,
    );
    expect(entries).toEqual([
      ['A.get(k, k)', '1'],
      ['A.get(k, k)', '4'],
      ['DenseDoubleAlgebra.DEFAULT.trace( A, )', '5'],
      ["'text'", "'text'"],
      ['3% { a: [ 1n ] }', [['3', '4']], 'end'],
      [
        'k: 1',
        'A:',
        [
          ['1', '2'],
          ['3', '4'],
        ],
      ],
      ['wasm'],
    ]);
  });

  test('shows markup as text', async () => {
    const { entries } = await run(await open('playground.html'), `console.log('<b>bold</b>')`);
    expect(entries).toEqual([['<b>bold</b>']]);
  });

  test.each([
    ['bad syntax', 'const a = 1;\nconst b = ;', /^Line 2: SyntaxError: Unexpected token$/],
    ['a name declared twice', 'let a;\n\nlet a;', /^Line 3: SyntaxError: .*'a' has already been declared$/],
    ['an unknown name', 'interface A {\n  a: 1;\n}\nnothing();', /^Line 4: ReferenceError: nothing is not defined$/],
    [
      "the library's error",
      "import {\n  Algebra,\n  DenseDoubleMatrix2D,\n} from 'colt-ts';\nAlgebra.DEFAULT.inverse(new DenseDoubleMatrix2D(2, 2));",
      /^Line 5: SingularMatrixError: inverse: the 2 x 2 matrix is singular/,
    ],
    [
      'an entry point for Node',
      "\nimport { readMatrix } from 'colt-ts/node';\nreadMatrix('a');",
      /^Line 2: .*needs Node/,
    ],
    ['a misplaced import', "import { spy } from 'colt-ts';\nspy();", /^Line 1: .*Import it from 'colt-ts\/io'/],
    ['a forgotten import', '\nparseCsv("1");', /^Line 2: .*parseCsv is not defined\. Import it from 'colt-ts\/io'\.$/],
    ['a message that is no text', 'throw Object.assign(new Error(), { message: 7 });', /^Line 1: Error: 7$/],
    ['show without a title', "import { show } from 'playground';\nshow([1]);", /^Line 2: .*the call is show\('title'/],
    [
      'a chart of a bare list',
      "import { chart } from 'playground';\nchart('', [1]);",
      /^Line 2: .*the call is chart\(/,
    ],
    [
      'pictures without a palette',
      "import { pictures } from 'playground';\npictures('', []);",
      /^Line 2: .*the call is pictures\(/,
    ],
    ['endless recursion', '\nconst f = () => f();\nf();', /^Line 2: RangeError/],
    ['a thrown value', 'throw { code: 7 };', /^Thrown: \{ code: 7 \}$/],
    ['an error in a timer', 'setTimeout(() => {\n  null.a;\n}, 20);', /^Line 2: TypeError/],
    ['a rejected promise', "async function f() {\n  throw new Error('late');\n}\nf();", /^Line 2: Error: late$/],
    [
      'a chart of unequal lists',
      "import { chart } from 'playground';\nchart('', { series: [{ name: 'a', x: [1], y: [] }] });",
      /^Line 2: RangeError: chart: "a" has 1 values of x and 0 of y$/,
    ],
  ])('explains %s', async (_, code, message) => {
    const page = await open('playground.html');
    const { state, failure } = await run(page, code);
    expect([state, failure]).toEqual(['failure', expect.stringMatching(message)]);
    const line = /^Line (\d+)/.exec(failure)?.[1];
    expect(await page.locator('.failed-line').allTextContents()).toEqual(line ? [code.split('\n')[line - 1]] : []);
  });

  const MATRIX = "import { DoubleFactory2D } from 'colt-ts'; const A = DoubleFactory2D.dense.random(300, 300);";

  test.each([
    ['an endless loop', "console.log('begun'); for (;;);", false],
    ['an endless timer', "console.log('begun'); setInterval(() => {}, 5);", false],
    ['endless printing', 'for (let i = 0; ; i++) console.log(i);', true],
    ['endless blank lines', 'for (;;) console.log();', true],
    ['endless matrices', `${MATRIX} for (;;) console.log(A);`, true],
  ])('stops %s, and runs again', async (_, code, overflows) => {
    const page = await open('playground.html');
    await start(page, code);
    await page.getByText(overflows ? 'The rest is left out' : /^begun$/).waitFor();
    await page.click('#stop');
    const { state, entries } = await outputOf(page);
    expect([state, await page.isDisabled('#stop')]).toEqual(['stopped', true]);
    expect(entries.length).toBeLessThanOrEqual(2000);
    await expect.poll(() => page.workers().length).toBe(0);
    expect((await run(page, '1 + 1')).entries).toEqual([['1 + 1', '2']]);
  });
});
