// An array as it is drawn from row to row, and the taps that swap two of its entries.
import { at, type Drawing, type Option, type Played, type Scene } from '#engine';

export interface DrawnEntry {
  /** It stays with the entry, which therefore glides to its new place. */
  id: string;
  text: string;
  state: 'still' | 'moved' | 'new';
}
export type DrawnArray = readonly DrawnEntry[];

export function drawnArray(texts: readonly string[]): DrawnEntry[] {
  return texts.map((text, place) => ({ id: `given ${place}`, text, state: 'still' }));
}

/** The array of the next row. An entry that was not there before gets its id from `row`. */
export function drawnAfter(
  before: DrawnArray,
  texts: readonly string[],
  row: number,
): DrawnEntry[] {
  const free = before.filter(({ text }, place) => text !== texts[place]);
  return texts.map((text, place) => {
    if (before[place]?.text === text) return { ...at(before, place), state: 'still' };
    const from = free.findIndex((entry) => entry.text === text);
    if (from < 0) return { id: `new ${row} ${place}`, text, state: 'new' };
    return { ...at(free.splice(from, 1), 0), state: 'moved' };
  });
}

export function heapDrawing(title: string, array: DrawnArray): Drawing<'heap'> {
  const entries = array.map(({ id, text, state }) => ({ id, weight: text, state }));
  return { type: 'heap', title, tallies: [], entries };
}

export function entryOptions(array: DrawnArray, countFrom = 1): Option[] {
  return array.map(({ id, text }, place) => ({
    name: id,
    label: `${text} in position ${place + countFrom}`,
    inPicture: true,
  }));
}

/** With spaces alone, 2 and 1/2 would read as two and a half. */
export function cellText(texts: readonly string[]): string {
  return texts.join(texts.some((text) => text.includes('/')) ? '; ' : ' ');
}

export interface Swapping {
  array: DrawnArray;
  row: number;
  prompt: string;
  countFrom?: number | undefined;
  /** What to write, given the array with the two tapped entries swapped. */
  write: (texts: readonly string[]) => Played;
  /** Other moves, each of which is made with one tap. */
  buttons?: readonly { label: string; played: Played }[];
}

export function swapChoice({
  array,
  row,
  prompt,
  countFrom,
  write,
  buttons = [],
}: Swapping): Scene['choice'] {
  const options = [
    ...(array.length > 1 ? entryOptions(array, countFrom) : []),
    ...buttons.map(({ label }) => ({ name: label, label, inPicture: false, alone: true })),
  ];
  const play = (names: readonly string[]): Played => {
    const button = buttons.find(({ label }) => names.includes(label));
    if (button) return button.played;
    const places = names.map((name) => array.findIndex(({ id }) => id === name));
    const [a, b] = [at(places, 0), at(places, 1)];
    const texts = array.map(({ text }) => text);
    return write(texts.with(a, at(texts, b)).with(b, at(texts, a)));
  };
  return options.length > 0 ? { row, prompt, options, least: 2, most: 2, play } : undefined;
}
