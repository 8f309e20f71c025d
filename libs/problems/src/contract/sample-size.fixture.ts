/** The `unit` project of jest.config.js sets this. */
declare const IS_QUICK_RUN: true | undefined;

/**
 * How many problems to try, in a spec that tries every kind. `npm test` takes a small sample so that
 * it stays quick, and `npm run test:slow` runs the same spec with the full one.
 */
export function sampleSize(sizes: { quick: number; full: number }): number {
  return typeof IS_QUICK_RUN === 'undefined' ? sizes.full : sizes.quick;
}
