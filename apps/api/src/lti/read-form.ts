import type { FastifyRequest } from 'fastify';
import type * as z from 'zod';
import { RequestError } from '#platform';

/** An LMS's signed launch, or our ticket that holds one, is longer than other strangers' bodies. */
export const FORM_LIMIT = 64 * 1024;

/** Returns the form fields of a POST, or the query parameters of any other request. */
export function formFields({ method, body, url }: FastifyRequest): URLSearchParams {
  if (method === 'POST') return new URLSearchParams(Buffer.isBuffer(body) ? body.toString() : '');
  return new URL(url, 'http://localhost').searchParams;
}

export function readForm<Form>(schema: z.ZodType<Form>, request: FastifyRequest): Form {
  const { data, error } = schema.safeParse(Object.fromEntries(formFields(request)));
  if (!error) return data;
  const names = [...new Set(error.issues.map(({ path }) => String(path[0])))].join(', ');
  throw new RequestError(
    'malformed',
    'bad-form',
    `This request is missing, or has no valid: ${names}.`,
  );
}
