import { isAscii, isUtf8 } from 'node:buffer';
import { badFile, unsupportedFile } from './bad-file.js';
import { iconv } from './libraries.js';
import { unsupportedFormat, isZip } from './signatures.js';

const SAMPLE_BYTES = 1024;
const UTF8_SAMPLE_BYTES = 1024 * 1024;
/**
 * A byte-order mark may be repeated by a second save, or turned into "ï»¿" by an editor that took
 * UTF-8 for Windows-1252.
 */
const BYTE_ORDER_MARKS = /^(?:\ufeff|ï»¿){1,4}/;
// eslint-disable-next-line no-control-regex -- these are what tells other files from text
const CONTROL_CHARACTER = /[\0-\x08\x0e-\x19\x1c-\x1f]/;
const DOS_END_OF_FILE = '\x1a';

/**
 * Decodes UTF-8, UTF-16 or UTF-32, and any other text with the code page, by default Windows-1252.
 * If the file is not text, it throws an `InputError` that says what it is.
 */
export function decodeText(bytes: Uint8Array, codePage?: string): string {
  const unsupported = isZip(bytes) ? 'a zip archive or workbook' : unsupportedFormat(bytes);
  if (unsupported) throw unsupportedFile(unsupported);

  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  // Node 20's own decoder takes Windows-1252 for Latin-1, which loses dashes and curly quotes.
  const encoding =
    wideEncoding(buffer) ?? (isUtf8(buffer) ? undefined : (codePage ?? 'windows-1252'));
  const text = encoding ? iconv().decode(buffer, encoding) : withoutMark(buffer).toString();
  if (CONTROL_CHARACTER.test(text)) throw unsupportedFile('a binary file');
  if (encoding === 'windows-1252' && !codePage) checkNotUtf8(buffer);
  return (text.endsWith(DOS_END_OF_FILE) ? text.slice(0, -1) : text).replace(BYTE_ORDER_MARKS, '');
}

export function isUnicode(bytes: Uint8Array): boolean {
  return isUtf8(bytes) || wideEncoding(Buffer.from(bytes.subarray(0, SAMPLE_BYTES))) !== undefined;
}

/** Whether `decodeText` would read these bytes as UTF-8. */
export function isUtf8Text(bytes: Buffer): boolean {
  return !unsupportedFormat(bytes) && !wideEncoding(bytes) && isUtf8(bytes);
}

/** Whether the text may take twice as much memory as its bytes do. */
export function widensWhenDecoded(bytes: Uint8Array): boolean {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return !wideEncoding(buffer) && !isAscii(withoutMark(buffer));
}

/** Decoding UTF-8's byte-order mark would make the engine store all the text at double width. */
function withoutMark(bytes: Buffer): Buffer {
  return bytes.toString('hex', 0, 3) === 'efbbbf' ? bytes.subarray(3) : bytes;
}

/** One stray byte in a UTF-8 file must not turn every é into Ã©. */
function checkNotUtf8(bytes: Buffer): void {
  const text = bytes.toString('utf8', 0, UTF8_SAMPLE_BYTES);
  const validCharacters = text.match(/[\x80-\ufffc]/g)?.length ?? 0;
  if (validCharacters < (text.match(/\ufffd/g)?.length ?? 1)) return;
  const line = text.slice(0, text.indexOf('\ufffd')).split('\n').length;
  const place = text.includes('\ufffd') ? ` at line ${line}` : '';
  throw badFile(
    'mixed-encodings',
    `The file is UTF-8 but for a byte${place}. Save it again as UTF-8.`,
  );
}

function wideEncoding(bytes: Buffer): 'utf-16le' | 'utf-16be' | 'utf-32' | undefined {
  const mark = bytes.toString('hex', 0, 4);
  if (mark === 'fffe0000' || mark === '0000feff') return 'utf-32';
  if (mark.startsWith('fffe')) return 'utf-16le';
  if (mark.startsWith('feff')) return 'utf-16be';

  // In UTF-16 every ASCII character has one zero byte. Without a byte-order mark, whether the zeros
  // are at odd or even positions shows the byte order.
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (!sample.includes(0)) return undefined;
  const oddZeroExcess = sample.reduce(
    (sum, byte, index) => sum + (byte ? 0 : index % 2 ? 1 : -1),
    0,
  );
  if (Math.abs(oddZeroExcess) < sample.length / 8) return undefined;
  return oddZeroExcess > 0 ? 'utf-16le' : 'utf-16be';
}
