import { quote } from '#engine';
import { badFile } from '../files/bad-file.js';
import { decodeText, isUnicode } from '../files/decode-text.js';
import { iconv } from '../files/libraries.js';
import type { RosterNote } from './roster-file.js';

/** What Excel writes on a Mac, for DOS, and in Central Europe. */
const OTHER_CODE_PAGES = ['macintosh', 'cp850', 'windows-1250'];
const SAMPLE_BYTES = 256 * 1024;
/** Matches the unlikely characters and letter patterns that the wrong code page makes of names. */
const GARBLED = new RegExp(
  [
    /[\ufffd\x80-\x9fƒˆ˜ˇ˘˛˝˙¸¨¯¤¦¬‡†‰ıπΩ\u2200-\u25ff]/u,
    /\p{Ll}(?![A-Z])\p{Lu}|(?![A-Z])\p{Lu}(?<=\p{Lu}{2})\p{Ll}{2}/u,
    /\p{L}[^\p{L}\p{ASCII}\s’‘´–—·]\p{L}|\p{L}[‚„³¹±¶¼¾]|[‚£¥¡¿¼¾]\p{Ll}/u,
    /[^\p{ASCII}]{4}/u,
  ]
    .map(({ source }) => source)
    .join('|'),
  'u',
);

/**
 * Decodes a roster. A file does not say which code page it uses, and a wrong guess would misspell
 * students' names all term, so a guess comes with a warning and an unclear file is refused.
 */
export function decodeRoster(
  bytes: Uint8Array,
  encoding?: string,
): { text: string; warnings: RosterNote[] } {
  if (encoding !== undefined && !isCodePage(encoding)) {
    throw badFile(
      'unknown-encoding',
      `${quote(encoding)} is not an encoding, such as windows-1251.`,
    );
  }
  const text = decodeText(bytes, encoding);
  if (encoding !== undefined || isUnicode(bytes)) return { text, warnings: [] };

  const guess = guessCodePage(Buffer.from(bytes.subarray(0, SAMPLE_BYTES)));
  const message = `The file is not UTF-8, and was read as ${guess}. Check the names that have accents.`;
  return { text: decodeText(bytes, guess), warnings: [{ code: 'encoding-guessed', message }] };
}

function isCodePage(name: string): boolean {
  return (
    !/^(?:hex|base64)$/.test(name.toLowerCase().replace(/[^a-z\d]/g, '')) &&
    iconv().encodingExists(name)
  );
}

function guessCodePage(sample: Buffer): string {
  const western = iconv().decode(sample, 'windows-1252');
  const garbled = GARBLED.exec(western);
  if (!garbled) return 'windows-1252';
  const [only, ...others] = OTHER_CODE_PAGES.filter(
    (page) => !GARBLED.test(iconv().decode(sample, page)),
  );
  if (only && others.length === 0) return only;
  const line = western.slice(0, garbled.index).split(/\r\n?|\n/).length;
  throw badFile(
    'unclear-encoding',
    `The file is not UTF-8, and the letters in line ${line} do not show what it is. ` +
      'Save it as "CSV UTF-8" or .xlsx, or name its encoding, such as windows-1251 or shift_jis.',
  );
}
