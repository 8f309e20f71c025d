// A spreadsheet that opens a CSV file shows ="001" as the text 001, and leaves it alone.

/** Excel allows 255 characters between a formula's quotes, so longer text is joined from chunks. */
const CHUNK = /.{1,120}/gsu;
const MAX_FORMULA_LENGTH = 8192;
/**
 * Text that is too long for a formula is written after an apostrophe instead. Escapes and chunks
 * make a formula longer than its text, so this can happen well below the formula's limit.
 */
const LONG_TEXT = MAX_FORMULA_LENGTH / 3;
const FORMULA = /^="(?:[^"]|""|"&")*"$/;

export function asTextFormula(text: string): string {
  const chunks = (text.match(CHUNK) ?? []).map((chunk) => `"${chunk.replaceAll('"', '""')}"`);
  const formula = `=${chunks.join('&')}`;
  return formula.length <= MAX_FORMULA_LENGTH ? formula : `'${text}`;
}

/** The text that a spreadsheet would show for the cell. */
export function withoutTextFormula(cell: string): string {
  if (cell.length > LONG_TEXT && cell.startsWith("'")) return cell.slice(1);
  if (cell.length > MAX_FORMULA_LENGTH) return cell;
  if (!cell.startsWith('="') || !FORMULA.test(cell)) return cell;
  return cell.slice(2, -1).replace(/""|"&"/g, (mark) => (mark === '""' ? '"' : ''));
}
