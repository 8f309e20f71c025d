import { StreamableFile } from '@nestjs/common';

export const CSV_TYPE = 'text/csv; charset=utf-8';

/** A file to save. Its name is made of a user's title, of which only letters and digits get through. */
export function download(
  content: string | Uint8Array,
  { title, extension, type }: { title: string; extension: string; type: string },
): StreamableFile {
  const words = title.match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['stepmark'];
  const name = `${[...words.join('-')].slice(0, 100).join('')}.${extension}`;
  const plain = name.replace(/[^\w.-]/g, '_');
  return new StreamableFile(typeof content === 'string' ? Buffer.from(content) : content, {
    type,
    disposition: `attachment; filename="${plain}"; filename*=UTF-8''${encodeURIComponent(name)}`,
  });
}
