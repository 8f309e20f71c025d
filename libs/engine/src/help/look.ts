// The middle hint: where the student stands, and what to look at there. It does not give the row.
import { writeCells } from '../answer.js';
import { type Cells, type FormSlot, isList, isListValue } from '../form.js';
import type { Task } from '../kinds/kind.js';
import type { Sheet } from '../sheet.js';
import { sameValue } from '../trace/formulas.js';
import { counted, listed } from '../words.js';
import type { Progress } from './progress.js';

/** The right name is offered among so many. */
const CANDIDATES = 3;
const GAP = '___';

/** `wanted` is the cell that the student is stuck on, or else the first that is asked for. */
export function whatToLookAt(task: Task, progress: Progress, wanted?: FormSlot): string[] {
  const { sheet, form } = task;
  const { rightRows, target } = progress;
  const slot = wanted ?? form.columns.find(({ given }) => !given);
  const right = target.rows[rightRows];
  if (!slot || !right) return [];
  const { startMatrix } = form;
  const above =
    target.rows[rightRows - (startMatrix?.length ?? 1)] ??
    startMatrix?.[rightRows] ??
    form.start ??
    {};
  const text: string[] = [];

  const state = describeCells(above, form.columns);
  // In a table of one number for each given name, a row seldom depends on the one above.
  if (startMatrix) text.push(`Go on from this row of the matrix before: ${state}.`);
  else if (state && (form.columns.some(isList) || !form.columns.some(({ given }) => given)))
    text.push(`${rightRows > 0 ? 'Go on from the row above' : 'You start from'}: ${state}.`);
  const subject = form.columns.slice(0, form.columns.indexOf(slot)).find(isName);
  const name = subject && right[subject.key];
  if (subject && typeof name === 'string') {
    // A bare number, such as that of a pass, says nothing without its label.
    const isLabelled =
      startMatrix ?? (subject.given && withGivens(sheet, name) === String(Number(name)));
    const about = isLabelled ? describeCells(right, [subject]) : withGivens(sheet, name);
    text.push(`This row is about ${about}.`);
  }

  const clue = candidatesClue(sheet, slot, progress) ?? boxesClue(slot, above, right);
  text.push(`Work out “${slot.label}”.${clue ? ` ${clue}` : ''}`);
  const reason = withGaps(target.reasons[rightRows] ?? '', form.columns);
  // The words of a reason would say whether it is yes or no.
  if (!clue && reason.includes(GAP) && !form.columns.some(({ type }) => type === 'boolean'))
    text.push(`Fill in the gaps: “${reason}”`);
  return text;
}

/** The reason for a step, without any number or name. */
function withGaps(reason: string, columns: readonly FormSlot[]): string {
  const names = new Set(columns.flatMap(({ choices, given }) => (given ? [] : (choices ?? []))));
  let text = reason;
  for (const name of [...names].filter((one) => !/^[\p{L}\p{N}]+$/u.test(one)))
    text = text.replaceAll(name, GAP);
  return text
    .replace(/\d+(?:[.,/:]\d+)*|∞/g, GAP)
    .replace(/[\p{L}\p{N}]+/gu, (word) => (names.has(word) ? GAP : word));
}

/** "Edge = A-B; Running total = 5". */
export function describeCells(cells: Cells, slots: readonly FormSlot[]): string {
  const written = writeCells(cells, slots);
  return slots
    .flatMap(({ key, label }) => {
      const [value, text] = [cells[key], written[key]];
      if (value === undefined || text === undefined) return [];
      // In a sentence, spaces alone would let the entries of a list run together.
      const isSpaced = isListValue(value) && value.length > 1 && !/[;,]/.test(text);
      return `${label.replace(/\?$/, '')} = ${isSpaced ? text.replaceAll(' ', ', ') : text}`;
    })
    .join('; ');
}

function isName({ type }: FormSlot): boolean {
  return type === 'name';
}

/** The names that come next are the right one's closest rivals. Sorting hides which is which. */
function candidatesClue(sheet: Sheet, slot: FormSlot, progress: Progress): string | undefined {
  const { rightRows, target } = progress;
  if (!isName(slot)) return undefined;
  const coming = target.rows.slice(rightRows).map((row) => row[slot.key]);
  const used = new Set(target.rows.slice(0, rightRows).map((row) => row[slot.key]));
  const unused = (slot.choices ?? []).filter((choice) => !used.has(choice));
  const names = [...new Set([...coming, ...unused])].filter((name) => typeof name === 'string');
  if (names.length < 2 || names[0] !== coming[0]) return undefined;
  const offered = names.slice(0, CANDIDATES).sort();
  const described = offered.map((name) => (name === '-' ? 'none' : withGivens(sheet, name)));
  return `Compare ${listed(described)}. One of these can come next.`;
}

function boxesClue({ key, headings }: FormSlot, above: Cells, right: Cells): string | undefined {
  const [before, after] = [above[key], right[key]];
  if (!headings || !before || !after || !isListValue(before) || !isListValue(after))
    return undefined;
  if (before.length !== after.length) return undefined;
  const changed = after.filter((entry, box) => !sameValue(entry, before[box] ?? false)).length;
  if (changed === 0) return 'Check for each box whether it can change at all.';
  return `Only ${counted(changed, 'box changes', 'boxes change')} in this step.`;
}

/** "B (weight 6, value 32)", from the table of givens that has a row or a column for B. */
function withGivens({ figures }: Sheet, name: string): string {
  for (const figure of figures) {
    if (figure.type !== 'table' || figure.prose) continue;
    const table = [figure.headings, ...figure.rows];
    const column = figure.headings.indexOf(name);
    const row = figure.rows.find(([first]) => first === name);
    const facts = row
      ? row.map((cell, place) => [figure.headings[place], cell])
      : table.map((line) => [line[0], line[column]]);
    if (!row && column < 1) continue;
    const text = facts.slice(1).map(([heading = '', cell]) => `${heading.toLowerCase()} ${cell}`);
    if (text.length > 0) return `${name} (${text.join(', ')})`;
  }
  return name;
}
