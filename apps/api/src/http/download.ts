import { Readable } from 'node:stream';
import { StreamableFile } from '@nestjs/common';
import type { JsonBytes } from '#platform';

const JSON_TYPE = 'application/json; charset=utf-8';
export const CSV_TYPE = 'text/csv; charset=utf-8';

/**
 * Makes a reply that the browser saves as a file. The title is a user's text, so only its letters
 * and digits go into the file's name: "Week 3: MST" becomes "Week-3-MST.csv".
 */
export function download(
  content: string | Uint8Array,
  { title, extension, type }: { title: string; extension: string; type: string },
): StreamableFile {
  const words = title.match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['stepmark'];
  const name = `${[...words.join('-')].slice(0, 100).join('')}.${extension}`;
  const asciiName = name.replace(/[^\w.-]/g, '_');
  return new StreamableFile(typeof content === 'string' ? Buffer.from(content) : content, {
    type,
    disposition: `attachment; filename="${asciiName}"; filename*=UTF-8''${encodeURIComponent(name)}`,
  });
}

/** Replies with JSON that another thread has written, without parsing it on this one. */
export function sendJson<Value>(json: JsonBytes<Value>): StreamableFile {
  return new StreamableFile(json, { type: JSON_TYPE });
}

/** The same, for a list that comes whole. */
export function sendJsonPage<Item>(items: JsonBytes<Item>[]): StreamableFile {
  const parts = [
    Buffer.from('{"items":['),
    ...items.flatMap((item, index) => (index > 0 ? [Buffer.from(','), item] : [item])),
    Buffer.from('],"next":null}'),
  ];
  const length = parts.reduce((total, part) => total + part.length, 0);
  return new StreamableFile(Readable.from(parts, { objectMode: false }), {
    type: JSON_TYPE,
    length,
  });
}
