import { listed, quote } from '../words.js';
import { type CellContext, severalEntries } from './cell-context.js';
import { UnreadableCell } from './unreadable-cell.js';
import { isHarmlessRemark } from './remark.js';

const YES_WORDS =
  'yes|true|✓|✔|☑|✅|take|taken|accept(?:ed)?|keep|kept|select(?:ed)?|chosen|choose|included?|pick(?:ed)?';
const NO_WORDS =
  'no|false|✗|✘|✕|✖|☒|❌|skip(?:ped)?|reject(?:ed)?|drop(?:ped)?|discard(?:ed)?|excluded?';
const YES = new RegExp(`^(?:[yt1]|${YES_WORDS}|take it)[.!]?$`, 'i');
const NO = new RegExp(`^(?:[nf0×]|${NO_WORDS}|skip it|not (?:taken|selected|chosen))[.!]?$`, 'i');
const WITH_REMARK = new RegExp(
  `^(${YES_WORDS}|${NO_WORDS})(?: ?[,;:.!(-]| (?=(?:because|since|as) ))(.+)$`,
  'i',
);
/** Matches a yes or no that stands alone, and not one as in "no codeword is a prefix". */
const ANSWERS = new RegExp(`(?<!\\p{L})(?:${YES_WORDS}|${NO_WORDS})(?! ?\\p{L})`, 'giu');
/**
 * Matches a label that holds an answer of its own, or that negates the answer, like "not taken:".
 */
const NOT_A_LABEL = new RegExp(
  `(?<!\\p{L})(?:yes|true|not|${NO_WORDS})(?!\\p{L})|[✓✔☑✅]|[=:] ?[ynft01][ ,;]+\\p{L}`,
  'iu',
);

export function readBoolean(text: string, context: CellContext): boolean | UnreadableCell {
  // A tick or a cross may stand beside the word that says the same: "✓ Select".
  const [first, second, ...more] = text.split(' ', 3).map(parseYesOrNo);
  if (first !== undefined && first === second && more.length === 0 && /[✓-✘✅❌]/.test(text))
    return first;
  const [label, word] = splitAtLastSign(text);
  const plain = parseYesOrNo(word);
  const [, opening = '', rest = ''] = WITH_REMARK.exec(text) ?? [];
  // In "take: no" the first word is a label, and in "take, as 4 >= 1" the last is working.
  const isLabel = opening === '' || label.trim() === opening;
  if (plain !== undefined && isLabel && !NOT_A_LABEL.test(label)) return plain;

  const stated = parseYesOrNo(opening);
  const remark = rest.replace(/\)\.?$/, '').trim();
  if (stated !== undefined && /[\p{L}<>≤≥]/u.test(remark) && isHarmlessRemark(remark)) {
    const others = remark.match(ANSWERS) ?? [];
    const isEntry = /[=:] ?\p{L}+$/u.test(remark) && plain !== undefined;
    if (isEntry || others.some((other) => /^(?:yes|no|true|false)$/i.test(other)))
      return severalEntries(text);
    if (parseYesOrNo(remark) === !stated) return severalEntries(text);
    context.remarks?.push({ slot: context.slot, text: remark });
    return stated;
  }
  if (plain !== undefined) return severalEntries(text);
  // A lone x is left out on purpose: people use it both for a tick and for a cross.
  return new UnreadableCell('not-yes-or-no', `${quote(text)} is neither yes nor no.`);
}

function parseYesOrNo(word: string): boolean | undefined {
  return YES.test(word) ? true : NO.test(word) ? false : undefined;
}

/** A codeword is text, so 001 keeps its zeros. Spaces and bars may group its digits. */
export function readCode(text: string, { slot }: CellContext): string | UnreadableCell {
  const digits = slot.choices ?? ['0', '1'];
  const [label, typed] = splitAtLastSign(text);
  // Spreadsheets keep leading zeros behind an apostrophe, or as ="001".
  const code = typed.replace(/[ '"|·,;_()[\]{}-]/g, '').toLowerCase();
  const stray = new RegExp(`[^${digits.join('')}]`, 'u');
  if (code === '' || stray.test(code)) {
    return new UnreadableCell(
      'not-a-codeword',
      `${quote(text)} is not a codeword: it may hold only the digits ${listed(digits)}.`,
    );
  }
  if (label === '') return code;
  const codewords = (label.match(/(?<![\p{L}\d])\d+(?![\p{L}\d]| bits| digits)/gu) ?? []).filter(
    (word) => !stray.test(word),
  );
  // Codewords before the sign are working if together they spell the result: "0 + 10 + 11 = 01011".
  const isWorking = codewords.join('') === code && !/[=:][^=:]*\d[ ,;]+\p{L}/u.test(label);
  const hasBlankEntry = /[=:] ?[,;]/.test(label);
  return (codewords.length === 0 || isWorking) && !hasBlankEntry ? code : severalEntries(text);
}

function splitAtLastSign(text: string): [label: string, value: string] {
  const sign = Math.max(text.lastIndexOf('='), text.lastIndexOf(':'));
  return [text.slice(0, Math.max(sign, 0)), text.slice(sign + 1).trim()];
}
