import type { Grade, Sheet } from '../api/types';
import { losesCredit } from './loses-credit';
import type { Mark } from './verdicts';

const MIN_REPEATS = 3;

/** A reason that applies to every row is about the whole answer, and is said only once. */
export function markOfWholeAnswer(grade: Grade | null): Mark | undefined {
  const rows = grade?.rows.map(({ cells }) => Object.values(cells)) ?? [];
  const first = rows[0]?.find(({ verdict }) => verdict === 'wrong');
  if (!grade || !first?.message) return undefined;
  const isSame = ({ message }: Mark): boolean => message === first.message;
  const repeats = rows.length + Object.values(grade.fields).filter(isSame).length;
  return repeats >= MIN_REPEATS && rows.every((marks) => marks.every(isSame)) ? first : undefined;
}

/** What a row follows from. With no mistake in it or above it, that is a field or a row below. */
export function describeCause(sheet: Sheet, grade: Grade | null, row = Infinity): string {
  if (!grade?.rows.some((mark) => mark.row <= row && losesCredit(mark))) {
    const field = sheet.fields.find(({ key }) => grade?.fields[key]?.verdict === 'wrong');
    const below = grade?.rows.find(({ verdict }) => verdict === 'wrong')?.answerRow;
    if (field) return `This follows from your mistake in “${field.label}”.`;
    if (below) return `This follows from your mistake in row ${below}.`;
  }
  return 'This follows from your earlier mistake.';
}
