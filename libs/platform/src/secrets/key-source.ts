import { randomBytes } from 'node:crypto';
import { link, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { errorCode } from '../errors.js';

/** Where a process finds the text that its key is derived from. */
export interface KeySource {
  /** For messages. */
  name: string;
  /** Undefined if there is none yet. */
  read(): Promise<string | undefined>;
  /** Makes one, unless another process just has. */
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
    // Written aside and linked into place: the link fails if the file exists, and never shows half.
    async create() {
      const draft = `${path}.${randomBytes(8).toString('hex')}`;
      await mkdir(dirname(path), { recursive: true, mode: 0o700 });
      try {
        await writeFile(draft, `${randomBytes(32).toString('hex')}\n`, {
          mode: 0o600,
          flush: true,
        });
        await link(draft, path).catch(ignoring('EEXIST'));
      } finally {
        await rm(draft, { force: true });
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
