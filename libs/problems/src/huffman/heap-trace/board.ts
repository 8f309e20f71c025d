import {
  type Asked,
  at,
  type BoardRules,
  format,
  MAX_PICTURE_SIZE,
  normalise,
  parseLiteral,
  type Played,
} from '#engine';
import {
  cellText,
  drawnAfter,
  drawnArray,
  heapDrawing,
  swapChoice,
  type Swapping,
} from '../../common/drawn-array.js';
import type { Problem, Row } from './problem.js';

/**
 * A merge is made in its own row: buttons take weights out and put the sum in, and the student does
 * each sift by swaps. The sum has no cell, so the student notes it.
 */
export function board({ start, method }: Problem, asked: Asked): BoardRules<Row> | undefined {
  if (!asked.has('removed') || !asked.has('heap') || asked.has('heapBefore')) return undefined;
  const merges = start.length - 1;

  return ({ rows, isEmpty, memo }) => {
    let array = drawnArray(start.map(format));
    let [row, sizeBefore] = [-1, start.length];
    while (row + 1 < merges && !(isEmpty(row + 1, 'heap') && isEmpty(row + 1, 'removed'))) {
      const { heap, removed } = rows[++row] ?? {};
      const isEmptied = array.length === 2 && removed?.length === 2 && isEmpty(row, 'heap');
      if ((!heap && !isEmptied) || (heap?.length ?? 0) > MAX_PICTURE_SIZE) {
        const prompt = 'Write the array of this row to go on.';
        return {
          drawing: heapDrawing('Your heap', array),
          waitsFor: { row, column: 'heap', prompt },
        };
      }
      sizeBefore = array.length;
      array = drawnAfter(array, heap?.map(format) ?? [], row);
    }

    const texts = array.map(({ text }) => text);
    const removed = rows[row]?.removed?.map(format) ?? [];
    const writing = (place: number, heap: readonly string[], out?: readonly string[]): Played => ({
      edits: [
        { row: place, cells: { heap: cellText(heap), ...(out && { removed: cellText(out) }) } },
      ],
    });
    const removal = (place: number, earlier: readonly string[]): Swapping['buttons'] => {
      if (place >= merges || texts.length === 0) return [];
      const heap = texts.with(0, at(texts, -1)).slice(0, -1);
      return [
        { label: 'Remove the root', played: writing(place, heap, [...earlier, at(texts, 0)]) },
      ];
    };

    const isHalfDone = removed.length === 1;
    const needsSum =
      method === 'insert' ? !isHalfDone && texts.length === sizeBefore - 2 : isHalfDone;
    const note = needsSum ? { key: `sum ${row}`, label: 'The sum of this merge' } : undefined;
    const sum = note && parseLiteral(normalise(memo[note.key] ?? ''));
    let buttons = isHalfDone ? removal(row, removed) : removal(row + 1, []);
    if (needsSum && !sum) buttons = [];
    else if (sum && method === 'insert') {
      buttons = [
        { label: 'Add the sum at the end', played: writing(row, [...texts, format(sum)]) },
      ];
    } else if (sum) {
      const played = writing(row, texts.with(0, format(sum)), [...removed, at(texts, 0)]);
      buttons = [{ label: 'Write the sum over the root', played }];
    }

    const place = Math.max(row, 0);
    const swaps = texts.length > 1 ? 'Tap two weights to swap them.' : '';
    const next = needsSum ? 'Type the sum below to put it in.' : 'Then use the button.';
    const prompt = `${swaps} ${swaps && row < merges - 1 ? next : needsSum ? next : ''}`.trim();
    const choice = swapChoice({
      array,
      row: place,
      prompt: row < 0 ? 'Use the button to start the first merge.' : prompt || 'Use the button.',
      write: (heap) => writing(place, heap),
      buttons: buttons ?? [],
    });
    return {
      drawing: array.length > 0 ? heapDrawing('Your heap', array) : undefined,
      choice:
        choice ??
        (note && { row, prompt, options: [], least: 2, most: 2, play: () => ({ edits: [] }) }),
      note,
    };
  };
}
