import { type DefaultThemeRenderContext as Context, JSX } from 'typedoc';
import { frame, outputPanel } from './frame.js';
import { markdown } from './markdown.js';
import { galleryPrograms, readProgram } from './programs.js';
import { readmeOf } from './project-readme.js';

const FIRST_MATRIX = '0 2 1 -1\n0 0 3 2\n6 0 1 5\n4 1 -2 3';

const HELP = `
Write TypeScript, and import from \`colt-ts\`, \`colt-ts/io\` or \`colt-ts/parallel-colt\`. Types are removed, not checked.
The output has what you give to \`console.log\`, the value of each statement before a \`// =>\`, and that of the last one.
Ctrl+Enter or ⌘+Enter runs the program. The page's address holds it, but not your matrix, for you to keep or share.

The module \`playground\` adds these:

- \`readInput(options?)\` gives your matrix. The options are those of \`parseMatrix\`.
- \`show(title, value, view?)\` shows any value, and a matrix as a \`'table'\`, a \`'heat map'\` or its \`'sparsity'\`.
- \`chart(title, { x, y, series })\` plots lines and dots. An axis is \`{ label, log? }\`, and a series is
  \`{ name, x, y, mark? }\`, whose mark is \`'line'\`, \`'dashes'\` or \`'dots'\`.
- \`pictures(title, palette, [[caption, matrix], …])\` draws matrices in \`'signed'\` colours or in \`'grey'\`.
`;

const inputPanel = (): JSX.Element => (
  <section class="input" aria-label="Your matrix">
    <p>
      <label for="matrix">Your matrix</label> Type rows of numbers, or drop a file: CSV, Matrix Market, .npy, .npz,
      .mat, Octave, Harwell-Boeing or JSON, gzipped or not. Nothing leaves this page.
    </p>
    <JSX.Raw html={`<textarea id="matrix" rows="4" spellcheck="false">${FIRST_MATRIX}</textarea>`} />
    <div class="options">
      <input id="file" type="file" aria-label="Matrix file" />
      <label>
        Variable <input id="variable" size={10} placeholder="Problem.A" autocapitalize="off" />
      </label>
      <label>
        Type{' '}
        <select id="type">
          {['double', 'complex', 'float', 'int', 'object'].map((type) => (
            <option>{type}</option>
          ))}
        </select>
      </label>
    </div>
  </section>
);

export function playgroundPage(context: Context): JSX.Element {
  const examples = [
    readProgram('factor'),
    { title: 'The first example', code: readmeOf(context).example },
    ...galleryPrograms(),
  ];
  return frame(
    context,
    {
      title: 'Playground | colt-ts',
      description: 'Edit and run colt-ts in your browser.',
      name: 'playground',
      script: 'playground',
    },
    <>
      <div class="controls">
        <h1>Playground</h1>
        <select id="examples" autocomplete="off" aria-label="Example">
          <option disabled>Examples…</option>
          {examples.map(({ title, code }) => (
            <option value={code}>{title}</option>
          ))}
        </select>
        <button id="run" class="button primary" type="button" title="Ctrl+Enter">
          Run
        </button>
        <button id="stop" class="button" type="button" disabled>
          Stop
        </button>
      </div>
      <div id="editor" />
      {inputPanel()}
      {outputPanel()}
      <details class="help">
        <summary>What a program can use</summary>
        {markdown(context, HELP)}
      </details>
    </>,
  );
}
