import { holdsEmail, mostly, splitAddress, wordKey } from './cells.js';
import type { ColumnMap } from './headings.js';
import { isRoleWord } from './role-and-status.js';

const SOMEONE_ELSE = /parent|guardian|advis|instructor|teacher|tutor|supervisor|emergency/i;
const NAME = /^\p{L}[\p{L}\p{M}'’.,() -]+(?: \d+)?$/u;
const STUDENT_NUMBER = /^\p{L}{0,3}\d{3,}$/u;

/**
 * Guesses what the columns that are not `taken` hold, from their cells. It makes a guess only where
 * one column clearly fits best.
 */
export function guessColumns(
  values: string[][],
  headings: string[] | undefined,
  taken: ColumnMap,
): ColumnMap {
  const free = [...values.keys()].filter(
    (index) => !Object.values(taken).includes(index) && !SOMEONE_ELSE.test(headings?.[index] ?? ''),
  );
  const holding = (test: (cell: string) => boolean): number[] =>
    free.filter((index) => mostly(values[index] ?? [], test));
  const varies = (index: number): boolean => {
    const cells = values[index]?.filter(Boolean) ?? [];
    return values.length === 1 || new Set(cells).size * 2 > cells.length;
  };

  const email =
    taken.email ??
    holding((cell) => cell.includes('@')).find(
      (index) => varies(index) && values[index]?.some(holdsEmail),
    );
  const roles = holding(isRoleWord);
  const names = holding((cell) => NAME.test(cell)).filter(
    (index) => varies(index) && !roles.includes(index),
  );
  const fullNames = names.filter((index) =>
    mostly(values[index] ?? [], (cell) => cell.includes(' ')),
  );
  const hasName = (taken.name ?? taken.firstName ?? taken.lastName) !== undefined;
  const found = { email, role: only(roles) };
  if (hasName) return found;
  // Under an unknown heading, words and numbers could be anything, so only a column of full names
  // is guessed, and only if there is also an email.
  if (headings) return email === undefined ? found : { ...found, name: only(fullNames) };

  const studentNumber = only(holding((cell) => STUDENT_NUMBER.test(cell)).filter(varies));
  const [left, right] = names;
  if (left === undefined || right !== left + 1 || names.length > 2 || fullNames.includes(left)) {
    return { ...found, studentNumber, name: only(names) ?? fullNames[0] };
  }
  // An email address that is made from a name usually ends with the last name. That shows which of
  // the two name columns is which.
  const mailboxes = (values[email ?? -1] ?? []).map((cell) =>
    wordKey(splitAddress(cell).email.replace(/\d*@.*/, '')),
  );
  const endings = (index: number): number =>
    mailboxes.filter((mailbox, row) => mailbox.endsWith(wordKey(values[index]?.[row] || 'none')))
      .length;
  const [firstName, lastName] = endings(left) > endings(right) ? [right, left] : [left, right];
  return { ...found, studentNumber, firstName, lastName };
}

function only(indexes: number[]): number | undefined {
  return indexes.length === 1 ? indexes[0] : undefined;
}
