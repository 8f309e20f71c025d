import { badFile } from '../files/bad-file.js';
import type { Line } from '../files/line.js';
import { cleanCell, holdsEmail, unquoted } from './cells.js';
import { isEmail } from './roster-file.js';

const MAX_WORDS = 200;
const FIELD_NAME = /^(?:to|cc|bcc):\s*/i;
/** A quoted name, an address in brackets, a separator, or a word. */
const TOKEN = /"(?:[^"\\]|\\.){0,300}"|<[^<>]{0,300}>|[,;\t]|[^\s,;<]{1,300}|<{1,300}/g;

/** Whether the line is as a mail program writes it, or a name and an address with no separator. */
export function isAddressLine(text: string): boolean {
  if (!text.includes('@')) return false;
  const tokens: string[] = text.replace(FIELD_NAME, '').match(TOKEN) ?? [];
  const words = tokens.filter((token) => !isSeparator(token));
  const last = words.at(-1) ?? '';
  if (last.startsWith('<')) return holdsEmail(last);
  const addresses = words.filter(holdsEmail).length;
  return (
    addresses > 0 && (words.length === tokens.length || words.every((word) => /[@.]/.test(word)))
  );
}

/**
 * Splits a list of addresses into one line for each person, with a name and an email. Text without
 * an address goes in the email cell, where it is reported as a bad address.
 */
export function addressLines(number: number, text: string): Line[] {
  const entries: [name: string, email: string][] = [];
  let words: string[] = [];
  let mayTakeName = false;
  const takeWords = (): string => {
    const joined = words
      .join(' ')
      .replaceAll(' ,', ',')
      .replace(/^[-–, ]{1,9}|[-–:, ]{1,9}$/g, '');
    words = [];
    return unquoted(joined.replace(/^\((.*)\)$/, '$1'));
  };
  const endEntry = (): void => {
    const [rest, last] = [takeWords(), entries.at(-1)];
    if (rest && mayTakeName && last) last[0] = rest;
    else if (rest) entries.push(['', rest]);
    mayTakeName = false;
  };

  for (const [token] of text.replace(FIELD_NAME, '').matchAll(TOKEN)) {
    const bare = token.replace(/^\((.*)\)$/, '$1');
    const isAddress = token.startsWith('<') || (bare.includes('@') && !bare.startsWith('"'));
    if (token === ';' || (token === ',' && mayTakeName)) endEntry();
    else if (token.startsWith('<') && mayTakeName && words.length === 0) {
      // Outlook repeats the address in place of a name.
      entries.splice(-1, 1, ['', token]);
    } else if (isAddress) {
      if (!token.startsWith('<') && words.at(-1) === ',') endEntry();
      const name = takeWords();
      entries.push([isEmail(name) ? '' : name, bare]);
      mayTakeName = name === '';
    } else if (words.push(token.trim()) > MAX_WORDS) {
      throw badFile(
        'not-a-list',
        `Line ${number} has a long text that is not a name or an address.`,
      );
    }
  }
  endEntry();
  return entries.map(([name, email]) => ({ number, cells: [cleanCell(name), cleanCell(email)] }));
}

function isSeparator(token: string): boolean {
  return token === ',' || token === ';' || token === '\t';
}
