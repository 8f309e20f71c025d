import { at, BLANK_NAME, type BoardRules, type Drawings, isBlankEntry, times } from '#engine';
import { cellText, drawnArray, entryOptions } from '../../common/drawn-array.js';
import { arrayDrawing, arrayFrames, type Line, ownArrays } from '../arrays/drawings.js';
import { type Fields, type Row, textOf, type Values } from '../arrays/values.js';
import { algorithmFor, levelsOf } from './algorithm.js';
import type { Problem } from './problem.js';

export const drawings: Drawings<Problem, Row, Fields> = {
  size: ({ values }) => values.length,
  given: ({ values }) => [
    { ...arrayDrawing('The array', drawnArray(values.map(textOf))), standsFor: 0 },
  ],
  board: (problem, asked) => (asked.has('array') ? board(problem) : undefined),
  frames: (problem) =>
    arrayFrames(algorithmFor(problem), (array, { at: done }) => {
      const merges = levelsOf(problem).slice(0, done).flat();
      const runs = merges.filter(
        (merge, index) =>
          !merges.slice(index + 1).some(({ from, to }) => from <= merge.from && merge.to <= to),
      );
      const regions = runs
        .map(({ from, to }) => ({ from, to: to - 1 }))
        .sort((a, b) => a.from - b.from);
      return arrayDrawing(done === 0 ? 'The array' : `After level ${done}`, array, { regions });
    }),
};

/** A merge swaps nothing, so here each tap takes an entry from the row above into the next empty box. */
function board({ values }: Problem): BoardRules<Row> {
  return (work) => {
    const open = work.rows.findIndex(
      ({ array }) => array?.length === values.length && array.some(isBlankEntry),
    );
    const { arrays, drawn, waitsFor } = ownArrays(values, {
      ...work,
      isEmpty: (row, key) => row === open || work.isEmpty(row, key),
    });
    if (waitsFor) return { drawing: arrayDrawing('Your array', drawn), waitsFor };
    const row = arrays.length - 1;
    const begun: Values | undefined = row === open ? work.rows[row]?.array : undefined;
    const boxes =
      begun?.map((entry) => (isBlankEntry(entry) ? BLANK_NAME : textOf(entry))) ??
      times(values.length, () => BLANK_NAME);

    const left = [...drawn];
    for (const box of boxes) {
      const place = left.findIndex(({ text }) => text === box);
      if (place >= 0) left.splice(place, 1);
    }
    const lines: Line[] = [
      {
        id: 'above',
        group: row === 0 ? 'The start' : `Row ${row}`,
        entries: drawn.map((entry) => ({
          id: entry.id,
          value: entry.text,
          look: left.includes(entry) ? 'plain' : 'dashed',
        })),
      },
      {
        id: 'below',
        group: `Row ${row + 1}`,
        entries: boxes.map((value, place) => ({ id: `box ${place}`, value, look: 'plain' })),
      },
    ];
    return {
      drawing: {
        type: 'array',
        title: 'Your array',
        tallies: [],
        lines,
        legend: [{ look: 'dashed', meaning: 'Taken' }],
      },
      choice: {
        row,
        prompt: 'Tap the entry that comes next.',
        options: entryOptions(drawn).filter((_option, place) => left.includes(at(drawn, place))),
        least: 1,
        most: 1,
        play: ([name]) => {
          const text = drawn.find(({ id }) => id === name)?.text ?? BLANK_NAME;
          return {
            edits: [
              { row, cells: { array: cellText(boxes.with(boxes.indexOf(BLANK_NAME), text)) } },
            ],
          };
        },
      },
    };
  };
}
