/** A timed batch lasts at least this long, so that the clock's resolution does not matter. */
const BATCH_SECONDS = 0.01;
/** Long enough for the engine's optimizing compiler, which works in the background. */
const WARM_UP_SECONDS = 0.3;
const MAX_ROUNDS = 31;
const MIN_ROUNDS = 5;
/** No round beyond MIN_ROUNDS starts once a comparison has run this long. */
const BUDGET_SECONDS = 4;

/** Holds each result of a warm-up, so that the engine cannot drop the call that made it. */
export let lastResult: unknown;

/** The seconds that one call takes, averaged over `calls` in a row. */
export function secondsPerCall(job: () => unknown, calls = 1): number {
  const loop = loopOf(job);
  const start = performance.now();
  loop(job, calls);
  return (performance.now() - start) / 1000 / calls;
}

/** A peer in its own process cannot take quick turns with us, so both count only the time in which they run. */
export function processorSeconds(job: () => unknown): number {
  const before = process.cpuUsage();
  job();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

type Loop = (job: () => unknown, calls: number) => unknown;
const loops = new WeakMap<() => unknown, Loop>();
let serial = 0;

/** Each job gets a loop of its own, as it has in a program, so that none pays for another's call site. */
function loopOf(job: () => unknown): Loop {
  const source = `const kept = this; for (let i = 0; i < calls; i++) kept.result = job(); // ${serial++}`;
  if (!loops.has(job)) loops.set(job, new Function('job', 'calls', source).bind({}) as Loop);
  return loops.get(job) as Loop;
}

function callsPerBatch(job: () => unknown, share: number): number {
  for (const end = performance.now() + 1000 * share * WARM_UP_SECONDS; performance.now() < end;) lastResult = job();
  let calls = 1;
  while (secondsPerCall(job, calls) * calls < share * BATCH_SECONDS) calls *= 2;
  return calls;
}

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * The seconds per call of each job. After a warm-up the jobs take turns, in rounds. The first gets its median time, and
 * each other that time multiplied by its median ratio to the first, which cancels the drift of a shared machine.
 */
export function race(...jobs: (() => unknown)[]): number[] {
  return raceFor(1, jobs);
}

/** {@link race} in a `share` of the usual time, for a suite of many short jobs. */
export function raceFor(share: number, jobs: (() => unknown)[]): number[] {
  const calls = jobs.map((job) => callsPerBatch(job, share));
  const rounds: number[][] = [];
  const deadline = performance.now() + 1000 * BUDGET_SECONDS;
  while (rounds.length < MAX_ROUNDS && (rounds.length < MIN_ROUNDS || performance.now() < deadline)) {
    rounds.push(jobs.map((job, i) => secondsPerCall(job, calls[i])));
  }
  return timesOf(rounds);
}

/** What {@link race} makes of its rounds, each of which has a time for every job. */
export function timesOf(rounds: number[][]): number[] {
  const first = median(rounds.map((times) => times[0]));
  return rounds[0].map((_, i) => first * median(rounds.map((times) => times[i] / times[0])));
}

/** Stops the benchmark unless the results agree to `tolerance` times the largest expected magnitude. */
export function checkClose(job: string, got: ArrayLike<number>, expected: ArrayLike<number>, tolerance = 1e-9): void {
  if (got.length !== expected.length) throw new Error(`${job}: ${got.length} values, expected ${expected.length}`);
  let [error, largest] = [0, 0];
  for (let i = 0; i < got.length; i++) {
    error = Math.max(error, Math.abs(got[i] - expected[i]));
    largest = Math.max(largest, Math.abs(expected[i]));
  }
  if (!(error <= tolerance * largest)) throw new Error(`${job}: results differ by ${error} at magnitude ${largest}`);
}

export function formatSeconds(seconds: number): string {
  const [scale, unit] =
    seconds >= 1 ? [1, 's'] : seconds >= 1e-3 ? [1e3, 'ms'] : seconds >= 1e-6 ? [1e6, 'µs'] : [1e9, 'ns'];
  return `${Number((seconds * scale).toPrecision(3))} ${unit}`;
}

/** Starts a Markdown table for {@link report}. */
export function heading(title: string): void {
  console.log(
    `\n### ${title}\n\n| Job | colt-ts | Peer | Peer's time | Speed ratio | Goal |\n|---|---|---|---|---|---|`,
  );
}

/** Prints one row. The ratio is the peer's time over ours, and `goal` is the least that it should be. */
export function report(job: string, seconds: number, peer: string, peerSeconds: number, goal?: number): void {
  const ratio = peerSeconds / seconds;
  const verdict = goal === undefined ? '' : `${Number(goal.toPrecision(2))}x${ratio >= goal ? '' : ' MISSED'}`;
  const row = [job, formatSeconds(seconds), peer, formatSeconds(peerSeconds), `${ratio.toFixed(2)}x`, verdict];
  console.log(`| ${row.join(' | ')} |`);
}

/** Seeded numbers in [-1, 1), from the Lehmer generator with multiplier 48271. */
export function randomCells(count: number, seed: number): Float64Array {
  const modulus = 2 ** 31 - 1;
  let state = (seed * 1_000_003 + 12_345) % modulus;
  return Float64Array.from({ length: count }, () => (2 * (state = (state * 48_271) % modulus)) / modulus - 1);
}
