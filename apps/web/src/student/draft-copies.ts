import type { Cells, TypedAnswer } from '../sheet/answer';

/** The draft that the server holds. Times are the server's, in milliseconds. */
export interface ServerCopy {
  text: string;
  savedAt: number;
}

/** Changes that the server is not known to have. */
export interface LocalCopy {
  text: string;
  editedAt: number;
  /** The `savedAt` of the draft that they were made to. */
  base: number | null;
  /** Digests of what was sent since then, with no reply. */
  sent: number[];
}

/** Which copy to go on with, and whether the other holds work that this one does not build on. */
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

/** Null for anything but a copy that this app stored. */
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
