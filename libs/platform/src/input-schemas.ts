import * as z from 'zod';

/**
 * One line of text that a user typed. It rejects NUL and lone surrogates, which Postgres cannot
 * store.
 */
export function lineSchema(maxLength: number): z.ZodString {
  return z
    .string()
    .trim()
    .min(1, 'This must not be empty.')
    .max(maxLength)
    .refine(
      (text) => !/[\p{Control}\p{Surrogate}]/u.test(text),
      'This must be one line of valid text, without control characters.',
    );
}

/** Text that a user typed, of any number of lines. */
export function textSchema(maxLength: number): z.ZodString {
  return z
    .string()
    .trim()
    .min(1, 'This must not be empty.')
    .max(maxLength)
    .refine((text) => !/[\0\p{Surrogate}]/u.test(text), 'This must be valid text.');
}

export const emailSchema = lineSchema(254).regex(
  /^[^\s@]+@[^\s@]+$/,
  'This must be an email address.',
);

/** A yes or no in a query, where `?dryRun` alone means yes. */
export const flagSchema = z
  .stringbool({ truthy: ['true', '1', 'yes', ''], falsy: ['false', '0', 'no'] })
  .default(false);

/**
 * Accepts `"0.5"` as well as `0.5`. This is needed even for callers who send numbers, because our
 * JSON parser turns a long number into a string to keep its digits.
 */
export function numeric<Schema extends z.ZodType>(schema: Schema): z.ZodType<z.output<Schema>> {
  return z.preprocess(
    (value) => (typeof value === 'string' && value.trim() !== '' ? Number(value) : value),
    schema,
  );
}

/**
 * A list with a maximum length. A longer list is cut to one item over the limit before it is
 * checked, because zod would otherwise check and report on every item of a huge list.
 */
export function boundedList<Item>(
  item: z.ZodType<Item>,
  maxLength: number,
  minLength = 1,
): z.ZodType<Item[]> {
  return z.preprocess(
    (value) => (Array.isArray(value) ? (value.slice(0, maxLength + 1) as unknown[]) : value),
    z.array(item).min(minLength).max(maxLength),
  );
}
