/** Node's `process`, where there is one. Going through it keeps `node:` imports out of browser bundles. */
export function nodeProcess(): Partial<NodeJS.Process> | undefined {
  return (globalThis as { process?: NodeJS.Process }).process;
}
