import type { FormSlot } from '../form.js';
import { listed } from '../words.js';
import type { Selection } from './selection.js';

/** A sentence or two of a prompt, one of its steps, or a convention. */
export type Line = string | { text: string; keys: readonly string[] };

/** A line that is shown only if one of these columns or fields is asked for. */
export function about(keys: string | readonly string[], text: string): Line {
  return { text, keys: typeof keys === 'string' ? [keys] : keys };
}

const SENTENCE_END = /(?<=[.?]) (?=[A-Z"])/;
/** "For each merge write one row: the sum and the total." What is before the list is kept. */
const ASKS_FOR_ROWS = /^(.*?\bwrite (?:one|a) row\b.*?)(?::.*|, with .*|\.)$/i;
const ASKS_FOR_CELLS = /^(For (?:each|every) [^.]*? write)\b|^write\b/i;
const ASKS_FOR_FIELDS = /^(?:(?:Then|Last|Finally|Also),? )?(?:give|say)\b/i;
const SPEAKS_OF_TABLE = /\b(?:rows?|columns?)\b/i;

/**
 * The prompt for what is asked. The kind's sentences that say what to write are those of its usual
 * sheet. For any other, the engine writes them from the slots, and puts them last.
 */
export function askedPrompt(
  { prompt, steps }: { prompt: string | readonly Line[]; steps: readonly Line[] },
  selection: Selection,
): string {
  const opening = shownLines(typeof prompt === 'string' ? [prompt] : prompt, selection).join(' ');
  const lines = shownLines(steps, selection);
  if (selection.isDefault) return numbered(opening, lines);
  const split = lines.map((line) => line.split(SENTENCE_END));
  const kept = split
    .map((sentences) => sentences.filter((one) => !isInstruction(one, selection)).join(' '))
    .filter(Boolean);
  return numbered(opening, [...kept, ...instructions(split.flat(), selection)]);
}

function numbered(opening: string, steps: readonly string[]): string {
  return [opening, ...steps.map((step, index) => `${index + 1}. ${step}`)].join('\n');
}

/** Without a table, a convention that speaks of rows goes too, unless it says what it is about. */
export function askedConventions(lines: readonly Line[], selection: Selection): string[] {
  return shownLines(
    lines.filter(
      (line) => typeof line !== 'string' || !selection.dropsTable || !SPEAKS_OF_TABLE.test(line),
    ),
    selection,
  );
}

function shownLines(lines: readonly Line[], selection: Selection): string[] {
  return lines.flatMap((line) => {
    if (typeof line === 'string') return line;
    return line.keys.some((key) => selection.has(key)) ? line.text : [];
  });
}

function isInstruction(sentence: string, { dropsTable }: Selection): boolean {
  return (
    [ASKS_FOR_ROWS, ASKS_FOR_CELLS, ASKS_FOR_FIELDS].some((pattern) => pattern.test(sentence)) ||
    (dropsTable && SPEAKS_OF_TABLE.test(sentence))
  );
}

function instructions(sentences: readonly string[], selection: Selection): string[] {
  const { columns, fields, dropsTable, hasTable } = selection;
  const results = listed(fields.map(phraseOf));
  if (!hasTable)
    return [`Give ${results}.${dropsTable ? ' You do not have to show your work.' : ''}`];
  const key = columns.find((slot) => slot.given);
  const opening =
    sentences
      .map((sentence) => (ASKS_FOR_ROWS.exec(sentence) ?? ASKS_FOR_CELLS.exec(sentence))?.[1])
      .find(Boolean) ??
    (key ? `For each ${inSentence(key.label)} write` : 'For each step write one row');
  const cells = listed(columns.filter((slot) => !slot.given).map(phraseOf));
  return [`${opening}: ${cells}.`, ...(fields.length > 0 ? [`Then give ${results}.`] : [])];
}

function phraseOf({ phrase, label, type }: FormSlot): string {
  if (phrase) return phrase;
  return type === 'boolean' ? `yes or no for "${label}"` : `the ${inSentence(label)}`;
}

/** "Running total" loses its capital, and "OPT(j)" keeps it. */
function inSentence(label: string): string {
  return label.replace(/^\p{Lu}(?=\p{Ll})/u, (letter) => letter.toLowerCase());
}
