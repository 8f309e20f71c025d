// A backup is a first line that names the format, a gzip stream of frames, and a last line with the
// SHA-256 of all before it. A frame is its length in four bytes, and then that many bytes. The
// first frame is the manifest. Each table follows as COPY text, and ends with an empty frame.
import * as z from 'zod';
import { SettingsError } from '../errors.js';

export const FORMAT = 1;
export const SIGNATURE = 'Stepmark backup, format ';
export const LENGTH_BYTES = 4;

export function lastLine(digest: string): string {
  return `\nsha256 ${digest}\n`;
}

/** The file that was named cannot be used, which is bad input as a bad flag is. */
export class BackupFileError extends SettingsError {}

const tableSchema = z.object({ name: z.string(), columns: z.array(z.string()) });
export type Table = z.output<typeof tableSchema>;

export const manifestSchema = z.object({
  stepmark: z.string(),
  madeAt: z.iso.datetime(),
  /** Only their names: the SQL is always that of the Stepmark that restores. */
  migrations: z.array(z.string()),
  tables: z.array(tableSchema),
  sequences: z.array(z.object({ name: z.string(), value: z.string() })),
  /** Null if nothing is sealed. Its `key` is null if the backup could not find it. */
  sealing: z.object({ fingerprint: z.string(), key: z.string().nullable() }).nullable(),
});
export type Manifest = z.output<typeof manifestSchema>;

export function frame(content: Buffer): Buffer {
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32BE(content.length);
  return Buffer.concat([length, content]);
}
