// Runs one program, and reports what it shows. The page ends this worker afterwards, or to stop it.
import { getBackend } from 'colt-ts';
import type { Job } from '../protocol.js';
import { compile } from './compile.js';
import { redirectConsole } from './console.js';
import { failureOf } from './failure.js';
import { provideInput, showUnreadInput } from './input.js';
import { importLater, importModule } from './modules.js';
import { report, showValue } from './output.js';
import { timers, timersEnded } from './timers.js';

const fail = (error: unknown): void => report(failureOf(error));

async function run({ code, input, showsInput }: Job): Promise<void> {
  provideInput(input);
  await compile(code)({ importModule, importLater, showValue, ...timers });
  await timersEnded();
  if (showsInput) showUnreadInput();
  report({ kind: 'done', backend: getBackend() });
}

// The program's own line may lie far below the library's.
Error.stackTraceLimit = 100;
redirectConsole();
addEventListener('message', ({ data }: MessageEvent<Job>) => run(data).catch(fail), { once: true });
addEventListener('unhandledrejection', (event) => {
  event.preventDefault();
  fail(event.reason);
});
addEventListener('error', (event) => {
  event.preventDefault();
  fail(event.error);
});
