import { setBackend, UnsupportedOperationError } from 'colt-ts';
import { useNativeBlas } from 'colt-ts/native';
import { afterAll, beforeAll, describe } from 'vitest';

/** Installs the native backend for jobs of every size, so that small cases test it too. CI must have it. */
function installNative(): boolean {
  try {
    useNativeBlas({ minSize: 1 });
    setBackend('wasm');
    return true;
  } catch (error) {
    if (error instanceof UnsupportedOperationError && !process.env.COLT_REQUIRE_ALL) return false;
    throw error;
  }
}

export const hasNative = installNative();

/** Declares `suite` once for each backend, with that backend chosen while its tests run. */
export function describeBackends(title: string, suite: (backend: 'wasm' | 'js' | 'native') => void): void {
  for (const backend of ['wasm', 'js', 'native'] as const) {
    describe.skipIf(backend === 'native' && !hasNative)(`${title} (${backend})`, () => {
      beforeAll(() => setBackend(backend));
      afterAll(() => setBackend('wasm'));
      suite(backend);
    });
  }
}
