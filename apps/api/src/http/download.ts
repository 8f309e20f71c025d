import { StreamableFile } from '@nestjs/common';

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
