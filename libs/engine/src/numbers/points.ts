/**
 * Rounds halves up, as Postgres does for stored scores. The float nearest to 1.005 is slightly
 * below it, so the value is first cut to 15 digits; it then rounds to 1.01 and not to 1.
 */
export function roundTo(places: number, value: number): number {
  const scale = 10 ** places;
  return Math.round(Number((value * scale).toPrecision(15))) / scale;
}

/**
 * Adds points and rounds to two places, as all points are. Scores have four places, so without
 * rounding a score of 0.8333 on 6 points would give 4.9998 instead of 5.
 */
export function sumPoints(values: readonly number[]): number {
  const sum = values.reduce((total, value) => total + value, 0);
  return roundTo(2, sum);
}
