/** The usual size, or fewer down to `least` if that many different weights do not fit the range. */
export function defaultSize(
  { ties, min = 1, max = Infinity }: { ties: string; min?: number; max?: number },
  usual: number,
  least: number,
): number {
  return ties === 'none' ? Math.max(least, Math.min(usual, max - min + 1)) : usual;
}
