import { expect, it } from '@jest/globals';
import iconv from 'iconv-lite';
import { decodeText } from './decode-text.js';

const TEXT = 'Zoë – “7\u00a03”;€2\r\n';

it.each(
  ['utf-8', 'utf-16le', 'utf-16be'].flatMap((name) => [
    [name, true],
    [name, false],
  ]),
)('decodes %s, with a byte-order mark: %s', (encoding, addBOM) =>
  expect(decodeText(iconv.encode(TEXT, encoding, { addBOM }))).toBe(TEXT),
);

it.each(['windows-1252', 'utf-32'])('decodes %s', (encoding) => {
  expect(decodeText(iconv.encode(TEXT, encoding))).toBe(TEXT);
});

it('drops the marks that old editors leave at either end', () => {
  expect(decodeText(Buffer.from('\ufeffï»¿7 3\x1a'))).toBe('7 3');
});

it('refuses UTF-8 with a stray byte, naming its line', () => {
  const bytes = Buffer.concat([Buffer.from('é,0\nB,1'), Buffer.from([0xa0])]);
  expect(() => decodeText(bytes)).toThrow('UTF-8 but for a byte at line 2');
});

it('decodes only its own part of a larger buffer', () => {
  expect(decodeText(new Uint8Array([0, 55, 51, 0]).subarray(1, 3))).toBe('73');
});

it.each([
  ['a PDF', '%PDF-1.7\n'],
  ['a PNG image', '\x89PNG\r\n\x1a\n'],
  ['a JPEG image', '\xff\xd8\xff\xe0'],
  ['a photo or video', '\0\0\0\x18ftypheic'],
  ['an old Office file', '\xd0\xcf\x11\xe0\xa1\xb1'],
  ['a rich-text (.rtf) document', '{\\rtf1\\ansi'],
  ['a web page', '<!DOCTYPE html>'],
  ['a binary file', '\x7fELF\x02\x01\x01\0\0\0\0\0'],
])('names %s, and says what to send', (what, start) => {
  const decode = () => decodeText(Buffer.from(start, 'latin1'));
  expect(decode).toThrow(`This is ${what}`);
  expect(decode).toThrow('.xlsx, .ods, CSV or plain text');
});
