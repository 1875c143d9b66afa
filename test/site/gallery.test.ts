import { LACKS_CHROMIUM } from '#test/chromium.js';
import { describe, expect, test } from 'vitest';
import { outputOf, settled, useChromium } from './site.js';

describe.skipIf(LACKS_CHROMIUM)('the gallery', () => {
  const open = useChromium();

  test('draws each picture, and finds the values that theory gives', async () => {
    const page = await open('gallery.html');
    await settled(page);
    const valuesOf = async (name) => {
      const { state, entries } = await outputOf(page, `#${name} .output`);
      expect(state).toBe('done');
      return Object.fromEntries(entries.map(([label, value]) => [label, Number(value)]));
    };

    // The mode sin(πx) sin(πy), under second differences with a spacing of 1/50.
    const third = 8 * (50 * Math.sin(Math.PI / 100)) ** 2;
    expect((await valuesOf('membrane'))['Third eigenvalue ÷ π²']).toBeCloseTo(third / Math.PI ** 2, 4);

    // The Eckart-Young theorem.
    const image = await valuesOf('compression');
    expect(image['Error of rank 40']).toBeGreaterThan(0);
    expect(image['Error of rank 40']).toBe(image['Singular value 41']);

    // The steady gain of an alpha-beta filter, from its tracking index.
    const index = 0.25 / 5;
    const root = (4 + index - Math.sqrt(8 * index + index ** 2)) / 4;
    const filter = await valuesOf('kalman');
    expect(filter['Final weight of a fix']).toBeCloseTo(1 - root ** 2, 5);
    expect(filter['RMS error of the filter (m)']).toBeLessThan(0.7 * filter['RMS error of the fixes (m)']);

    // Resonance is at 10,000 radians a second, and the sweep's steps are 0.41% apart.
    const peak = (await valuesOf('circuit'))['Peak of the sweep (Hz)'];
    expect(Math.abs((2 * Math.PI * peak) / 1e4 - 1)).toBeLessThan(0.0025);

    const shades = await page.$$eval('canvas', (canvases) =>
      canvases.map((c) => new Set(c.getContext('2d').getImageData(0, 0, c.width, c.height).data).size),
    );
    expect(shades.map((count) => count > 50)).toEqual(Array(12).fill(true));
    expect(await page.locator('#kalman .chart circle').count()).toBe(240);
    expect(await page.locator('#circuit .chart [aria-label=line] path').count()).toBe(3);
  });
});
