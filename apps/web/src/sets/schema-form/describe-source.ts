import { counted } from '../../ui/format';
import type { Kind } from '../queries';
import { type Members, type Schema, choiceLabel, labelOf } from './schema';

/** One line that tells a problem from another of its kind. */
export function describeSource(
  { options = {}, problem }: { options?: Members; problem?: Members },
  kind: Kind | undefined,
): string {
  if (problem) return 'The same problem for everybody';
  if (Array.isArray(options.lines))
    return `Your own proof, of ${counted(options.lines.length, 'line')}`;
  const { properties = {} }: Schema = kind?.optionsSchema ?? {};
  const chosen = Object.entries(properties).flatMap(([key, schema]) => {
    const value = options[key];
    if (value === undefined) return [];
    const given = typeof value === 'boolean' ? (value ? 'yes' : 'no') : value;
    const text = typeof given === 'string' ? choiceLabel(given, schema) : JSON.stringify(given);
    return `${labelOf(key, schema)}: ${text.charAt(0).toLowerCase()}${text.slice(1)}`;
  });
  if (Array.isArray(options.ask)) chosen.push('Your own choice of what to fill in');
  return chosen.join(' · ') || 'A variant for each student';
}
