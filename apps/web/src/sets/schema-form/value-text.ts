import { type Schema, isScalar } from './schema';

// Parsing never fails here. Text that cannot be parsed is sent to the server as it is, and the
// server says what is wrong with it.

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
/**
 * In a list that is separated by spaces, a comma between two characters stays in its entry, so that
 * "1,5 2,5" is not taken for four numbers.
 */
const SPACED_ENTRY = new RegExp(String.raw`${QUOTED}|[^\s,;]+(?:,[^\s,;"]+)*`, 'g');
const PACKED_ENTRY = new RegExp(String.raw`${QUOTED}|[^\s,;]+`, 'g');

export function isList({ type, items }: Schema): boolean {
  return type === 'array' && items !== undefined && isScalar(items);
}

export function writeValue(value: unknown, schema: Schema): string {
  if (value === undefined) return '';
  if (typeof value === 'string') return value;
  if (!Array.isArray(value) || !isList(schema)) return JSON.stringify(value);
  return value
    .map((entry) => (/^[^\s,;"]+$/.test(String(entry)) ? String(entry) : JSON.stringify(entry)))
    .join(' ');
}

/** Parses a field's text into a value of the schema. It returns undefined for an empty field. */
export function readValue(text: string, schema: Schema): unknown {
  if (schema.type === 'string') return text || undefined;
  const trimmed = text.trim();
  if (trimmed === '') return undefined;
  // A number that a float would round stays text.
  if (isScalar(schema)) return isPlainNumber(trimmed) ? Number(trimmed) : trimmed;
  if (!isList(schema)) return readJson(trimmed);
  const entries = trimmed.match(/\s/.test(trimmed) ? SPACED_ENTRY : PACKED_ENTRY) ?? [];
  return entries.map((entry) => {
    const bare = entry.startsWith('"') ? String(readJson(entry)) : entry;
    return readValue(bare, schema.items ?? {}) ?? '';
  });
}

function isPlainNumber(text: string): boolean {
  return /^-?[\d.]+$/.test(text) && String(Number(text)) === text;
}

function readJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
