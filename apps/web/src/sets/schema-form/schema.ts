/** The part of JSON Schema that the kinds' schemas use. */
export interface Schema {
  type?: string | string[];
  title?: string;
  description?: string;
  default?: unknown;
  enum?: string[];
  /** The titles to show for the values of `enum`. */
  oneOf?: { const: string; title: string }[];
  anyOf?: Schema[];
  maxLength?: number;
  maxItems?: number;
  /** Names a member that has an editor of its own. */
  format?: string;
  items?: Schema;
  /** The entries of a tuple. */
  prefixItems?: Schema[];
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | boolean;
  required?: string[];
}

export type Members = Record<string, unknown>;

/** "messageLength" and "last-row" become "Message length" and "Last row". */
function inWords(name: string): string {
  const words = name.replace(/[A-Z]/g, ' $&').replaceAll('-', ' ').toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export function labelOf(key: string, schema: Schema | undefined): string {
  return schema?.title ?? inWords(key);
}

export function choiceLabel(value: string, schema: Schema): string {
  return schema.oneOf?.find((choice) => choice.const === value)?.title ?? inWords(value);
}

export function isScalar({ type }: Schema): boolean {
  return type !== undefined && type !== 'array' && type !== 'object';
}

/** Picks the alternative in `anyOf` that matches the value's type, or else the first. */
export function shapeOf(schema: Schema, value: unknown): Schema {
  const type = Array.isArray(value) ? 'array' : typeof value;
  const shape = schema.anyOf?.find((one) => one.type === type) ?? schema.anyOf?.[0];
  return { ...schema, ...shape };
}

/** Returns a copy with one member set, or without that member if the value is undefined. */
export function withMember(members: Members, key: string, value: unknown): Members {
  const changed = { ...members, [key]: value };
  if (value === undefined) delete changed[key];
  return changed;
}

/** Whether a problem of this schema is a graph. */
export function takesGraph({ properties }: Schema): boolean {
  return properties?.edges?.format === 'graph';
}
