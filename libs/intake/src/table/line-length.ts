import { counted, type Form, hasMoreTokens, SPARE_TOKENS, tokenLimit, unreadable } from '#engine';

/**
 * Refuses a line that is far longer than this sheet could need, before time goes into parsing it.
 */
export function checkLineLength(text: string, number: number, form: Form): void {
  if (text.length <= SPARE_TOKENS) return;
  const limit = tokenLimit([...form.columns, ...form.fields], form);
  if (!hasMoreTokens(text, limit)) return;
  const most = counted(limit, 'number, word and sign', 'numbers, words and signs');
  throw unreadable(
    'line-too-long',
    `Line ${number} is too long: this sheet takes ${most} to a line.`,
  );
}
