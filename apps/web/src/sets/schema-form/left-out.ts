import { type Members, type Schema, choiceOf } from './schema';
import { writeValue } from './value-text';

// A default that hangs on other options cannot be a schema's `default`. The kinds then state it in
// the description, as "…; 1 if left out" or "any (the default)".
const STATED = /(?:; (\w+) if left out|(\w+) \(the default\))/;

function statedDefault({ description = '' }: Schema): string | undefined {
  const [, ifLeftOut, theDefault] = STATED.exec(description) ?? [];
  return (ifLeftOut ?? theDefault)?.toLowerCase();
}

/** What an empty field stands for. */
export function placeholderOf(schema: Schema): string {
  if (schema.default !== undefined) return writeValue(schema.default, schema);
  if (schema.type !== 'integer') return '';
  return (
    statedDefault(schema) ?? (schema.description?.includes('if left out') ? 'Auto' : 'Optional')
  );
}

/** The words for making no choice. */
export function noChoiceOf(schema: Schema): string {
  const stated = statedDefault(schema);
  return stated ? `Default: ${choiceOf(stated, schema)}` : 'Automatic';
}

/** The usual size follows other options, so it is read off the list that a sample begins with. */
export function withDrawnSize(schema: Schema, sample: Members | undefined): Schema {
  const size = schema.properties?.size;
  const list = Object.values(sample ?? {}).find((member) => typeof member === 'object');
  if (!size || size.default !== undefined || !list) return schema;
  const drawn = { ...size, default: Object.keys(list).length };
  return { ...schema, properties: { ...schema.properties, size: drawn } };
}
