// The script of the playground: joins the editor, the visitor's matrix, the runner and the address.
import { Address } from './address.js';
import { find } from './dom.js';
import { Editor } from './editor.js';
import { InputPanel } from './input-panel.js';
import { Runner } from './runner.js';

const panel = find('.output');
const stopButton = find<HTMLButtonElement>('#stop');
const examples = find<HTMLSelectElement>('#examples');
const runner = new Runner(panel);
const address = new Address(openAddress);
const editor = new Editor(find('#editor'), { onRun: () => run(), onChange: noteEdit });
const input = new InputPanel(() => run({ showsInput: true }));

/** The menu names an example only while the editor holds it unchanged. */
function noteEdit(): void {
  const { code } = editor;
  address.keepSoon(code);
  const index = [...examples.options].findIndex(({ value }) => value === code);
  examples.selectedIndex = Math.max(0, index);
}

async function run({ showsInput = false } = {}): Promise<void> {
  const { code } = editor;
  address.keep(code);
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
function openAddress(): void {
  open(address.code ?? examples.options[1].value);
}

find('#run').addEventListener('click', () => {
  void run();
  // On a phone the output is below the editor.
  panel.scrollIntoView({ block: 'nearest' });
});
stopButton.addEventListener('click', () => runner.stop());
examples.addEventListener('change', () => {
  address.keep(editor.code);
  address.moveOn(examples.value);
  open(examples.value);
});
find('#editor').addEventListener('focusout', () => address.keep(editor.code));
openAddress();
