import { at, normalise, times } from '#engine';
import type { LabelledPart } from './labels.js';
import type { TableLine } from './table.js';
import { valueOf, type Vocabulary } from './vocabulary.js';

const BREAK = /(?:->|=>| - |[\s,;|:=→⇒(){}[\]"'])+/;
/** Where symbols are punctuation marks, only the sign in ",: 01" shows that the comma is one. */
const SIGNED_PAIR = /(\S.{0,39}?) ?(?:->|=>|[:=→]) ?([\da-z]{1,1000})(?:[,;]\s*|\s+|$)/guy;
const LABEL = /^\s*(\p{L}[\p{L} -]{1,40}?) ?[:=]/u;

/** The rows of a code that is written along one line: "A: 0, B: 10", "0=A 10=B" or "0, 10, 11". */
export function codePairs(
  unlabelled: string[],
  [part, other]: LabelledPart[],
  { separator, vocabulary }: { separator?: string; vocabulary: Vocabulary },
): TableLine['labelled'][] | undefined {
  const { form, names, hasPunctuationNames } = vocabulary;
  const [name, code] = ['name', 'code'].map((type) =>
    form.columns.find((slot) => slot.type === type),
  );
  if (!name || !code || form.columns.length !== 2 || other || (part && unlabelled.length > 0))
    return;

  const cells = part?.cells ?? unlabelled;
  const typed = cells.join(separator);
  const [label = '', words = ''] = LABEL.exec(typed) ?? [];
  const isLabel = ![words, ...words.split(' ')].some((word) => vocabulary.isName(word));
  const line = (isLabel ? typed.slice(label.length) : typed).trim();
  const text = hasPunctuationNames ? line : normalise(line).replace(/\.$/, '');
  const hasSigns = /->|\S - |[:=→⇒]/.test(text);
  const isToken = (word: string): boolean => word !== '' && (word !== 'and' || names.has(word));
  const split = hasPunctuationNames ? [] : text.split(BREAK).filter(isToken);
  const inner = /^\{(?! ?[:=])(.*)\}$/s.exec(text)?.[1]?.trim() ?? text;
  const isSigned = hasSigns && inner.replace(SIGNED_PAIR, '') === '';
  const signed = isSigned ? [...inner.matchAll(SIGNED_PAIR)].flatMap((pair) => pair.slice(1)) : [];
  const isCode = (word: string): boolean => valueOf(word, code) !== undefined;
  // Without signs, a symbol that is a digit could as well be part of a spaced codeword.
  const isName = (word: string): boolean => vocabulary.isName(word) && (hasSigns || !isCode(word));
  // One pair is an ordinary row, unless the separator left it in one cell.
  const isCut = separator ? cells.length > 1 : !/[=:].+[=:]|\S - /.test(typed);
  const fewest = hasSigns && !part && !isCut ? 2 : 4;

  for (const tokens of [split, signed].filter(
    ({ length }) => length % 2 === 0 && length >= fewest,
  )) {
    for (const order of [form.columns, form.columns.toReversed()]) {
      if (!tokens.every((word, index) => (order[index % 2] === code ? isCode : isName)(word)))
        continue;
      return times(tokens.length / 2, (row) =>
        form.columns.map((column) => ({
          column,
          cells: [at(tokens, 2 * row + order.indexOf(column))],
        })),
      );
    }
  }
  // Bare codewords must all differ, because "0 1 0" may be one with spaces between its digits.
  const codes = new Set(split.filter((word) => isCode(word) && !names.has(word)));
  const isWhole = name.given && codes.size === split.length && codes.size === names.size;
  return isWhole && codes.size > 2
    ? split.map((word) => [{ column: code, cells: [word] }])
    : undefined;
}
