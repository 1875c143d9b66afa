// The program's timers are counted, since it has not ended while one is pending.

type Start = (callback: (...values: unknown[]) => void, delay?: number, ...values: unknown[]) => number;

const pending = new Set<number>();

function starter(start: (callback: () => void, delay?: number) => number, repeats: boolean): Start {
  return (callback, delay, ...values) => {
    const id = start(() => {
      if (!repeats) pending.delete(id);
      callback(...values);
    }, delay);
    pending.add(id);
    return id;
  };
}

function clear(id: number): void {
  pending.delete(id);
  clearTimeout(id);
}

export const timers = {
  setTimeout: starter(self.setTimeout, false),
  setInterval: starter(self.setInterval, true),
  clearTimeout: clear,
  clearInterval: clear,
};

/** Waits at least once, so that promises settle and a rejected one is reported. */
export async function timersEnded(): Promise<void> {
  do await new Promise((resolve) => setTimeout(resolve, 10));
  while (pending.size > 0);
}
