import { type Exact, format } from '#engine';

/** Whether two values are equal. If none are, a sheet says nothing about ties. */
export function hasEqualValues(values: readonly Exact[]): boolean {
  return new Set(values.map((value) => format(value))).size < values.length;
}
