import { type Answer, integer, UnreadableAnswer, writeCells, ZERO } from '#engine';
import { openProblem } from '#problems';
import { readAnswerFile } from './read-answer-file.js';

export const huffman = (weights, options = {}) =>
  openProblem({ kind: 'huffman-table', weights, ...options });

const hints = { whole: true, least: ZERO, most: integer(500) };

/** A slot of a made-up sheet. Intake sees only forms, so its tests need no kind. */
export const slot = (key, type, more = {}) => ({
  key,
  label: key,
  type,
  ...(type.startsWith('number') && { hints }),
  ...more,
});

export const taskOf = (columns, fields = [], start = undefined) => ({
  form: { columns, fields, start },
  sheet: { columns, fields },
  digitLimit: 40,
});

/** An answer on one line: "2 3 7|2 / 5 7|7 / cost=19". */
export function shown({ form }, { rows, fields }: Answer) {
  const cellsOf = ({ cells }) => form.columns.map(({ key }) => writeCells(cells)[key] ?? '');
  const named = Object.entries(writeCells(fields)).sort();
  return [
    ...rows.map((row) => cellsOf(row).join('|')),
    ...named.map((pair) => pair.join('=')),
  ].join(' / ');
}

/** What a file reads as, or why it is refused. */
export async function outcome(task, file: string | Uint8Array) {
  try {
    return shown(task, await readAnswerFile(task, Buffer.from(file)));
  } catch (error) {
    if (error instanceof UnreadableAnswer) return `refused: ${error.message}`;
    throw error;
  }
}
