import { javascript } from '@codemirror/lang-javascript';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { Prec, StateEffect, StateField, Transaction } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, keymap } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { basicSetup } from 'codemirror';

/** The colours are in styles/editor.css, where they follow the theme. */
const HIGHLIGHTS = HighlightStyle.define([
  { tag: [tags.keyword, tags.bool, tags.null], class: 'code-keyword' },
  { tag: [tags.string, tags.regexp], class: 'code-string' },
  { tag: tags.number, class: 'code-number' },
  { tag: tags.comment, class: 'code-comment' },
  { tag: [tags.typeName, tags.className], class: 'code-type' },
  { tag: [tags.function(tags.variableName), tags.function(tags.propertyName)], class: 'code-call' },
]);

const markLine = StateEffect.define<number | undefined>();

/** The line at which the program failed, until the next edit. */
const failedLine = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, docChanged, newDoc }) {
    const effect = effects.find((candidate) => candidate.is(markLine));
    if (!effect) return docChanged ? Decoration.none : marks;
    if (effect.value === undefined || effect.value > newDoc.lines) return Decoration.none;
    return Decoration.set(Decoration.line({ class: 'failed-line' }).range(newDoc.line(effect.value).from));
  },
  provide: (field) => EditorView.decorations.from(field),
});

export class Editor {
  private readonly view: EditorView;

  /** Tab is left to move the focus, so that the keyboard is not trapped. */
  constructor(parent: HTMLElement, { onRun, onChange }: Record<'onRun' | 'onChange', () => void>) {
    const runKey = { key: 'Mod-Enter', run: () => (onRun(), true) };
    this.view = new EditorView({
      parent,
      extensions: [
        Prec.highest(keymap.of([runKey])),
        basicSetup,
        javascript({ typescript: true }),
        syntaxHighlighting(HIGHLIGHTS),
        failedLine,
        EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
        EditorView.contentAttributes.of({ 'aria-label': 'Program' }),
      ],
    });
  }

  get code(): string {
    return this.view.state.doc.toString();
  }

  set code(insert: string) {
    const to = this.view.state.doc.length;
    // Undo brings back a replaced program, but not the empty editor.
    const annotations = Transaction.addToHistory.of(to > 0);
    this.view.dispatch({ changes: { from: 0, to, insert }, selection: { anchor: 0 }, annotations });
    this.view.scrollDOM.scrollTo(0, 0);
  }

  markFailure(line: number | undefined): void {
    this.view.dispatch({ effects: markLine.of(line) });
  }
}
