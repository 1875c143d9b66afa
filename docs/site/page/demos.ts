// The script of the home page and the gallery: runs each program on the page, one after another.
import { Runner } from './runner.js';

async function runAll(): Promise<void> {
  for (const panel of document.querySelectorAll<HTMLElement>('.output')) {
    await new Runner(panel).run({ code: panel.dataset.code ?? '' });
  }
}

void runAll();
