import type { Input } from '../protocol.js';
import { find } from './dom.js';

/** How long typing must pause before the program runs again, in milliseconds. */
const PAUSE = 300;

/** The visitor's matrix: typed, chosen, or dropped anywhere on the page. */
export class InputPanel {
  private readonly text = find<HTMLTextAreaElement>('#matrix');
  private readonly chooser = find<HTMLInputElement>('#file');
  private readonly variable = find<HTMLInputElement>('#variable');
  private readonly type = find<HTMLSelectElement>('#type');
  private file?: File;
  private timer?: number;

  constructor(private readonly onChange: () => void) {
    this.text.addEventListener('input', () => {
      this.chooser.value = '';
      this.noteSource(undefined);
      this.changeSoon();
    });
    this.variable.addEventListener('input', () => this.changeSoon());
    this.type.addEventListener('change', () => this.changeNow());
    this.chooser.addEventListener('change', () => this.useFile());
    document.addEventListener('dragover', (event) => event.preventDefault());
    // Captured, or the editor would paste the file in as text.
    document.addEventListener('drop', (event) => this.drop(event), { capture: true });
    // Coming back to the page, a browser refills the fields after this script has run, and fires no event of theirs.
    const first = this.value;
    addEventListener('pageshow', () => this.useRefilled(first), { once: true });
  }

  get value(): Input {
    return {
      source: this.file ?? this.text.value,
      variable: this.variable.value.trim() || undefined,
      type: this.type.value as Input['type'],
    };
  }

  private useRefilled(first: Input): void {
    const { source, variable, type } = this.value;
    if (this.chooser.files?.[0] !== this.file) this.useFile();
    else if (source !== first.source || variable !== first.variable || type !== first.type) this.changeNow();
  }

  private drop(event: DragEvent): void {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    event.stopPropagation();
    this.chooser.files = event.dataTransfer.files;
    this.useFile();
  }

  private useFile(): void {
    const file = this.chooser.files?.[0];
    this.noteSource(file);
    if (!file) return;
    this.text.value = '';
    this.changeNow();
  }

  private noteSource(file: File | undefined): void {
    // The variable was one of the last file's.
    if (this.file) this.variable.value = '';
    this.file = file;
    this.text.placeholder = file ? `The matrix is in ${file.name}` : '';
  }

  private changeSoon(): void {
    clearTimeout(this.timer);
    this.timer = window.setTimeout(this.onChange, PAUSE);
  }

  private changeNow(): void {
    clearTimeout(this.timer);
    this.onChange();
  }
}
