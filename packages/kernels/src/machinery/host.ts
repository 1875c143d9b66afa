// All that the kernels use of Node, Deno and browsers. The build shortens no name that this file has.

interface Host {
  /** Going through it keeps `node:` imports out of browser bundles. */
  process?: Partial<NodeJS.Process>;
  Deno?: { permissions: { querySync(permission: object): { state: string } } };
  crossOriginIsolated?: boolean;
}

const host = globalThis as Host;

/** A thread of either kind. */
export interface HostWorker {
  postMessage(message: unknown): void;
  terminate(): unknown;
}

/** What `read` gives, or '' where the host lacks it or would refuse it. Deno would stop to ask its user. */
function permitted(permission: object, read: () => string | undefined): string {
  try {
    return ((host.Deno?.permissions.querySync(permission).state ?? 'granted') === 'granted' && read()) || '';
  } catch {
    return '';
  }
}

/** An environment variable, or ''. */
export function setting(variable: string): string {
  return permitted({ name: 'env', variable }, () => host.process?.env?.[variable]).trim();
}

function systemFile(path: string): string {
  return permitted({ name: 'read' }, () => host.process?.getBuiltinModule?.('node:fs').readFileSync(path, 'utf8'));
}

/** Browsers share memory between threads only in such a page and its workers. */
export const isIsolatedPage = (): boolean => host.crossOriginIsolated === true;

/** The cores that this process may use, within the CPU quotas of its control group and of those above it. */
export function countCores(): number {
  if (isIsolatedPage()) return navigator.hardwareConcurrency;
  let cores = host.process?.getBuiltinModule?.('node:os')?.availableParallelism() ?? 1;
  // Version 1 has a line for the controller `cpu`, and version 2 one line for all.
  const groups = systemFile('/proc/self/cgroup');
  let group = '';
  for (const name of (/\bcpu[,:].*?(\/.*)/.exec(groups) ?? /::(.*)/.exec(groups))?.[1].split('/') ?? []) {
    group += `${name}/`;
    const read = (folder: string, file: string): string => systemFile(`/sys/fs/cgroup${folder}${group}cpu.${file}`);
    const limit = read('', 'max') || read('/cpu', 'cfs_quota_us') + read('/cpu', 'cfs_period_us');
    const [quota, period] = limit.split(/\s/).map(Number);
    if (quota > 0) cores = Math.min(cores, Math.ceil(quota / period));
  }
  return cores;
}

/** The bytes of address space that this process may reserve, as `ulimit -v` sets them. */
export function addressSpace(): number {
  return Number(/address space +(\d+)/.exec(systemFile('/proc/self/limits'))?.[1] ?? Infinity);
}

/**
 * Starts a thread that keeps no process alive, or throws. `source` defines `serve`, which gets each message, and
 * `fail`, which is called if the thread dies. It is text, so that no bundler has a file to find or code to rewrite.
 */
export function startWorker(source: string, onError: () => void): HostWorker {
  if (isIsolatedPage()) {
    const script = new Blob([`${source}onmessage=e=>serve(e.data);onerror=fail`], { type: 'text/javascript' });
    const url = URL.createObjectURL(script);
    const worker = new Worker(url);
    URL.revokeObjectURL(url);
    worker.onerror = onError;
    return worker;
  }
  const start = `process.on('exit',fail).getBuiltinModule('node:worker_threads').parentPort.on('message',serve)`;
  const { Worker: Thread } = (host.process as NodeJS.Process).getBuiltinModule('node:worker_threads');
  // The parent's flags and environment could preload code or change how the source is read.
  const worker = new Thread(source + start, { eval: true, execArgv: [], env: {} });
  worker.on('error', onError).unref();
  return worker;
}

/** A memory of a fixed number of pages. */
export function newMemory(pages: number, shared: boolean): WebAssembly.Memory {
  return new WebAssembly.Memory({ initial: pages, maximum: pages, shared });
}

export function exportsOn(memory: WebAssembly.Memory, module: WebAssembly.Module): WebAssembly.Exports {
  return new WebAssembly.Instance(module, { env: { memory } }).exports;
}

/** Calls `callback` later, if the process is still alive. False where timers are refused, as by workerd while it loads. */
export function later(callback: () => void, milliseconds: number): boolean {
  try {
    // A test runner may fake the global timers, or drop them when a file ends.
    const timers = host.process?.getBuiltinModule?.('node:timers') ?? globalThis;
    (timers.setTimeout(callback, milliseconds) as { unref?(): void }).unref?.();
    return true;
  } catch {
    return false;
  }
}
