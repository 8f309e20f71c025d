// Students who work from the sheet alone, whatever the kind. They know nothing that a kind declares.
import { type Random, type Sheet, type Slot, type Solution, type TextCells, times } from '#engine';

type Written = Solution['answer'];

export interface Desk {
  sheet: Sheet;
  /** For its length and its given cells, and for the student who copies only the result. */
  solution: Written;
  /** The right answer to another student's numbers. */
  classmate: Written;
  random: Random;
}

export const SHEET_GUESSERS: Record<string, (desk: Desk) => Written | undefined> = {
  'only the final fields': ({ solution }) =>
    solution.rows.length > 0 ? { rows: [], fields: solution.fields } : undefined,
  "a classmate's answer": ({ classmate }) => classmate,
  'numbers and names from the sheet, at random': (desk) =>
    filled(desk, (_row, choices) => desk.random.pick(choices)),
  'the givens in their own order': (desk) =>
    filled(desk, (row, choices) => choices[row % choices.length]),
};

function filled({ sheet, solution }: Desk, pick: (row: number, from: string[]) => string): Written {
  const prompt = sheet.prompt.replace(/^\d+\. /gm, '');
  const numbers = JSON.stringify([sheet.figures, prompt]).match(/\d+/g) ?? ['1'];
  const item = ({ type, choices }: Slot, row: number): string => {
    if (type === 'boolean') return pick(row, ['yes', 'no']);
    if (type === 'code') return times(3, (bit) => pick(row >> bit, ['0', '1'])).join('');
    // Free text, such as an alignment, would only make the whole guess unreadable.
    if (type === 'name' && !choices) return '';
    return pick(row, choices ? [...choices] : numbers);
  };
  const cells = (slots: Slot[], like: TextCells, row: number): TextCells =>
    Object.fromEntries(
      slots.map((slot) => {
        const isList = slot.type === 'numbers' || slot.type === 'names';
        const length = isList ? (like[slot.key] ?? '').split(' ').length : 1;
        const guess = times(length, (place) => item(slot, row + place)).join(' ');
        return [slot.key, slot.given ? like[slot.key] : guess];
      }),
    );
  return {
    rows: solution.rows.map((like, row) => cells(sheet.columns, like, row)),
    fields: cells(sheet.fields, solution.fields, 0),
  };
}
