import type * as z from 'zod';
import { listed, quote } from './words.js';

/** Says what was expected instead, where zod's own message names only what it got. */
export const plainMessages: z.core.$ZodErrorMap = (issue) => {
  if (issue.code === 'invalid_type' && issue.input === undefined) return 'This is required.';
  if (issue.code !== 'unrecognized_keys') return undefined;
  const known = Object.keys((issue.inst as Partial<z.ZodObject> | undefined)?.shape ?? {});
  const unknown = `There is no member ${listed(issue.keys.map(quote), 'or')}.`;
  return known.length > 0 ? `${unknown} This takes ${listed(known)}.` : unknown;
};

/** Parses an object, taking "6" for 6 in those of its own members that must be whole numbers. */
export function parseLeniently<T>(schema: z.ZodType<T>, input: unknown): z.ZodSafeParseResult<T> {
  const result = schema.safeParse(input, { error: plainMessages });
  if (result.success) return result;
  const members = input as Record<PropertyKey, unknown>;
  const numbers = result.error.issues.flatMap((issue) => {
    const [key] = issue.path;
    const wantsNumber = issue.code === 'invalid_type' && issue.expected === 'number';
    const value = wantsNumber && key !== undefined ? members[key] : undefined;
    return typeof value === 'string' && /^-?\d{1,15}$/.test(value) ? [[key, Number(value)]] : [];
  });
  if (numbers.length === 0) return result;
  return schema.safeParse({ ...members, ...Object.fromEntries(numbers) }, { error: plainMessages });
}
