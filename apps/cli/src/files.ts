import { createReadStream } from 'node:fs';
import { InputError, type Task } from '#engine';
import { decodeText, MAX_ANSWER_BYTES, parseJson } from '#intake';
import { openProblem } from '#problems';

const FILE_ERROR_MESSAGES: Partial<Record<string, string>> = {
  ENOENT: 'There is no such file.',
  ENOTDIR: 'There is no such file.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'You may not read this file.',
};

/** Reads a file, or standard input for "-", and stops as soon as it is past the limit. */
export async function readInput(path: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path)) {
      chunks.push(chunk as Buffer);
      size += (chunk as Buffer).length;
      if (size > MAX_ANSWER_BYTES) break;
    }
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError([{ code: 'no-file', message: FILE_ERROR_MESSAGES[code] ?? message }]);
  }
  if (size <= MAX_ANSWER_BYTES) return Buffer.concat(chunks);
  const message = `A file has at most ${MAX_ANSWER_BYTES / 2 ** 20} MiB.`;
  throw new InputError([{ code: 'too-large', message }]);
}

export async function readProblem(path: string): Promise<Task> {
  try {
    return openProblem(parseJson(decodeText(await readInput(path))));
  } catch (error) {
    throw prefixErrorWith(path, error);
  }
}

/** Puts the name of a file or flag before each line of an input error. */
export function prefixErrorWith(source: string, error: unknown): unknown {
  if (error instanceof InputError)
    error.message = error.message.replace(/^/gm, () => `${source}: `);
  return error;
}
