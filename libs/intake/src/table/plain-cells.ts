import { at, isList, isTimeOfDay, normalise } from '#engine';
import { tooManyCells } from '../files/bad-file.js';
import { MAX_CELLS } from '../files/limits.js';
import { joinBrackets } from './brackets.js';
import { holdsNames, type SheetVocabulary } from './vocabulary.js';

/**
 * Where plain text is split: at wide gaps, at every space, or at every space that is not inside a
 * number such as "45 000".
 */
export type SplitMode = 'gaps' | 'words' | 'numbers';

const GAP = /\s\s+|\t|(?<=\S) ?(?:->|=>|→|⇒) ?| \| /;
const SPACE = /\s+/;
const ARROW = /^(?:->|=>|[→⇒|;,])$/;
const NAME_AND_SIGN = /^(.{1,40}?) ?(?:=>|->|[:=→]) ?(?=\S)/u;
const NAME_THEN_REST = /^(.{1,40}?) ?([:=]) ?(.*)$/su;
const NUMBER_OR_LIST = /^[\d.,/%]+$|^[[{].*[\]}]$/;
const JOINS_NEXT = /[=:≈+*×·÷/]$/;
const JOINS_LAST = /^(?:[=:≈+*×·÷/%]|\([^()+]*\+|(?:bits?|kg|units?)\b)/;
const NAME_DATA = /^[([][\d./]+(?: ?[,;-] ?[\d./]+)?[)\]],?$/;
/** A remark on the value before it: "20 (2/3)" or "no (overlaps B)". */
const REMARK = /^\((?:\d+\/\d+|[^()]*\p{Ll}{2}[^()]*)\),?$/u;
/** A number with a space in it, such as "1 1/2" or "45 000". */
export const SPACED_NUMBER =
  /(?<![\d./,])[1-9](?:\d{0,39} \d{1,40}\/\d{1,40}|\d{0,2}(?: \d{3}){1,4})(?![\d/])/g;
const MAX_JOINED_LENGTH = 2000;

/** Splits plain text into cells. Labels, working and bracketed lists stay in one piece. */
export function plainCells(
  typed: string,
  splitMode: SplitMode,
  vocabulary: SheetVocabulary,
): string[] {
  let text = typed.trim();
  if (text === '') return [];
  const [prefix, name] = NAME_AND_SIGN.exec(text) ?? [];
  // The 11 of the time 11:00 is neither a codeword nor a name.
  const isTime =
    /^\d\d?:\d\d(?!\d)/.test(text) &&
    vocabulary.form.columns.some(({ hints }) => hints && isTimeOfDay(hints.most));
  const leadingName =
    name && !isTime && (vocabulary.isName(name) || /^[01]+$/.test(name)) ? name : undefined;
  const hasLeadingName =
    leadingName !== undefined &&
    vocabulary.names.size > 0 &&
    !vocabulary.isSymbol(text.charAt(leadingName.length));
  if (hasLeadingName) text = text.slice(prefix?.length);
  if (splitMode === 'numbers')
    text = text.replace(SPACED_NUMBER, (digits) => digits.replaceAll(' ', '\0'));

  let cells = text.split(splitMode === 'gaps' ? GAP : SPACE, MAX_CELLS + 1);
  if (cells.length > MAX_CELLS) throw tooManyCells();
  if (!vocabulary.hasPunctuationNames && /[^\d\s.]/.test(text)) {
    cells = joinPhrases(joinBrackets(cells.map(normalise), ' '), vocabulary);
  }
  if (splitMode === 'numbers') cells = cells.map((cell) => cell.replaceAll('\0', ' '));
  return splitAfterName(hasLeadingName ? [leadingName, ...cells] : cells, vocabulary);
}

/** In "B -> A: A, D" the colon after the name A ends that cell. It does not make A a label. */
function splitAfterName(cells: string[], vocabulary: SheetVocabulary): string[] {
  const named = vocabulary.form.columns.filter(holdsNames);
  if (vocabulary.hasPunctuationNames || (named.length < 2 && !named.some(isList))) return cells;
  const index = cells
    .slice(0, 4)
    .findIndex(
      (cell) =>
        /[:=]/.test(cell) ||
        !cell.split(/[,;]/, 4).every((part) => part === '' || vocabulary.isName(part)),
    );
  const [, name = '', sign, rest = ''] = NAME_THEN_REST.exec(cells[index] ?? '') ?? [];
  const isAlias =
    sign === '=' && vocabulary.form.columns.some(({ aliases }) => aliases?.includes(name));
  const isName = sign === ':' ? vocabulary.isName(name) : vocabulary.names.has(name);
  return isName && !isAlias ? cells.toSpliced(index, 1, name, ...(rest ? [rest] : [])) : cells;
}

function joinPhrases(words: string[], vocabulary: SheetVocabulary): string[] {
  const cells: string[] = [];
  const hasNumberList = vocabulary.form.columns.some(({ type }) => type === 'numbers');
  let isOpen = false;
  for (const word of words) {
    const last = cells.at(-1) ?? '';
    // After a complete value, a colon or an equals sign is only a separator, as in "7 3 2 : 2".
    if (word === '' || ARROW.test(word) || (/^[=:]$/.test(word) && NUMBER_OR_LIST.test(last)))
      continue;
    const isData =
      !hasNumberList &&
      ((NAME_DATA.test(word) && vocabulary.isName(last)) ||
        (word.length < 200 && REMARK.test(word) && !vocabulary.isName(last)));
    if (
      last !== '' &&
      last.length < MAX_JOINED_LENGTH &&
      (isOpen || isData || JOINS_LAST.test(word))
    ) {
      cells[cells.length - 1] = `${last} ${word}`;
    } else {
      cells.push(
        /[=:]$/.test(word) && NUMBER_OR_LIST.test(word.slice(0, -1)) ? word.slice(0, -1) : word,
      );
    }
    isOpen = JOINS_NEXT.test(at(cells, -1).slice(-1));
  }
  return cells;
}
