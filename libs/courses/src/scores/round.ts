/**
 * Rounds halves up, as Postgres does for stored scores. The float nearest to 1.005 is slightly
 * below it, so the value is first cut to 15 digits; it then rounds to 1.01 and not to 1.
 */
export function roundTo(places: number, value: number): number {
  const scale = 10 ** places;
  return Math.round(Number((value * scale).toPrecision(15))) / scale;
}
