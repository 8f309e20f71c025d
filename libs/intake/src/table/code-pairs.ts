import { type FormSlot, normalise } from '#engine';
import type { TableLine } from './table-line.js';
import { type SheetVocabulary, tryCell } from './vocabulary.js';

const BREAK = /(?:->|=>| - |[\s,;|:=→⇒(){}[\]"'])+/;
const SIGN = /->|\S - |[:=→⇒]/;
/**
 * Matches one pair such as ",: 01". It is needed where symbols are punctuation marks, because only
 * the sign after the comma shows that it is a symbol and not a separator.
 */
const SIGNED_PAIR = /(\S.{0,39}?) ?(?:->|=>|[:=→]) ?([\da-z]{1,1000})(?:[,;]\s*|\s+|$)/uy;
const LABEL = /^\s*(\p{L}[\p{L} -]{1,40}?) ?[:=]/u;

/**
 * The rows of a code that is written along one line: "A: 0, B: 10" or "0=A 10=B". Undefined unless
 * the whole line is names and codewords in turn.
 */
export function codePairs(
  typed: string,
  vocabulary: SheetVocabulary,
): TableLine['labelled'][] | undefined {
  const { columns } = vocabulary.form;
  const name = columns.find(({ type }) => type === 'name');
  const code = columns.find(({ type }) => type === 'code');
  if (!name || !code || columns.length !== 2) return undefined;

  const [label = '', words = ''] = LABEL.exec(typed) ?? [];
  const isLabel = ![words, ...words.split(' ')].some((word) => vocabulary.isName(word));
  const line = (isLabel ? typed.slice(label.length) : typed).trim();
  const text = vocabulary.hasPunctuationNames ? line : normalise(line).replace(/\.$/, '');
  const hasSigns = SIGN.test(text);
  const split = vocabulary.hasPunctuationNames
    ? []
    : text
        .split(BREAK)
        .filter((word) => word !== '' && (word !== 'and' || vocabulary.names.has(word)));
  const isCode = (word: string): boolean => typeof tryCell(word, code) === 'string';

  for (const tokens of [split, hasSigns ? signedPairs(text) : []]) {
    if (tokens.length % 2 === 1 || tokens.length < (hasSigns ? 2 : 4)) continue;
    for (const order of [columns, columns.toReversed()]) {
      // Without signs, a symbol that is a digit could as well be part of a spaced codeword.
      const fits = (word: string, index: number): boolean =>
        order[index % 2] === code
          ? isCode(word)
          : vocabulary.isName(word) && (hasSigns || !isCode(word));
      if (tokens.every(fits)) return rowsOf(tokens, order, columns);
    }
  }
  return bareCodewords(split, name, isCode)?.map((word) => [{ column: code, cells: [word] }]);
}

/**
 * Accepts a line such as "0, 10, 11" if it has one codeword for each symbol. They must all differ,
 * because "0 1 0" may be one codeword with spaces between its digits.
 */
function bareCodewords(
  words: string[],
  { given, choices }: FormSlot,
  isCode: (word: string) => boolean,
): string[] | undefined {
  const isWholeCode =
    given &&
    words.length > 2 &&
    words.length === choices?.length &&
    new Set(words).size === words.length &&
    words.every((word) => isCode(word) && !choices.includes(word));
  return isWholeCode ? words : undefined;
}

function signedPairs(typed: string): string[] {
  const text = /^\{(?! ?[:=])(.*)\}$/s.exec(typed)?.[1]?.trim() ?? typed;
  const tokens: string[] = [];
  SIGNED_PAIR.lastIndex = 0;
  while (SIGNED_PAIR.lastIndex < text.length) {
    const [, name, codeword] = SIGNED_PAIR.exec(text) ?? [];
    if (name === undefined || codeword === undefined) return [];
    tokens.push(name, codeword);
  }
  return tokens;
}

function rowsOf(
  tokens: readonly string[],
  order: readonly FormSlot[],
  columns: readonly FormSlot[],
): TableLine['labelled'][] {
  return Array.from({ length: tokens.length / 2 }, (_, row) =>
    columns.map((column) => ({ column, cells: [tokens[2 * row + order.indexOf(column)] ?? ''] })),
  );
}
