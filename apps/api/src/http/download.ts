import { Readable } from 'node:stream';
import { StreamableFile } from '@nestjs/common';
import { type JsonBytes, freeBytes, yieldToEventLoop } from '#platform';

const PIECE_BYTES = 64 * 1024;
const PIECE_ITEMS = 200;
const JSON_TYPE = 'application/json; charset=utf-8';
export const CSV_TYPE = 'text/csv; charset=utf-8';
export const XLSX_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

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
  return sendBytes([json], { type: JSON_TYPE });
}

/** The same, for a list that comes whole. */
export function sendJsonPage<Item>(items: JsonBytes<Item>[]): StreamableFile {
  const parts = [
    Buffer.from('{"items":['),
    ...items.flatMap((item, index) => (index > 0 ? [Buffer.from(','), item] : [item])),
    Buffer.from('],"next":null}'),
  ];
  return sendBytes(parts, { type: JSON_TYPE });
}

/** Replies with a list that has an item for each student, and writes it while other requests run. */
export async function sendLongList<Reply extends { items: object[] }>({
  items,
  ...others
}: Reply): Promise<StreamableFile> {
  const parts = [Buffer.from('{"items":[')];
  for (let start = 0; start < items.length; start += PIECE_ITEMS) {
    await yieldToEventLoop();
    const list = JSON.stringify(items.slice(start, start + PIECE_ITEMS));
    parts.push(Buffer.from(`${start > 0 ? ',' : ''}${list.slice(1, -1)}`));
  }
  const rest = JSON.stringify(others).slice(1);
  parts.push(Buffer.from(rest === '}' ? ']}' : `],${rest}`));
  return sendBytes(parts, { type: JSON_TYPE });
}

/** Replies with bytes that nothing else uses, and frees them once they are sent. */
export function sendBytes(
  parts: Uint8Array[],
  options: { type: string; disposition?: string },
): StreamableFile {
  const length = parts.reduce((total, part) => total + part.length, 0);
  const stream = Readable.from(piecesOf(parts), { objectMode: false });
  const free = (): void => parts.forEach(freeBytes);
  stream.once('close', free);
  // The pieces are no copies, and the socket still reads the last ones after the stream has closed.
  const pipe = stream.pipe.bind(stream);
  stream.pipe = (response, pipeOptions) => {
    stream.off('close', free);
    response.once('close', free);
    return pipe(response, pipeOptions);
  };
  return new StreamableFile(stream, { ...options, length });
}

async function* piecesOf(parts: Uint8Array[]): AsyncGenerator<Uint8Array> {
  for (const part of parts) {
    for (let start = 0; start < part.length; start += PIECE_BYTES) {
      if (start > 0) await yieldToEventLoop();
      yield part.subarray(start, start + PIECE_BYTES);
    }
  }
}
