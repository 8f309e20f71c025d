import { type Members, type Schema, choiceLabel } from './schema';
import { writeValue } from './value-text';

// A default that depends on other options cannot be given as a schema's `default`. The kinds then
// state it in the description, as "…; 1 if left out" or "any (the default)".
const STATED = /(?:; (\w+) if left out|(\w+) \(the default\))/;

function statedDefault({ description = '' }: Schema): string | undefined {
  const [, ifLeftOut, theDefault] = STATED.exec(description) ?? [];
  return (ifLeftOut ?? theDefault)?.toLowerCase();
}

/** The placeholder of a field, which says what leaving it empty means. */
export function placeholderOf(schema: Schema): string {
  if (schema.default !== undefined) return writeValue(schema.default, schema);
  if (schema.type !== 'integer') return '';
  return (
    statedDefault(schema) ?? (schema.description?.includes('if left out') ? 'Auto' : 'Optional')
  );
}

/** The label of the option that leaves a choice unset, such as "Default: Any". */
export function unsetChoiceLabel(schema: Schema): string {
  const stated = statedDefault(schema);
  return stated ? `Default: ${choiceLabel(stated, schema)}` : 'Automatic';
}

/**
 * Gives the `size` option a default to show. The real default depends on other options, so it is
 * taken from the length of the first list in a sample problem.
 */
export function withDefaultSize(schema: Schema, sample: Members | undefined): Schema {
  const size = schema.properties?.size;
  const list = Object.values(sample ?? {}).find((member) => typeof member === 'object');
  if (!size || size.default !== undefined || !list) return schema;
  const drawn = { ...size, default: Object.keys(list).length };
  return { ...schema, properties: { ...schema.properties, size: drawn } };
}
