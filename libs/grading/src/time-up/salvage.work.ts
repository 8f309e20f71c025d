import { UnreadableAnswer } from '#engine';
import { isSmallAnswer, limitsOf, readAnswerFile } from '#intake';
import type { Work } from '#platform';
import { openProblem } from '#problems';
import { type Grid, TypedCells, parseGrid } from '../submissions/typed-cells.js';

interface DraftToSalvage {
  problem: string;
  /** The draft as JSON. */
  body: Uint8Array;
}

/** What to hand in for a draft. */
export interface Salvaged {
  /** Null if the draft is blank. */
  text: string | null;
  /** The cells that were left blank in `text` because they cannot be read. */
  leftOut: string[];
}

export const SALVAGE: Work<DraftToSalvage, Salvaged> = {
  module: import.meta.url,
  run: salvageDraft,
  isSmall: isSmallAnswer,
};

/**
 * Time often runs out in the middle of a cell, which must not cost the student the rest of the
 * table. If leaving cells out does not help, the draft is returned as it is.
 */
export async function salvageDraft({ problem, body }: DraftToSalvage): Promise<Salvaged> {
  const whole = { text: new TextDecoder().decode(body), leftOut: [] };
  const grid = parseGrid(body);
  if (!grid) return whole;
  if (isBlank(grid)) return { text: null, leftOut: [] };
  const task = openProblem(JSON.parse(problem));
  const isReadable = (bytes: Uint8Array): Promise<boolean> =>
    readAnswerFile(task, bytes, limitsOf(task)).then(
      () => true,
      (error: unknown) => !(error instanceof UnreadableAnswer),
    );
  if (await isReadable(body)) return whole;
  const { grid: rest, leftOut } = new TypedCells(task, grid).withoutUnreadable();
  const text = JSON.stringify(rest);
  return !isBlank(rest) && (await isReadable(Buffer.from(text))) ? { text, leftOut } : whole;
}

function isBlank({ rows, fields }: Grid): boolean {
  const isEmpty = (cell: unknown): boolean =>
    Array.isArray(cell)
      ? cell.every(isEmpty)
      : cell === null || (typeof cell === 'string' && !cell.trim());
  return [...rows, fields].every((cells) => Object.values(cells).every(isEmpty));
}
