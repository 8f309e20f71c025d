import { writeCells } from '../answer.js';
import { NO_NAME } from '../boxes.js';
import type { Cells, FormSlot } from '../form.js';
import { RowFormulas } from '../trace/formulas.js';
import type { Trace } from '../trace/trace.js';
import type { BoardLook, BoardRules, Option } from './board.js';
import { partsOf } from './parts.js';

/** Of the moves that a student could make, only so many are looked through. */
const MOVES_SEEN = 2000;

/**
 * Asks for the deciding cells of the first row that lacks one, and for its yes or no, a cell at a
 * time. It never calls `choose` or `stepsLeft`, so it cannot tell which move is right or when to stop.
 * Undefined if the sheet does not ask for the move.
 */
export function traceBoard<State, Move, Row extends Cells, Fields>(
  trace: Trace<State, Move, Row, Fields>,
  { columns, rowCount, draw, taps }: BoardLook<Row>,
): BoardRules<Row> | undefined {
  const slots = columns.filter(
    ({ key, type }) => trace.deciding.includes(key) || type === 'boolean',
  );
  const first = slots.find(({ key }) => key === trace.deciding[0]);
  if (!first) return undefined;
  const formulas = new RowFormulas<State, Move, Row>(trace);

  const stateAfter = (rows: readonly Row[]): State =>
    rows.reduce((state, row) => {
      if (row[first.key] === undefined) return state;
      const [move] =
        trace.movesShown?.(state, row) ??
        someOf(trace.moves(state)).filter((one) => formulas.shows(state, one, row, trace.deciding));
      return move === undefined ? state : trace.next(state, move, formulas.fill(state, move, row));
    }, trace.start);

  // `moves` may leave out names because of arithmetic that the student has yet to do, and lists them
  // in the algorithm's order. So where the sheet lists the names, all that are not used up are offered.
  const namesFor = (slot: FormSlot, earlier: readonly Row[]): readonly string[] => {
    const { key, type, choices, open, none } = slot;
    if (type === 'boolean') return ['yes', 'no'];
    if (!choices || open || type === 'code') {
      const state = stateAfter(earlier);
      const texts = someOf(trace.moves(state)).map(
        (move) => writeCells(formulas.fill(state, move))[key] ?? '',
      );
      return [...new Set(texts)].sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
    }
    const names = [...new Set([...choices, ...(none ? [NO_NAME] : [])])];
    if (slot !== first || !trace.repeats) return names;
    const state = stateAfter(earlier);
    const used = earlier.filter((row) => trace.repeats?.(state, row)).map((row) => row[key]);
    return names.filter((name) => !used.includes(name));
  };

  return ({ rows, isEmpty }) => {
    const lackingIn = (row: number): FormSlot | undefined =>
      slots.find(({ key }) => rows[row]?.[key] === undefined && isEmpty(row, key));
    let row = 0;
    while (!lackingIn(row)) row++;
    const slot = lackingIn(row) ?? first;
    const drawing = draw(rows.slice(0, slot === first ? row : row + 1));
    if (row >= (rowCount ?? Infinity)) return { drawing };

    const isTapped = taps ? slot.key in taps : slot === first;
    const parts = partsOf(isTapped ? drawing : undefined);
    const options = optionsFor(namesFor(slot, rows.slice(0, row)), parts);
    if (options.length === 0) return { drawing };
    const count = slot.type === 'names' ? (slot.length ?? 2) : 1;
    const tapPrompt = options.some(({ inPicture }) => inPicture) ? taps?.[slot.key] : undefined;
    return {
      drawing,
      choice: {
        row,
        prompt: tapPrompt ?? `Choose ${slot.phrase ?? `the ${slot.label.toLowerCase()}`}.`,
        options,
        least: count,
        most: count,
        play: (names) => {
          const cells = writeCells({ [slot.key]: slot.type === 'names' ? names : names[0] });
          return { edits: [{ row, cells }] };
        },
      },
    };
  };
}

/** In the order of the picture. If it shows none of the names, each gets a button. */
function optionsFor(names: readonly string[], parts: ReadonlyMap<string, string>): Option[] {
  const drawn = [...parts]
    .filter(([name]) => names.includes(name))
    .map(([name, label]) => ({ name, label, inPicture: true }));
  const buttons = names
    .filter((name) => drawn.length === 0 || (name === NO_NAME && !parts.has(name)))
    .map((name) => ({ name, label: name === NO_NAME ? 'none' : name, inPicture: false }));
  return [...drawn, ...buttons];
}

function someOf<Move>(moves: Iterable<Move>): Move[] {
  const some: Move[] = [];
  for (const move of moves) if (some.push(move) === MOVES_SEEN) break;
  return some;
}
