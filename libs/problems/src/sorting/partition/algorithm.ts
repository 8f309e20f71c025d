import { type Algorithm, endOf, type State, type Step } from '../arrays/algorithm.js';
import { textOf, type Values } from '../arrays/values.js';
import { nextSwap, type Scan, type Settings, startScan } from './schemes.js';

export interface Partitioning extends Settings {
  values: Values;
  countFrom: number;
  select?: number | undefined;
}

/** A step is one swap, or with `select` one whole call of quickselect. */
export function algorithmFor(problem: Partitioning): Algorithm<Scan> {
  const { values, select } = problem;
  const whole = partitionOf(problem, values, 0, values.length - 1);
  return select === undefined
    ? whole
    : { start: whole.start, next: (state) => nextCall(problem, state) };
}

function partitionOf(
  settings: Settings,
  array: Values,
  low: number,
  high: number,
): Algorithm<Scan> {
  return {
    start: { array, at: startScan(settings, array, low, high) },
    next: (state) => {
      const step = nextSwap(settings, state);
      return step ? [step] : [];
    },
  };
}

/** The part that holds the wanted position after a finished call. Undefined if the search is over. */
export function partLeft(
  { scheme, select = 1 }: Partitioning,
  { low, high, i, j, stage }: Scan,
): [low: number, high: number] | undefined {
  const wanted = select - 1;
  if (stage !== 'done') return [low, high];
  const leftEnd = scheme === 'hoare' ? j : i - 1;
  const part: [number, number] | undefined =
    wanted <= leftEnd ? [low, leftEnd] : wanted > j ? [j + 1, high] : undefined;
  return part && part[0] < part[1] && part[1] - part[0] < high - low ? part : undefined;
}

function nextCall(problem: Partitioning, { array, at: before }: State<Scan>): Step<Scan>[] {
  const part = partLeft(problem, before);
  if (!part) return [];
  const end = endOf(partitionOf(problem, array, ...part));
  const span = (places: readonly number[]): string =>
    `positions ${places.map((place) => place + problem.countFrom).join(' to ')}`;
  const why = (): string => {
    const left = partLeft(problem, end.at);
    return `Partition ${span(part)} around ${textOf(end.at.pivot)}. ${left ? `The wanted position lies in ${span(left)}.` : 'The wanted entry is now in its place.'}`;
  };
  return [{ ...end, why }];
}
