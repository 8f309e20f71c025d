import { type ArgumentMetadata, Injectable, type PipeTransform } from '@nestjs/common';
import * as z from 'zod';
import { MAX_ISSUES, plainMessages } from '#engine';
import { type InputIssue, RequestError, ThreadPool, describeIssues, invalid } from '#platform';
import { jsonOf, paced } from './json-bodies.js';

/** Messages are cut to this length, because one may quote the input, which can be very long. */
const MAX_MESSAGE_LENGTH = 300;

/** Checks a body or query against the schema that also documents it. */
@Injectable()
export class ValidationPipe implements PipeTransform {
  constructor(private readonly threads: ThreadPool) {}

  transform(value: unknown, { type, schema }: ArgumentMetadata): unknown {
    if (!(schema instanceof z.ZodType)) return value;
    if (type === 'body') return parseBody(this.threads, schema, value);
    return validate(
      schema,
      value,
      (issues) => new RequestError('malformed', 'bad-query', describeIssues(issues), issues),
    );
  }
}

/** Reads a body's bytes as JSON that fits the schema. */
export async function parseBody<Value>(
  threads: ThreadPool,
  schema: z.ZodType<Value>,
  body: unknown,
): Promise<Value> {
  const json = await jsonOf(threads, body);
  return paced(body, () => validate(schema, json, invalid));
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
