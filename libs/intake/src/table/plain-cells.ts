import { isList, isTimeOfDay, normalise } from '#engine';
import { tooManyCells } from '../files/bad-file.js';
import { MAX_CELLS } from '../files/limits.js';
import { holdsNames, type Vocabulary } from './vocabulary.js';

/** Plain text is split at wide gaps, at every space, or at every space outside a number. */
export type SplitMode = 'gaps' | 'words' | 'numbers';

const GAP = /\s\s+|\t|(?<=\S) ?(?:->|=>|→|⇒) ?| \| /;
const ARROW = /^(?:->|=>|[→⇒|;,])$/;
const BRACKET = /[([{)\]}]/;
const NAME_AND_SIGN = /^(.{1,40}?) ?(?:=>|->|[:=→]) ?(?=\S)/u;
const NUMBER_OR_LIST = /^[\d.,/%]+$|^[[{].*[\]}]$/;
const JOINS_NEXT = /[=:≈+*×·÷/]$/;
const JOINS_LAST = /^(?:[=:≈+*×·÷/%]|\([^()+]*\+|(?:bits?|kg|units?)\b)/;
const NAME_DATA = /^[([][\d./]+(?: ?[,;-] ?[\d./]+)?[)\]],?$/;
/** A remark on the value before it: "20 (2/3)" or "no (overlaps B)". */
const REMARK = /^\((?:\d+\/\d+|[^()]*\p{Ll}{2}[^()]*)\),?$/u;
/** A number with a space in it, such as "1 1/2" or "45 000". */
export const SPACED_NUMBER =
  /(?<![\d./,])[1-9](?:\d{0,39} \d{1,40}\/\d{1,40}|\d{0,2}(?: \d{3}){1,4})(?![\d/])/g;

/** Splits plain text into cells. Names, labels, working and bracketed lists stay in one piece. */
export function plainCells(typed: string, mode: SplitMode, vocabulary: Vocabulary): string[] {
  const { form, names, symbols, hasPunctuationNames } = vocabulary;
  let text = typed.trim();
  if (text === '') return [];
  const [prefix = '', name = ''] = NAME_AND_SIGN.exec(text) ?? [];
  // The 11 of the time 11:00 is neither a codeword nor a name.
  const hasTimes = form.columns.some(({ hints }) => hints && isTimeOfDay(hints.most));
  const isTime = hasTimes && /^\d\d?:\d\d(?!\d)/.test(text);
  const isName = names.size > 0 && !isTime && (vocabulary.isName(name) || /^[01]+$/.test(name));
  const leading = prefix && isName && !symbols.has(text.charAt(name.length)) ? [name] : [];
  if (leading.length > 0) text = text.slice(prefix.length);
  if (mode === 'numbers')
    text = text.replace(SPACED_NUMBER, (digits) => digits.replaceAll(' ', '\0'));

  let cells = text.split(mode === 'gaps' ? GAP : /\s+/, MAX_CELLS + 1);
  if (cells.length > MAX_CELLS) throw tooManyCells();
  if (!hasPunctuationNames && /[^\d\s.]/.test(text))
    cells = joinPhrases(joinBrackets(cells.map(normalise), ' '), vocabulary);
  if (mode === 'numbers') cells = cells.map((cell) => cell.replaceAll('\0', ' '));
  return splitAfterName(leading.concat(cells), vocabulary);
}

/** In "B -> A: A, D" the colon after the name A ends that cell. It does not make A a label. */
function splitAfterName(cells: string[], vocabulary: Vocabulary): string[] {
  const { columns } = vocabulary.form;
  const named = columns.filter(holdsNames);
  if (vocabulary.hasPunctuationNames || (named.length < 2 && !named.some(isList))) return cells;
  const isNames = (cell: string): boolean =>
    !/[:=]/.test(cell) && cell.split(/[,;]/, 4).every((part) => !part || vocabulary.isName(part));
  const index = cells.slice(0, 4).findIndex((cell) => !isNames(cell));
  const [, name = '', sign, rest] = /^(.{1,40}?) ?([:=]) ?(.*)$/su.exec(cells[index] ?? '') ?? [];
  const isAlias = columns.some(({ aliases }) => aliases?.includes(name));
  const isName = sign === ':' ? vocabulary.isName(name) : vocabulary.names.has(name) && !isAlias;
  return isName ? cells.toSpliced(index, 1, name, ...(rest ? [rest] : [])) : cells;
}

function joinPhrases(words: string[], vocabulary: Vocabulary): string[] {
  const cells: string[] = [];
  const hasNumberList = vocabulary.form.columns.some(({ type }) => type === 'numbers');
  for (const word of words) {
    const last = cells.at(-1) ?? '';
    // After a complete value, a colon or an equals sign is only a separator, as in "7 3 2 : 2".
    if (word === '' || ARROW.test(word) || (/^[=:]$/.test(word) && NUMBER_OR_LIST.test(last)))
      continue;
    const aside = !hasNumberList && word.length < 200 && /^[([]/.test(word);
    const isAside = aside && (vocabulary.isName(last) ? NAME_DATA : REMARK).test(word);
    const endsName =
      /\p{L}$/u.test(last.slice(-1)) &&
      vocabulary.names.has(`${last} ${word.replace(/[,;:]$/, '')}`);
    const joins = isAside || endsName || JOINS_NEXT.test(last.slice(-1)) || JOINS_LAST.test(word);
    const endsInSign = /[=:]$/.test(word) && NUMBER_OR_LIST.test(word.slice(0, -1));
    if (joins && last !== '' && last.length < 2000) cells[cells.length - 1] = `${last} ${word}`;
    else cells.push(endsInSign ? word.slice(0, -1) : word);
  }
  return cells;
}

/** Joins cells that were split inside brackets: "[7", "3]", "2" becomes "[7,3]", "2". */
export function joinBrackets(cells: string[], separator: string): string[] {
  if (!cells.some((cell) => BRACKET.test(cell))) return cells;
  const joined: string[] = [];
  let [start, depth] = [0, 0];
  cells.forEach((cell, index) => {
    for (const [mark] of BRACKET.test(cell) ? cell.matchAll(/[([{)\]}]/g) : [])
      depth = Math.max(depth + ('([{'.includes(mark) ? 1 : -1), 0);
    if (depth === 0) joined.push(cells.slice(start, (start = index + 1)).join(separator));
  });
  return joined.concat(cells.slice(start));
}
