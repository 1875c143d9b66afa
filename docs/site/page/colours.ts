// Colour scales. They fade to transparent rather than to white, so a picture suits the light theme and the dark one.

export type Colour = [red: number, green: number, blue: number, alpha: number];
export type Scale = (value: number) => Colour;

const cool = (alpha: number): Colour => [44, 123, 229, alpha];
const warm = (alpha: number): Colour => [232, 96, 28, alpha];
export const NOT_FINITE: Colour = [200, 40, 200, 1];
export const BLANK: Colour = [0, 0, 0, 0];

export const css = ([red, green, blue, alpha]: Colour): string => `rgb(${red} ${green} ${blue} / ${alpha})`;

/** The least and the greatest finite value, or zeros. */
export function rangeOf(values: Float64Array): [number, number] {
  const finite = values.filter(Number.isFinite);
  if (finite.length === 0) return [0, 0];
  return [finite.reduce((a, b) => Math.min(a, b)), finite.reduce((a, b) => Math.max(a, b))];
}

/** Warm above zero and cool below. Values of one sign are spread over the whole of their colour. */
export function signedScale([least, greatest]: [number, number]): Scale {
  const far = Math.max(-least, greatest);
  const near = least === greatest ? 0 : Math.max(least, -greatest, 0);
  return (value) => (value < 0 ? cool : warm)(value === 0 ? 0 : (Math.abs(value) - near) / (far - near));
}

/** A scale on a faint grey, so that zero can be told from a blank. */
export function onGrey(scale: Scale): Scale {
  return (value) => {
    const [red, green, blue, alpha] = scale(value);
    const grey = 0.18 * (1 - alpha);
    const mix = (channel: number): number => (alpha * channel + grey * 128) / (alpha + grey);
    return [mix(red), mix(green), mix(blue), alpha + grey];
  };
}

export const greyScale: Scale = (value) => [255 * value, 255 * value, 255 * value, 1];

/** Even one non-zero in a block is plain to see. */
export function countScale(most: number): Scale {
  return (count) => cool(count === 0 ? 0 : 0.55 + 0.45 * Math.sqrt(count / most));
}
