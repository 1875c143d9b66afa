// The script of the playground: joins the editor, the visitor's matrix, the runner and the address.
import { codeIn, fragmentOf } from '../links.js';
import { find } from './dom.js';
import { Editor } from './editor.js';
import { InputPanel } from './input-panel.js';
import { Runner } from './runner.js';

const panel = find('.output');
const stopButton = find<HTMLButtonElement>('#stop');
const examples = find<HTMLSelectElement>('#examples');
const runner = new Runner(panel);
const editor = new Editor(find('#editor'), () => run());
const input = new InputPanel(() => run({ showsInput: true }));

async function run({ showsInput = false } = {}): Promise<void> {
  const { code } = editor;
  // So that reloading keeps the program, and the address shares it.
  history.replaceState(null, '', fragmentOf(code));
  examples.selectedIndex = Math.max(
    0,
    [...examples.options].findIndex(({ value }) => value === code),
  );
  editor.markFailure(undefined);
  stopButton.disabled = false;
  const outcome = await runner.run({ code, input: input.value, showsInput });
  // A later run may be what stopped this one.
  stopButton.disabled = panel.dataset.state !== 'running';
  if (outcome.kind !== 'failure') return;
  if (editor.code === code) editor.markFailure(outcome.line);
  const entries = find('.entries', panel);
  entries.scrollTop = entries.scrollHeight;
}

function open(code: string): void {
  editor.code = code;
  void run();
}

/** The menu's first option is its heading, and its second the program for an address that has none. */
const openAddress = (): void => open(codeIn(location.hash) ?? examples.options[1].value);

find('#run').addEventListener('click', () => {
  void run();
  // On a phone the output is below the editor.
  panel.scrollIntoView({ block: 'nearest' });
});
stopButton.addEventListener('click', () => runner.stop());
examples.addEventListener('change', () => open(examples.value));
addEventListener('hashchange', openAddress);
openAddress();
