import { checkFileSize, checkRowCount, isSmallAnswer, limitsOf } from '#intake';
import type { Work } from '#platform';
import { openProblem } from '#problems';
import type { DraftAnswer } from './draft.schemas.js';

interface DraftToCheck {
  problem: string;
  /** The draft as JSON. */
  body: Uint8Array;
}

export const CHECK_DRAFT: Work<DraftToCheck, void> = {
  module: import.meta.url,
  run: checkDraft,
  isSmall: isSmallAnswer,
};

/** Holds a draft to the limits of its sheet, as far as that is possible without reading its cells. */
export function checkDraft({ problem, body }: DraftToCheck): void {
  const limits = limitsOf(openProblem(JSON.parse(problem)));
  checkFileSize(body, limits);
  const { rows } = JSON.parse(new TextDecoder().decode(body)) as DraftAnswer;
  const filled = rows.filter((row) => Object.values(row).some((cell) => (cell ?? '') !== ''));
  checkRowCount(filled.length, limits);
}
