import * as z from 'zod';

/** One line of a person's text. Postgres can store neither a NUL nor half a surrogate pair. */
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

/** A person's text of any number of lines. */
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

/** Takes `"0.5"` as well as `0.5`. Our JSON reader itself turns long literals into strings. */
export function numeric<Schema extends z.ZodType>(schema: Schema): z.ZodType<z.output<Schema>> {
  return z.preprocess(
    (value) => (typeof value === 'string' && value.trim() !== '' ? Number(value) : value),
    schema,
  );
}

/** A list whose surplus is refused unread: zod would report on every item first. */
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
