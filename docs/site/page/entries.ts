import type { Entry, Failure, Part } from '../protocol.js';
import { renderChart } from './chart.js';
import { element } from './dom.js';
import { renderMatrix } from './matrix.js';
import { renderPictures } from './pictures.js';

function renderPart(part: Part, label = ''): HTMLElement {
  switch (part.kind) {
    case 'text':
      return element('samp', {}, part.text);
    case 'matrix':
      return renderMatrix(part);
    case 'pictures':
      return renderPictures(part);
    case 'chart':
      return renderChart(part, label);
  }
}

export function renderEntry({ label, parts }: Entry): HTMLElement {
  const heading = label !== undefined && element('div', { class: 'label' }, label);
  return element('div', { class: 'entry' }, heading, ...parts.map((part) => renderPart(part, label)));
}

export const renderNote = (text: string): HTMLElement => element('p', { class: 'note' }, text);

export function renderFailure({ message, line }: Failure): HTMLElement {
  const place = line !== undefined && element('strong', {}, `Line ${line}: `);
  return element('p', { class: 'failure', role: 'alert' }, place, message);
}
