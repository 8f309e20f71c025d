const SHOWN_DIGITS = 15;
const MAX_DENOMINATOR = 10_000;
const TOLERANCE = 5e-15;

/** A spreadsheet's number as its author meant it: 0.30000000000000004 is 0.3, 0.333… is 1/3. */
export function storedNumberText(value: number): string {
  if (Number.isInteger(value)) return String(value);
  const shown = String(Number(value.toPrecision(SHOWN_DIGITS)));
  const isCutOff = shown.replace(/^[-0.]+|\./g, '').length >= SHOWN_DIGITS - 1;
  return (isCutOff ? simpleFraction(value) : undefined) ?? shown;
}

/** From 16 digits on, a spreadsheet has replaced what was typed with zeros. */
export function hasLostDigits(value: number): boolean {
  return !(Math.abs(value) < 10 ** SHOWN_DIGITS);
}

/**
 * Finds a simple fraction equal to the value, from its continued fraction. Only small denominators
 * are tried, so a match to 15 digits is not a coincidence.
 */
function simpleFraction(value: number): string | undefined {
  if (Math.abs(value) > MAX_DENOMINATOR) return undefined;
  let [before, denominator] = [0, 1];
  let rest = Math.abs(value) % 1;
  while (rest > 0) {
    [before, denominator] = [denominator, Math.floor(1 / rest) * denominator + before];
    if (denominator > MAX_DENOMINATOR) break;
    const numerator = Math.round(value * denominator);
    if (Math.abs(numerator / denominator / value - 1) < TOLERANCE) {
      return `${numerator}/${denominator}`;
    }
    rest = (1 / rest) % 1;
  }
  return undefined;
}
