import { listed, quote } from '../words.js';
import { type CellContext, MAX_LIST_LENGTH, tooLongList } from './cell-context.js';
import { UnreadableCell } from './unreadable-cell.js';
import { isHarmlessRemark, splitRemark } from './remark.js';
import { findSlot } from './slots.js';
import { VISIBLE_SPACE, type Vocabulary, vocabularyOf } from './vocabulary.js';

const SEPARATOR = /[\s,;()[\]{}'"&+|/↔⇄→<>-]|(?<= )(?:and|with)(?= )/y;
const NOTHING = /^(?:none|nothing|empty|∅|\{ ?\}|\[ ?\]|\( ?\))$/i;
const LABEL = /^[\p{L} ]{1,40}[=:] ?(?=.)|^(?:activity|item|symbol|swap|job|object)s? (?=.)/iu;
/** A name's weight or times: the "(7)" of "H(7)". */
const DATA = /(?<=[^\s,;([{]) ?[([]\d[\d .,;/-]{0,100}[)\]]/g;
const MAX_NAME_CELL_LENGTH = 300;
const MAX_LIST_TEXT_LENGTH = 1_000_000;

/** One name, perhaps quoted, labelled, or followed by its data: "A", "item A", "A (1, 4)". */
export function readName(text: string, context: CellContext): string | UnreadableCell {
  if (text.length > MAX_NAME_CELL_LENGTH) return unknownName(text, context);
  const vocabulary = vocabularyOf(context);
  const name =
    vocabulary.find(text) ??
    vocabulary.find(text.replace(/^['"([{](.+)['")\]}]$/, '$1')) ??
    nameBeforeData(text, context) ??
    vocabulary.find(withoutLabel(text, context)) ??
    nameBeforeRemark(text, context);
  return name ?? explainUnreadable(text, unknownName(text, context), context);
}

function nameBeforeData(text: string, context: CellContext): string | undefined {
  const [, typed = '', sign = '', data = ''] =
    /^(.{1,100}?) ?([:=([])([\d .,;/)\]-]+)$/.exec(text) ?? [];
  const name = vocabularyOf(context).find(typed);
  // Two numbers in brackets, as in "A (1, 4)", only repeat the problem's data. Anything else, as in
  // "A: 0", may be meant for another cell of the row, so it is recorded as a remark.
  const isGiven = '(['.includes(sign) && /\d[ ,;-]+\d/.test(data);
  if (name !== undefined && !isGiven) {
    context.remarks?.push({ slot: context.slot, text: data.replace(/[)\]]$/, '').trim() });
  }
  return name;
}

/** "Item 2 (w=3, v=10)". A remark that is another name, as in "A (B)", may be a second answer. */
function nameBeforeRemark(text: string, context: CellContext): string | undefined {
  const { head = '', remark = '' } = splitRemark(text) ?? {};
  const vocabulary = vocabularyOf(context);
  if (!/\d/.test(remark) || vocabulary.find(remark) || !isHarmlessRemark(remark)) return undefined;
  const name = vocabulary.find(head.trim()) ?? vocabulary.find(withoutLabel(head.trim(), context));
  // The problem's own data, as in "w=3, v=10" or "3, 10", is the answer to no other cell.
  const isGiven = /\d.*[,;].*\d/.test(remark);
  if (name !== undefined && !isGiven) context.remarks?.push({ slot: context.slot, text: remark });
  return name;
}

/**
 * Removes a label such as "Chosen:", unless the label holds a name and so may be part of the
 * answer.
 */
function withoutLabel(text: string, context: CellContext): string {
  const [label] = LABEL.exec(text) ?? [];
  return label === undefined || holdsName(label, context) ? text : text.slice(label.length);
}

function holdsName(label: string, context: CellContext): boolean {
  const [, words = '', sign] = /^(.*?) ?([=:]) ?$/.exec(label) ?? [];
  // "S = {A, C}" names the set, even where S is also a name.
  if (!sign || ((sign === '=' || words.length > 1) && findSlot([context.slot], words)))
    return false;
  const vocabulary = vocabularyOf(context);
  const isNames = (word: string): boolean =>
    /^\p{Lu}+$/u.test(word) && !(scan(word, vocabulary, true) instanceof UnreadableCell);
  return [words, ...words.split(' ')].some((word) => vocabulary.find(word) ?? isNames(word));
}

function explainUnreadable(
  text: string,
  otherwise: UnreadableCell,
  context: CellContext,
): UnreadableCell {
  const [label] = LABEL.exec(text) ?? [];
  if (label === undefined || !holdsName(label, context)) return otherwise;
  return new UnreadableCell(
    'name-as-label',
    `It is not clear whether ${quote(label.trim())} is a label or part of the answer. ` +
      'Write only what belongs in this cell.',
  );
}

/** Names with any separator or none: "A, C", "{A C}", "A↔C" and "AC" are the same. */
export function readNames(text: string, context: CellContext): string[] | UnreadableCell {
  if (text.length > MAX_LIST_TEXT_LENGTH) return tooLongList();
  const { ordered, length } = context.slot;
  const vocabulary = vocabularyOf(context);
  const unlabelled = withoutLabel(text, context);
  const isSpelled = (): boolean => !(scan(text, vocabulary, true) instanceof UnreadableCell);
  if (NOTHING.test(unlabelled) && !(ordered && /^\w/.test(text) && isSpelled())) return [];

  let likeliest: string[] | undefined;
  let unreadable: UnreadableCell | undefined;
  for (const source of new Set([
    text,
    unlabelled,
    ordered ? unlabelled : unlabelled.replace(DATA, ' '),
  ])) {
    for (const candidate of candidatesOf(source, vocabulary, context)) {
      if (candidate instanceof UnreadableCell) unreadable = candidate;
      else if (length === undefined || candidate.length === length) return candidate;
      else likeliest ??= candidate;
    }
  }
  return likeliest ?? explainUnreadable(text, unreadable ?? unknownName(text, context), context);
}

/**
 * Yields the ways to split the text into names, likeliest first. They differ only where a
 * separator, such as a comma, is also one of the names.
 */
function* candidatesOf(
  text: string,
  vocabulary: Vocabulary,
  context: CellContext,
): Generator<string[] | UnreadableCell> {
  for (const separator of ['; ', ', ', ' ']) {
    const names = text.split(separator, MAX_LIST_LENGTH + 1).map((part) => vocabulary.find(part));
    if (names.length > MAX_LIST_LENGTH) yield tooLongList();
    else if (names.every((name) => name !== undefined)) yield names;
  }
  // In a message written out as it reads, a space is a symbol and not a separator.
  const isProse =
    context.slot.ordered && vocabulary.find(VISIBLE_SPACE) && !text.includes(VISIBLE_SPACE);
  const source = isProse ? text.replaceAll(' ', VISIBLE_SPACE) : text;
  for (const namesFirst of [true, false]) {
    const candidate = scan(source, vocabulary, namesFirst);
    const isUnknown = candidate instanceof UnreadableCell && candidate.code === 'unknown-name';
    yield isUnknown ? unknownName(candidate.message, context) : candidate;
  }
}

/**
 * Splits text into names, taking the longest match at each point. `namesFirst` decides whether a
 * character that is both a separator and a name, such as a comma, is read as the name.
 */
function scan(
  text: string,
  vocabulary: Vocabulary,
  namesFirst: boolean,
): string[] | UnreadableCell {
  const names: string[] = [];
  let index = 0;
  while (index < text.length) {
    SEPARATOR.lastIndex = index;
    const separator = SEPARATOR.exec(text)?.[0] ?? '';
    const length =
      separator && (!namesFirst || separator.length > 1)
        ? undefined
        : vocabulary.lengths.find(
            (size) =>
              index + size <= text.length && vocabulary.find(text.slice(index, index + size)),
          );
    if (length !== undefined) names.push(vocabulary.find(text.slice(index, index + length)) ?? '');
    else if (!separator) return new UnreadableCell('unknown-name', wordAround(text, index));
    index += length ?? separator.length;
    if (names.length > MAX_LIST_LENGTH) return tooLongList();
  }
  return names;
}

function wordAround(text: string, index: number): string {
  const before = /[^ ,;([{]*$/.exec(text.slice(Math.max(index - 40, 0), index))?.[0] ?? '';
  return before + (/^.[^ ,;)\]}]*/su.exec(text.slice(index, index + 40))?.[0] ?? '');
}

function unknownName(text: string, { slot }: CellContext): UnreadableCell {
  return new UnreadableCell(
    'unknown-name',
    `${quote(text)} is not one of ${listed([...new Set(slot.choices)], 'or')}.`,
  );
}
