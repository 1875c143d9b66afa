import type { Failure, Job, Report } from '../protocol.js';
import { find } from './dom.js';
import { renderEntry, renderFailure, renderNote } from './entries.js';

/** Set by assets/worker-source.js. A page that was opened from a file can start a worker only from a Blob. */
declare const WORKER_SOURCE: string;

export type Outcome = Failure | { kind: 'done' | 'stopped' };

const NO_OUTPUT = 'The program showed nothing. Give a value to console.log, or end with an expression.';

const workerUrl = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));

/** Runs one program at a time, each in a new worker, and writes into an `.output` panel. */
export class Runner {
  private readonly entries: HTMLElement;
  private readonly status: HTMLElement;
  private end?: (outcome: Outcome, status: string) => void;

  constructor(private readonly panel: HTMLElement) {
    this.entries = find('.entries', panel);
    this.status = find('.status', panel);
  }

  run(job: Job): Promise<Outcome> {
    this.stop();
    this.entries.replaceChildren();
    this.setState('running', 'Running…');
    const worker = new Worker(workerUrl);
    worker.onmessage = ({ data }: MessageEvent<Report>) => this.receive(data);
    worker.onerror = ({ message }) =>
      this.receive({ kind: 'failure', message: message || 'The worker did not start.' });
    worker.postMessage(job);
    return new Promise((resolve) => {
      this.end = (outcome, status) => {
        worker.onmessage = worker.onerror = null;
        worker.terminate();
        this.end = undefined;
        this.setState(outcome.kind, status);
        resolve(outcome);
      };
    });
  }

  stop(): void {
    this.end?.({ kind: 'stopped' }, 'Stopped');
  }

  private setState(state: Outcome['kind'] | 'running', status: string): void {
    this.panel.dataset.state = state;
    this.status.textContent = status;
  }

  private receive(report: Report): void {
    switch (report.kind) {
      case 'entry':
        try {
          return this.entries.append(renderEntry(report));
        } catch (error) {
          return this.receive({ kind: 'failure', message: `Cannot draw "${report.label}". ${error}` });
        }
      case 'note':
        return this.entries.append(renderNote(report.text));
      case 'failure':
        this.entries.append(renderFailure(report));
        return this.end?.(report, 'Failed');
      case 'done':
        if (!this.entries.hasChildNodes()) this.entries.append(renderNote(NO_OUTPUT));
        return this.end?.(
          report,
          `Ran in your browser, on ${report.backend === 'wasm' ? 'WebAssembly' : 'plain JavaScript'}`,
        );
    }
  }
}
