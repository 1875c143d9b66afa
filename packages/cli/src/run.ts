import { getSystemErrorMap } from 'node:util';
import { version } from '../../../package.json';
import { parseArguments } from './arguments.js';
import { helpFor } from './help.js';
import { type Host, print } from './host.js';
import { Job } from './job.js';
import { inCommandTerms, UsageError } from './options.js';
import { deliver, destinationOf } from './output/deliver.js';
import { Progress } from './progress.js';

const [SUCCESS, FAILURE, MISUSE] = [0, 1, 2];

function execute(args: string[], host: Host, progress: Progress): void {
  const { command, operands, options } = parseArguments(args);
  if (options.switch('help')) return print(host.stdout, helpFor(command));
  if (options.switch('version')) return print(host.stdout, `${version}\n`);
  if (command === undefined) throw new UsageError('give a command');
  const required = command.operands.filter((operand) => !operand.startsWith('['));
  if (operands.length < required.length || operands.length > command.operands.length) {
    throw new UsageError(`${command.name} takes ${command.operands.join(' ')}, but got ${operands.length} of them`);
  }
  const destination = destinationOf(command, operands, options, host.stdout);
  deliver(command.run(new Job(operands, options, progress, host.stdin)), destination, host, progress);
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
    const message = describeFailure(error).replace(/\s*\n\s*/g, ' ');
    const isMisuse = error instanceof UsageError || message.startsWith('the option --');
    progress.clear();
    print(host.stderr, `colt: ${message}${isMisuse ? " (see 'colt --help')" : ''}\n`);
    return isMisuse ? MISUSE : FAILURE;
  }
}
