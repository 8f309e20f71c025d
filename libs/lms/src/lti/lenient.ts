import * as z from 'zod';

// Platforms leave claims out, send null or "" in their place, and write some ids as numbers.

const UNSTORABLE = /[\p{Control}\p{Surrogate}]/u;

export const idSchema = z
  .union([z.string().min(1).max(255), z.int().transform(String)])
  .refine((id) => !UNSTORABLE.test(id));

export const webUrlSchema = z
  .url({ protocol: /^https?$/, error: 'This must be a URL that starts with https://.' })
  .max(2000)
  .refine((url) => !UNSTORABLE.test(url));

/** What does not fit counts as absent. */
export function maybe<Value>(schema: z.ZodType<Value>): z.ZodType<Value | undefined> {
  return schema.optional().catch(undefined);
}

/** Text that can be stored and shown. */
export function oneLine(text: string, maxLength = 200): string {
  const line = text.replace(/[\s\p{Control}]+/gu, ' ').trim();
  return line.slice(0, maxLength).replace(/\p{Surrogate}/gu, '');
}

/** A variable that the platform does not know comes back as it was sent, such as `$Canvas.user.id`. */
export const maybeText = maybe(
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
