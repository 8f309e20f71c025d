import { randomBytes } from 'node:crypto';
import { link, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { errorCode } from '../errors.js';

/** Where a process finds the text that its key is derived from. */
export interface KeySource {
  /** The setting's name or the file's path, for use in messages. */
  name: string;
  /** Returns undefined if there is no key yet. */
  read(): Promise<string | undefined>;
  /** Generates a key, unless another process has just done so. */
  create(): Promise<void>;
}

export function keySource(setting: string | undefined, folder: string): KeySource {
  if (setting === undefined) return keyFile(resolve(folder, 'secret.key'));
  return {
    name: 'STEPMARK_SECRET_KEY',
    read: () => Promise.resolve(setting),
    create: () => Promise.resolve(),
  };
}

function keyFile(path: string): KeySource {
  return {
    name: path,
    async read() {
      const text = await readFile(path, 'utf8').catch(ignoring('ENOENT'));
      return text?.trim() || undefined;
    },
    // The key is written to a temporary file and then hard-linked. Linking fails if another process
    // got there first, and no reader can ever see a half-written key.
    async create() {
      const temporaryPath = `${path}.${randomBytes(8).toString('hex')}`;
      await mkdir(dirname(path), { recursive: true, mode: 0o700 });
      try {
        await writeFile(temporaryPath, `${randomBytes(32).toString('hex')}\n`, {
          mode: 0o600,
          flush: true,
        });
        await link(temporaryPath, path).catch(ignoring('EEXIST'));
      } finally {
        await rm(temporaryPath, { force: true });
      }
    },
  };
}

function ignoring(code: string): (error: unknown) => undefined {
  return (error) => {
    if (errorCode(error) !== code) throw error;
    return undefined;
  };
}
