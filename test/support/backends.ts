import { setBackend } from '@colt-ts/kernels';
import { afterAll, beforeAll, describe } from 'vitest';

/** Declares `suite` once for each backend, with that backend chosen while its tests run. */
export function describeBackends(title: string, suite: (backend: 'wasm' | 'js' | 'native') => void): void {
  for (const backend of ['wasm', 'js'] as const) {
    describe(`${title} (${backend})`, () => {
      beforeAll(() => setBackend(backend));
      afterAll(() => setBackend('wasm'));
      suite(backend);
    });
  }
}
