import { type Drawing, type Exact, say } from '#engine';

export function tally(label: string, value: Exact | number | string): Drawing['tallies'][number] {
  return { label, value: say`${value}` };
}
