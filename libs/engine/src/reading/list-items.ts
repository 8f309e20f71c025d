import { equal, sum, ZERO } from '../numbers/exact.js';
import { parseLiteral } from '../numbers/literal.js';
import { quote } from '../words.js';
import { MAX_LIST_LENGTH, notANumber, tooLongList, unfinishedWorking } from './cell-context.js';
import { UnreadableCell } from './unreadable-cell.js';

const NOT_ONLY_NUMBERS = /[^\d./% ,;()[\]{}]/;
const SEPARATORS = /[ ,;()[\]{}]+/;

// Repeats are bounded because the regular-expression engine keeps a stack entry for each.
const TOKEN =
  /(?<sign>[=:≈→]|->)|(?<number>(?:(?<![\w)])-)?\.?\d(?:[eE][-+]?\d|[\p{L}\d./%]){0,2000}|(?:(?<![\w)])-)?∞|\?(?![^ ,;)\]}]))|(?<operator>[-+*×·÷])|(?<open>[([{<⟨])|(?<close>[)\]}>⟩])|[ ,;|&]{1,2000}|(?<word>'.'|"."|[^ ,;|&()[\]{}<>⟨⟩=:≈→+*×·÷-]{1,2000})/gu;
const SHORT_NAME = /^(?:\p{Lu}+\d*|.\d*|'.'|".")$/u;
/**
 * A bracketed group with more items than this is the list itself, and not a note on one entry.
 * Without the limit, deeply nested brackets would take quadratic time.
 */
const MAX_ANNOTATION_ITEMS = 80;

interface Item {
  type: 'number' | 'operator' | 'word';
  text: string;
  /** It stands after "=" or ":". */
  isNamed?: boolean;
}

interface Group {
  start: number;
  isRound: boolean;
}

/**
 * The numbers of a list, without their names, labels and working: "S = {A:5, 2+4=6}" gives 5 and 6.
 * Commas here are separators. A word that names nothing is refused, as it may be a mistyped number.
 */
export function listItems(text: string): string[] | UnreadableCell {
  if (!NOT_ONLY_NUMBERS.test(text)) {
    const numbers = text.split(SEPARATORS, MAX_LIST_LENGTH + 3).filter(Boolean);
    return numbers.length > MAX_LIST_LENGTH ? tooLongList() : numbers;
  }

  const items: Item[] = [];
  const openGroups: Group[] = [];
  let justClosed: Group | undefined;
  let isNamed = false;
  let hasNumberAsName = false;
  /** The numbers before a sign, as in "(2, 4) = 6". They are working only if they add up to it. */
  let summands: Item[] = [];
  for (const { groups = {} } of text.matchAll(TOKEN)) {
    const { sign, number, operator, open, close, word } = groups;
    if (sign) {
      const groupStart = openGroups.at(-1)?.start ?? 0;
      const dropped = dropLeftSide(items, sign, justClosed, groupStart);
      const [name, ...working] = dropped;
      summands =
        working.length > 0 && dropped.every(({ type }) => type === 'number') ? dropped : [];
      if (name?.type === 'number' && working.length === 0 && !justClosed) {
        if (name.isNamed && sign === ':') return unclearSign(text);
        hasNumberAsName ||= items.length > 0 || sign !== ':';
      }
      justClosed = undefined;
      isNamed = true;
    } else if (number ?? operator ?? open ?? close ?? word) {
      if (justClosed) dropAnnotation(items, justClosed);
      justClosed = close ? openGroups.pop() : undefined;
      if (open) openGroups.push({ start: items.length, isRound: '(<⟨'.includes(open) });
      if (summands.length > 0 && !addsUp(summands, { type: 'number', text: number ?? '' })) {
        return unclearSign(text);
      }
      summands = [];
      if (number) items.push({ type: 'number', text: number, isNamed });
      if (operator) items.push({ type: 'operator', text: operator });
      if (word && word !== 'and') items.push({ type: 'word', text: word });
      isNamed = false;
    }
    if (items.length + openGroups.length > MAX_LIST_LENGTH + MAX_ANNOTATION_ITEMS) {
      return tooLongList();
    }
  }
  if (justClosed) dropAnnotation(items, justClosed);
  // In "1:5 2:3" every entry is named by a number, which is fine. In "7 3 2 → 2" only one would be,
  // and taking the 2 for a name would silently drop it from the list.
  if (isNamed || (hasNumberAsName && !items.every((item) => item.isNamed))) {
    return items.length === 0 && !/\d/.test(text) ? [] : unclearSign(text);
  }
  return numbersAmong(items, text);
}

function numbersAmong(items: Item[], text: string): string[] | UnreadableCell {
  const stray = items.find((item) => item.type !== 'number');
  if (stray && !alternatesNamesAndNumbers(items)) {
    return stray.type === 'word' ? notANumber(stray.text) : unfinishedWorking(text);
  }
  return items.filter((item) => item.type === 'number').map((item) => item.text);
}

function alternatesNamesAndNumbers(items: Item[]): boolean {
  return (
    items.length % 2 === 0 &&
    items.every(({ type, text }, index) =>
      index % 2 === 0 ? type === 'word' && SHORT_NAME.test(text) : type === 'number',
    )
  );
}

/** Removes and returns what stands before "=" or ":", which is a name, a label or working. */
function dropLeftSide(
  items: Item[],
  sign: string,
  group: Group | undefined,
  groupStart: number,
): Item[] {
  let length = group?.start ?? items.length - 1;
  while (sign !== ':' && length - 2 >= groupStart && items[length - 1]?.type === 'operator')
    length -= 2;
  while (length > groupStart && items[length - 1]?.type === 'word') length--;
  return items.splice(Math.max(length, groupStart));
}

/** Keeps only the number of "(A 5)", "A(5)", "5(A)" and "6 (2+4)". */
function dropAnnotation(items: Item[], { start, isRound }: Group): void {
  if (items.length - start > MAX_ANNOTATION_ITEMS) return;
  const group = items.slice(start);
  const numbers = group.filter((item) => item.type === 'number');
  const before = items[start - 1];
  const isWorking = group.some((item) => item.type === 'operator');
  if (before?.type === 'number' && (numbers.length === 0 || (isWorking && addsUp(group, before)))) {
    items.length = start;
  } else if (numbers.length === 1 && !isWorking && isOneEntry(group, isRound)) {
    items.splice(before?.type === 'word' ? start - 1 : start, Infinity, ...numbers);
  }
}

/** In "{7, x}" the x is an entry of the list, and not the name of the 7. */
function isOneEntry(group: Item[], isRound: boolean): boolean {
  const last = group.at(-1);
  return last?.type === 'number' || (isRound && /^\p{Lu}/u.test(last?.text ?? ''));
}

/**
 * Whether the working gives the result. If it does not, as in "7 (2+3)", they may be two entries.
 */
function addsUp(working: Item[], result: Item): boolean {
  const summands = working.filter((item) => item.type === 'number');
  const values = [result, ...summands].map(
    ({ text }) => (text.length < 100 && parseLiteral(text)) || ZERO,
  );
  const [stated = ZERO, ...added] = values;
  return equal(sum(added), stated);
}

function unclearSign(text: string): UnreadableCell {
  return new UnreadableCell(
    'ambiguous-list',
    `It is not clear which numbers of ${quote(text)} are the list. Write only the list here.`,
  );
}
