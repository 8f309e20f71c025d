import {
  type Asked,
  type BoardRules,
  type Drawing,
  type Figure,
  isBlankEntry,
  type OwnWork,
  type Played,
  type Scene,
} from '#engine';
import {
  cellText,
  drawnAfter,
  type DrawnArray,
  drawnArray,
  swapChoice,
} from '../../common/drawn-array.js';
import { type Algorithm, rowsFrom, type State } from './algorithm.js';
import { positionsOf, type Row, textOf, type Values } from './values.js';

export type Line = Drawing<'array'>['lines'][number];

export function arrayFigure(values: Values, countFrom?: number): Figure {
  const headings = ['Position', ...positionsOf(values, countFrom)];
  return { type: 'table', title: 'The array', headings, rows: [['Entry', ...values.map(textOf)]] };
}

export function arrayDrawing(
  title: string,
  array: DrawnArray,
  {
    countFrom = 1,
    pivot,
    regions,
  }: { countFrom?: number; pivot?: number | undefined; regions?: Line['regions'] } = {},
): Drawing<'array'> {
  const entries = array.map(({ id, text, state }, place): Line['entries'][number] => ({
    id,
    value: text,
    look: place === pivot ? 'solid' : state === 'still' ? 'plain' : 'marked',
  }));
  return {
    type: 'array',
    title,
    tallies: [],
    countFrom,
    lines: [
      {
        id: 'array',
        entries,
        ...(regions && { regions: regions.filter(({ from, to }) => from <= to) }),
      },
    ],
    legend: [
      { look: 'solid', meaning: 'Pivot' },
      { look: 'marked', meaning: 'Moved' },
    ],
  };
}

/** A frame for the start and for each row. `draw` gets the number of the row, which is 0 at the start. */
export function arrayFrames<At>(
  algorithm: Algorithm<At>,
  draw: (array: DrawnArray, state: State<At>, row: number) => Drawing,
): Drawing[][] {
  let array = drawnArray(algorithm.start.array.map(textOf));
  return [algorithm.start, ...rowsFrom(algorithm)].map((state, row) => {
    array = drawnAfter(array, state.array.map(textOf), row);
    return [draw(array, state, row)];
  });
}

/**
 * The start, and then the student's rows as far as they can be drawn. An empty box keeps the entry
 * above it, as in marking. `waitsFor` is set if the next row has text that is no such array.
 */
export function ownArrays(
  values: Values,
  { rows, isEmpty }: OwnWork<Row>,
  mayGrow = false,
): { arrays: Values[]; drawn: DrawnArray; waitsFor?: Scene['waitsFor'] } {
  const arrays = [values];
  let [above, drawn] = [values, drawnArray(values.map(textOf))];
  for (let row = 0; !isEmpty(row, 'array'); row++) {
    const written: Values | undefined = rows[row]?.array;
    if (
      !written ||
      written.length > values.length ||
      (written.length < values.length && !mayGrow)
    ) {
      return {
        arrays,
        drawn,
        waitsFor: {
          row,
          column: 'array',
          prompt: `Write all ${values.length} entries of this row to go on.`,
        },
      };
    }
    above = above.map((entry, place) =>
      isBlankEntry(written[place]) ? entry : (written[place] ?? entry),
    );
    arrays.push(above);
    drawn = drawnAfter(drawn, above.map(textOf), row);
  }
  return { arrays, drawn };
}

export interface SwapBoard {
  values: Values;
  countFrom?: number;
  mayGrow?: boolean;
  draw: (array: DrawnArray) => Drawing;
  prompt: string;
  /** Whether a swap changes the last row, and does not start a new one. It gets the texts of the entries. */
  goesOn?: (before: Values, row: Values, after: Values) => boolean;
  /** In place of `goesOn`: every swap changes the last row, until this button starts another. */
  nextRow?: string | undefined;
}

/** The student taps two entries, and their last array is written again with those two swapped. */
export function swapBoard(board: SwapBoard, asked: Asked): BoardRules<Row> | undefined {
  const { values, countFrom, mayGrow, draw, prompt, goesOn, nextRow } = board;
  if (!asked.has('array')) return undefined;
  return (work) => {
    const { arrays, drawn, waitsFor } = ownArrays(values, work, mayGrow);
    const drawing = draw(drawn);
    if (waitsFor) return { drawing, waitsFor };
    const count = arrays.length - 1;
    const texts = drawn.map(({ text }) => text);
    const before = arrays.at(-2)?.map(textOf);
    const writing = (row: number, array: readonly string[]): Played => ({
      edits: [{ row, cells: { array: cellText(array) } }],
    });
    const choice = swapChoice({
      array: drawn,
      row: nextRow && before ? count - 1 : count,
      prompt,
      countFrom,
      write: (after) =>
        writing(before && (nextRow ?? goesOn?.(before, texts, after)) ? count - 1 : count, after),
      buttons: nextRow && before ? [{ label: nextRow, played: writing(count, texts) }] : [],
    });
    return { drawing, choice };
  };
}
