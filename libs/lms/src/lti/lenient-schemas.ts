import * as z from 'zod';

// Forgiving schemas for what an LMS sends. LMSs leave claims out, send null or "" in their place,
// and write some ids as numbers.

const UNSTORABLE = /[\p{Control}\p{Surrogate}]/u;

export const idSchema = z
  .union([z.string().min(1).max(255), z.int().transform(String)])
  .refine((id) => !UNSTORABLE.test(id));

export const webUrlSchema = z
  .url({ protocol: /^https?$/, error: 'This must be a URL that starts with https://.' })
  .max(2000)
  .refine((url) => !UNSTORABLE.test(url));

/** Makes a schema optional, and treats a value that does not match it as absent. */
export function ifValid<Value>(schema: z.ZodType<Value>): z.ZodType<Value | undefined> {
  return schema.optional().catch(undefined);
}

/** Turns an LMS's text into one short line that is safe to store and show. */
export function oneLine(text: string, maxLength = 200): string {
  const line = text.replace(/[\s\p{Control}]+/gu, ' ').trim();
  return line.slice(0, maxLength).replace(/\p{Surrogate}/gu, '');
}

/**
 * Optional text. An LMS that does not know a variable sends its name back unchanged, such as
 * `$Canvas.user.id`, and that counts as absent too.
 */
export const textIfValid = ifValid(
  z
    .union([z.string(), z.number()])
    .transform((text) => oneLine(String(text)))
    .refine((text) => text !== '' && !/^\$[A-Za-z]+\./.test(text)),
);

export function parseJsonBody(body: Buffer): unknown {
  try {
    return JSON.parse(body.toString().trim());
  } catch {
    return undefined;
  }
}
