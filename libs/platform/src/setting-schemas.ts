import * as z from 'zod';

// A variable set to nothing, as Compose files and .env templates leave it, counts as unset.
export function optional<Value>(schema: z.ZodType<Value>): z.ZodType<Value | undefined> {
  return z.preprocess((value) => (value === '' ? undefined : value), schema.optional());
}

export function url(protocol: RegExp, example: string): z.ZodURL {
  return z.url({ protocol, abort: true, error: `must be a URL such as ${example}` });
}
