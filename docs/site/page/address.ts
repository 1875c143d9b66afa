import { codeIn, fragmentOf } from '../links.js';

/** How long typing must pause before the address follows, in milliseconds. Browsers ration its changes. */
const PAUSE = 300;

/** Keeps the program in the page's address, so that reloading or coming back finds it, and the address shares it. */
export class Address {
  private timer?: number;

  /** `onOpen` is called when a link or the browser's history leads to another program. */
  constructor(onOpen: () => void) {
    addEventListener('hashchange', () => {
      clearTimeout(this.timer);
      onOpen();
    });
  }

  get code(): string | null {
    return codeIn(location.hash);
  }

  keep(code: string): void {
    clearTimeout(this.timer);
    history.replaceState(null, '', fragmentOf(code));
  }

  keepSoon(code: string): void {
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.keep(code), PAUSE);
  }

  /** Leaves the present program to the Back button. */
  moveOn(code: string): void {
    history.pushState(null, '', fragmentOf(code));
  }
}
