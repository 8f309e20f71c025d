// Draws a recurrence's table, with the entries that each entry comes from.
import { at } from '../arrays.js';
import type { Cells } from '../form.js';
import { equal, type Exact, format } from '../numbers/exact.js';
import type { Drawing, GridCell } from '../pictures/picture.js';
import { entriesIn, Filler } from './fill.js';
import type { EntryPlace, Recurrence, Way } from './recurrence.js';

/** Where a recurrence's entries stand in a picture. */
export interface GridLayout {
  title: string;
  corner: string;
  rowHeadings: readonly string[];
  columnHeadings: readonly string[];
  /** Undefined where the table has no entry, as below the diagonal of a triangular one. */
  entryAt: (line: number, column: number) => EntryPlace | undefined;
  /** The entries of the starting row. */
  start?: ((place: EntryPlace) => Exact) | undefined;
  /** How many rows of the recurrence are filled in. */
  done: number;
  traceFrom?: EntryPlace | undefined;
  traceMeaning?: string;
  tallies?: Drawing['tallies'];
}

type Place = Required<EntryPlace>;

interface Origin {
  value: Exact;
  used: Way | undefined;
  others: readonly Way[];
}

/** An entry may be the best of very many ways, and the reason is to be read at a glance. */
const MOST_WAYS_TOLD = 6;

const keyOf = ({ row, column, index }: Place): string => `${row} ${column} ${index}`;

export function recurrenceGrid<Row extends Cells, Fields extends Cells>(
  recurrence: Recurrence<Row, Fields>,
  rows: readonly Required<Row>[],
  layout: GridLayout,
): Drawing<'grid'> {
  const { title, corner, rowHeadings, columnHeadings, done, traceFrom, tallies = [] } = layout;
  const { columns } = new Filler(recurrence);
  const whole = (place: EntryPlace, column: string = at(columns, -1).key): Place => ({
    column,
    ...place,
  });
  const sourcesOf = (way: Way | undefined, { column }: Place): Place[] =>
    way?.from.map((source) => whole(source, column)) ?? [];
  const originOf = ({ row, column, index }: Place): Origin => {
    const left = at(rows, row);
    const value = at(entriesIn(left, column), index);
    const formula = columns.find(({ key }) => key === column);
    const ways = formula?.ways?.({ row, index, rows, left, written: left }) ?? [];
    const used = ways.find((way) => equal(way.value, value));
    return { value, used, others: ways.filter((way) => way !== used) };
  };

  const shown = new Map<string, { row: number; column: number }>();
  const lines = rowHeadings.map((_heading, row) =>
    columnHeadings.map((_other, column) => {
      const found = layout.entryAt(row, column);
      const place = found && whole(found);
      if (place) shown.set(keyOf(place), { row, column });
      return place;
    }),
  );
  const positions = (places: readonly Place[]): NonNullable<GridCell['from']> =>
    [...new Set(places.map(keyOf))].flatMap((key) => shown.get(key) ?? []);

  const traced = new Set<string>();
  const waiting = traceFrom ? [whole(traceFrom)] : [];
  for (const place of waiting) {
    if (traced.has(keyOf(place))) continue;
    traced.add(keyOf(place));
    if (place.row >= 0) waiting.push(...sourcesOf(originOf(place).used, place));
  }

  const cellAt = (place: Place | undefined): GridCell | null => {
    if (!place) return null;
    if (place.row >= done) return { text: '' };
    const mark = traced.has(keyOf(place)) && { marked: true };
    if (place.row < 0) return { text: layout.start ? format(layout.start(place)) : '', ...mark };
    const { value, used, others } = originOf(place);
    if (!used) return { text: format(value), ...mark };
    const from = positions(sourcesOf(used, place));
    const looked = positions(others.flatMap((way) => sourcesOf(way, place)));
    const compared = looked.filter((position) => !from.includes(position));
    return { text: format(value), why: reason(used, others), from, compared, ...mark };
  };

  return {
    type: 'grid',
    title,
    tallies,
    corner,
    columns: [...columnHeadings],
    rows: lines.map((places, line) => {
      const present = places.filter((place) => place !== undefined);
      const isCurrent =
        done > 0 && present.length > 0 && present.every(({ row }) => row === done - 1);
      return {
        heading: at(rowHeadings, line),
        cells: places.map(cellAt),
        ...(isCurrent && { current: true }),
      };
    }),
    ...(traceFrom && { legend: { marked: layout.traceMeaning ?? 'The traceback' } }),
  };
}

function reason(used: Way, others: readonly Way[]): string {
  const told = (ways: readonly Way[], opening: string): string => {
    if (ways.length === 0) return '';
    const more = ways.length > MOST_WAYS_TOLD ? `; and ${ways.length - MOST_WAYS_TOLD} more` : '';
    return ` ${opening} ${ways.slice(0, MOST_WAYS_TOLD).map(withValue).join('; ')}${more}.`;
  };
  const ties = others.filter((way) => equal(way.value, used.value));
  const worse = others.filter((way) => !ties.includes(way));
  const best = withValue(used);
  const first =
    others.length > 0 ? `The best way is: ${best}` : best.charAt(0).toUpperCase() + best.slice(1);
  return `${first}.${told(ties, 'As good:')}${told(worse, 'Worse:')}`;
}

/** Working ends in its result, and a way with no working is followed by it. */
function withValue({ text, value }: Way): string {
  const [words, result] = [text(), format(value)];
  if (words.endsWith(`= ${result}`) || words.endsWith(`: ${result}`)) return words;
  return /: .*[\d∞)]$/.test(words) ? `${words} = ${result}` : `${words} (${result})`;
}
