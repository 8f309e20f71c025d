import type { ArgumentMetadata, PipeTransform } from '@nestjs/common';
import * as z from 'zod';
import { InputError, MAX_ISSUES, plainMessages } from '#engine';
import { decodeText, parseJson } from '#intake';
import { type InputIssue, RequestError, describeIssues, invalid } from '#platform';

/** Messages are cut to this length, because one may quote the input, which can be very long. */
const MAX_MESSAGE_LENGTH = 300;

/** Checks a body or query against the schema that also documents it. */
export class ValidationPipe implements PipeTransform {
  transform(value: unknown, { type, schema }: ArgumentMetadata): unknown {
    if (!(schema instanceof z.ZodType)) return value;
    if (type === 'body') return parseBody(schema, value);
    return validate(
      schema,
      value,
      (issues) => new RequestError('malformed', 'bad-query', describeIssues(issues), issues),
    );
  }
}

/** Reads a body's bytes as JSON that fits the schema. */
export function parseBody<Value>(schema: z.ZodType<Value>, body: unknown): Value {
  return validate(schema, jsonOf(body), invalid);
}

function validate<Value>(
  schema: z.ZodType<Value>,
  value: unknown,
  toError: (issues: InputIssue[]) => RequestError,
): Value {
  const { data, error } = schema.safeParse(value, { error: plainMessages });
  if (!error) return data;
  throw toError(
    error.issues.slice(0, MAX_ISSUES).map(({ path, message }) => ({
      path: path.join('.') || undefined,
      code: 'invalid',
      message: message.slice(0, MAX_MESSAGE_LENGTH),
    })),
  );
}

function jsonOf(body: unknown): unknown {
  if (!(body instanceof Uint8Array) || body.length === 0) {
    throw new RequestError('malformed', 'bad-json', 'This route needs a JSON body.');
  }
  try {
    return parseJson(decodeText(body));
  } catch (error) {
    if (error instanceof InputError) throw new RequestError('malformed', 'bad-json', error.message);
    throw error;
  }
}
