import { harmless, type Outlet, print } from './host.js';

/** Shows the stage of long work in one line of a terminal, and nothing anywhere else. */
export class Progress {
  private stage = '';
  private isLong = false;
  private shown = '';

  constructor(private readonly stderr: Outlet) {}

  enter(stage: string): void {
    this.stage = stage;
    if (this.isLong) this.show(`${stage}...`);
  }

  /** The listener that shows each iteration of a long search, as part of the present stage. */
  iterations(): (iteration: number, residual: number) => void {
    const { stage } = this;
    return (iteration, residual) =>
      this.enter(`${stage}: iteration ${iteration}, residual ${residual.toExponential(0)}`);
  }

  /** The work is synchronous and no timer could interrupt it, so its size has to tell that it will be long. */
  expectLongWork(): void {
    if (this.isLong) return;
    this.isLong = true;
    this.enter(this.stage);
  }

  /** Erases the line. */
  clear(): void {
    if (this.shown !== '') this.show('');
  }

  private show(text: string): void {
    if (this.stderr.columns === undefined) return;
    const line = harmless(text).slice(0, this.stderr.columns - 1);
    print(this.stderr, `\r${' '.repeat(this.shown.length)}\r${line}`);
    this.shown = line;
  }
}
