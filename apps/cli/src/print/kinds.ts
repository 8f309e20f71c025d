import type { Askable } from '#engine';
import type { KindDescription } from '#problems';
import { paragraphs, wrapped } from './text.js';

/** The part of JSON Schema that the kinds' options use. */
interface Property {
  type?: string;
  enum?: unknown[];
  minimum?: number;
  maximum?: number;
  default?: unknown;
  description?: string;
}

export function printKinds(kinds: readonly KindDescription[]): string {
  return paragraphs(
    ...kinds.map(({ id, unit, summary, optionsSchema }, index) => [
      ...(unit.id === kinds[index - 1]?.unit.id ? [] : [unit.title.toUpperCase(), '']),
      id,
      wrapped(summary, '  '),
      wrapped(Object.keys(propertiesOf(optionsSchema)).join(', '), '  Options: '),
    ]),
    'Run "stepmark kinds KIND" for what its options mean, or add --json for their schemas.',
  );
}

export function printKind(kind: KindDescription, askable: readonly Askable[]): string {
  const options = Object.entries(propertiesOf(kind.optionsSchema)).flatMap(([name, property]) => [
    wrapped(`${name}: ${valuesOf(property)}`, '  '),
    ...(property.description ? [wrapped(property.description, '      ')] : []),
  ]);
  return paragraphs(
    [`${kind.id}: ${kind.title}`, wrapped(kind.summary)],
    ['Options', ...options],
    wrapped(Object.keys(propertiesOf(kind.problemSchema)).join(', '), 'A fixed problem has: '),
    [
      'Options and problems also take "ask", a list of what students fill in:',
      ...askable.map(({ key, label, place, default: isUsual }) =>
        wrapped(`${key}: ${label} (${place}${isUsual ? '' : ', only if named'})`, '  '),
      ),
    ],
    wrapped(kind.codes.join(', '), 'Diagnosis codes: '),
  );
}

function propertiesOf(schema: Record<string, unknown>): Record<string, Property> {
  return (schema.properties ?? {}) as Record<string, Property>;
}

function valuesOf(property: Property): string {
  const { type = 'value', minimum, maximum } = property;
  const range = minimum === undefined || maximum === undefined ? '' : ` ${minimum} to ${maximum}`;
  const values = property.enum?.map((value) => JSON.stringify(value)).join(' | ') ?? type + range;
  return 'default' in property ? `${values} (default ${JSON.stringify(property.default)})` : values;
}
