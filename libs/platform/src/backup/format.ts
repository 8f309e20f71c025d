// A backup file has three parts: a first line that names the format, a gzip stream of frames, and a
// last line with the SHA-256 of everything before it.
//
// A frame is a length in four bytes, followed by that many bytes. The first frame is the manifest.
// Each table follows as frames of COPY text, and an empty frame marks its end.
import * as z from 'zod';
import { SettingsError } from '../errors.js';

export const FORMAT = 1;
export const SIGNATURE = 'Stepmark backup, format ';
export const LENGTH_BYTES = 4;

export function lastLine(digest: string): string {
  return `\nsha256 ${digest}\n`;
}

/**
 * The backup file cannot be used. The command exits with the status for bad input, as for a bad
 * flag.
 */
export class BackupFileError extends SettingsError {}

const tableSchema = z.object({ name: z.string(), columns: z.array(z.string()) });
export type Table = z.output<typeof tableSchema>;

export const manifestSchema = z.object({
  stepmark: z.string(),
  madeAt: z.iso.datetime(),
  /** The names of the applied migrations. Their SQL is not saved: a restore uses its own copy. */
  migrations: z.array(z.string()),
  tables: z.array(tableSchema),
  sequences: z.array(z.object({ name: z.string(), value: z.string() })),
  /**
   * The key that encrypts the stored secrets, or null if there are none. `key` is null if the
   * backup command could not find the key.
   */
  sealing: z.object({ fingerprint: z.string(), key: z.string().nullable() }).nullable(),
});
export type Manifest = z.output<typeof manifestSchema>;

export function frame(content: Buffer): Buffer {
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32BE(content.length);
  return Buffer.concat([length, content]);
}
