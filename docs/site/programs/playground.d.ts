// What the worker gives to a program that imports 'playground'.
declare module 'playground' {
  type Helpers = typeof import('../worker/playground.js');
  export const chart: Helpers['chart'];
  export const pictures: Helpers['pictures'];
  export const readInput: Helpers['readInput'];
  export const show: Helpers['show'];
}
