/** Halves go up, as Postgres rounds stored scores, although the float nearest to 1.005 is below it. */
export function roundTo(places: number, value: number): number {
  const scale = 10 ** places;
  return Math.round(Number((value * scale).toPrecision(15))) / scale;
}
