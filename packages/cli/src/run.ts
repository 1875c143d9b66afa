import { getSystemErrorMap } from 'node:util';
import { formatOfPath } from '@colt-ts/io/node';
import { version } from '../../../package.json';
import { parseArguments } from './arguments.js';
import type { Command, Result } from './commands/command.js';
import { helpFor } from './help.js';
import { harmless, type Host, print } from './host.js';
import { Job } from './job.js';
import { inCommandTerms } from './option-specs.js';
import { type Options, UsageError } from './options.js';
import { deliver } from './output/deliver.js';
import { destinationOf } from './output/destination.js';
import { Progress } from './progress.js';

const [SUCCESS, FAILURE, MISUSE] = [0, 1, 2];

/** In `cat A | colt convert out.npy`, the only file can be nothing but the output. */
function withImpliedInput(command: Command, operands: string[], options: Options, { stdin }: Host): string[] {
  const lacksOutput = command.operands.includes('[OUT]') && !['output', 'to', 'json'].some((name) => options.has(name));
  if (!lacksOutput || operands.length !== 1 || formatOfPath(operands[0]) === undefined) return operands;
  return stdin.isTerminal ? operands : ['-', ...operands];
}

function runCommand(command: Command, job: Job): Result {
  const { complex, name } = command;
  if (complex === undefined || job.options.text('type') !== 'complex') return command.run(job);
  const refused = Object.keys(command.options).find(
    (option) => job.options.has(option) && !complex.options.includes(option),
  );
  if (refused !== undefined) throw new UsageError(`${name} takes --${refused} for real matrices only`);
  return complex.run(job);
}

function execute(args: string[], host: Host, progress: Progress): void {
  const { command, operands: given, options } = parseArguments(args);
  if (options.switch('help')) return print(host.stdout, helpFor(command));
  if (options.switch('version')) return print(host.stdout, `${version}\n`);
  if (command === undefined) throw new UsageError('give a command');
  const operands = withImpliedInput(command, given, options, host);
  const required = command.operands.filter((operand) => !operand.startsWith('['));
  if (operands.length < required.length || operands.length > command.operands.length) {
    throw new UsageError(`${command.name} takes ${command.operands.join(' ')}, but got ${operands.length} of them`);
  }
  const destination = destinationOf(command, operands, options, host.stdout);
  const job = new Job(operands, options, progress, host.stdin);
  deliver(runCommand(command, job), destination, job, host);
}

function describeFailure(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { errno = 0, path, syscall } = error as NodeJS.ErrnoException;
  const systemMessage = getSystemErrorMap().get(errno)?.[1];
  return systemMessage === undefined ? inCommandTerms(error.message) : `${path ?? syscall}: ${systemMessage}`;
}

/** Runs the `colt` command, and returns its exit status. */
export function run(args: string[], host: Host): number {
  const progress = new Progress(host.stderr);
  try {
    execute(args, host, progress);
    return SUCCESS;
  } catch (error) {
    // A reader such as `head` has all that it wants.
    if ((error as NodeJS.ErrnoException).code === 'EPIPE') return SUCCESS;
    const message = harmless(describeFailure(error).replace(/\s*\n\s*/g, ' '));
    const isMisuse = error instanceof UsageError || message.startsWith('the option --');
    progress.clear();
    print(host.stderr, `colt: ${message}${isMisuse ? " (see 'colt --help')" : ''}\n`);
    return isMisuse ? MISUSE : FAILURE;
  }
}
