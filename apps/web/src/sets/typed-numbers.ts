/** Text that is no number goes to the server as it is, which then says so at its field. */
export function numberOf(text: string): number {
  return (/^-?(\d+\.?\d*|\.\d+)$/.test(text.trim()) ? Number(text) : text) as number;
}

/** 0.07 × 100 is not 7 as a float. */
function tidy(value: number): number {
  return Number(value.toPrecision(12));
}

export function percentText(share: number): string {
  return String(tidy(share * 100));
}

export function shareOf(percent: string): number {
  const value = numberOf(percent);
  return typeof value === 'number' ? tidy(value / 100) : value;
}

export const PERCENT_INPUT = {
  type: 'number',
  min: 0,
  max: 100,
  step: 'any',
  required: true,
} as const;
