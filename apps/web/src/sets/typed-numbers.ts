/**
 * Parses a typed number. Other text is returned unchanged, despite the return type, so that the
 * server rejects it with a message for its field.
 */
export function parseNumber(text: string): number {
  return (/^-?(\d+\.?\d*|\.\d+)$/.test(text.trim()) ? Number(text) : text) as number;
}

/** Rounds away the error of floating point, in which 0.07 × 100 is 7.000000000000001. */
function roundFloatError(value: number): number {
  return Number(value.toPrecision(12));
}

export function percentText(share: number): string {
  return String(roundFloatError(share * 100));
}

export function parsePercent(percent: string): number {
  const value = parseNumber(percent);
  return typeof value === 'number' ? roundFloatError(value / 100) : value;
}

export const PERCENT_INPUT = {
  type: 'number',
  min: 0,
  max: 100,
  step: 'any',
  required: true,
} as const;
