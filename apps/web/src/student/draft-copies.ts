import type { Cells, TypedAnswer } from '../sheet/answer';

/** The draft that the server holds. Times are the server's, in milliseconds. */
export interface ServerCopy {
  text: string;
  savedAt: number;
}

/** Changes that the server is not known to have. This object is kept in the browser's storage. */
export interface LocalCopy {
  text: string;
  editedAt: number;
  /** The `savedAt` of the server's draft that these changes started from. */
  base: number | null;
  /**
   * Digests of the texts that were sent since then without a reply. If the server turns out to hold
   * one of them, it is this window's own save and no conflict.
   */
  sent: number[];
}

/**
 * Chooses which copy to continue with. It is a conflict if both were changed separately, and the
 * newer one is then kept.
 */
export function chooseCopy(
  local: LocalCopy,
  server: ServerCopy | null,
): { keep: 'local' | 'server'; isConflict: boolean } {
  if (server?.text === local.text) return { keep: 'server', isConflict: false };
  if (!server || server.savedAt === local.base || local.sent.includes(digestOf(server.text))) {
    return { keep: 'local', isConflict: false };
  }
  return { keep: local.editedAt > server.savedAt ? 'local' : 'server', isConflict: true };
}

export function digestOf(text: string): number {
  let digest = 0;
  for (let i = 0; i < text.length; i++) digest = (Math.imul(digest, 31) + text.charCodeAt(i)) | 0;
  return digest;
}

/** Parses a copy from the browser's storage. It returns null if that is missing or damaged. */
export function parseLocal(stored: string | null): LocalCopy | null {
  try {
    const copy = JSON.parse(stored ?? '') as LocalCopy;
    parseAnswer(copy.text);
    return Array.isArray(copy.sent) ? copy : null;
  } catch {
    return null;
  }
}

/** A draft saved through the API may hold numbers and lists, where the grid holds text. */
export function parseAnswer(text: string): TypedAnswer {
  type Loose = Record<string, string | number | boolean | unknown[] | null>;
  const { rows, fields = {} } = JSON.parse(text) as { rows: Loose[]; fields?: Loose };
  const typed = (cells: Loose): Cells =>
    Object.fromEntries(
      Object.entries(cells).map(([key, value]) => [
        key,
        Array.isArray(value) ? value.join('; ') : String(value ?? ''),
      ]),
    );
  return { rows: rows.map(typed), fields: typed(fields) };
}
