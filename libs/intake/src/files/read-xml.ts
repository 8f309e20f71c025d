import { StringDecoder } from 'node:string_decoder';
import { decode, Parser } from 'saxen';
import type { ZipPart } from './unzip.js';

const MAX_DEPTH = 200;

/** Their values are as the XML has them, so text that a person typed must go through `decoded`. */
export type Attributes = Readonly<Record<string, string | undefined>>;

export interface XmlReader {
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  addText?(text: string): void;
}

/** Tells the reader of each tag and text as the part is unpacked. Bad XML throws a plain error. */
export function readXml(part: ZipPart | undefined, reader: XmlReader): void {
  if (!part) throw new RangeError('A part of the workbook is missing.');
  let depth = 0;
  /** At most this many characters are with the parser, in a tag or text that has not ended yet. */
  let unfinished = 0;
  const parser = new Parser()
    .on('openTag', (name, attributes) => {
      if (++depth > MAX_DEPTH) throw new RangeError('The XML nests too deep.');
      unfinished = 0;
      reader.open(name, () => attributes() || {});
    })
    .on('closeTag', (name) => {
      depth--;
      reader.close?.(name);
    })
    .on('text', (text) => reader.addText?.(decoded(text)))
    .on('cdata', (text) => reader.addText?.(text));
  const decoder = new StringDecoder();
  let text = '';
  part((piece) => {
    text += decoder.write(Buffer.from(piece.buffer, piece.byteOffset, piece.length));
    // The parser starts an unfinished text again with each piece. Doubling keeps the time linear.
    if (text.length < unfinished) return;
    unfinished += text.length;
    parser.write(text);
    text = '';
  });
  parser.write(text + decoder.end()).end();
}

/** The XML library would cut a reference such as &#x20BB7; to 16 bits, and so change a name. */
export function decoded(text: string): string {
  if (!text.includes('&')) return text;
  return decode(
    text.replace(/&#(x[\da-f]{5,6}|\d{5,7});/gi, (_, code: string) =>
      String.fromCodePoint(Number(`0${code}`)),
    ),
  );
}

/** Some programs write <x:row> for <row>. */
export function withoutPrefix(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}
