import { STATUS_CODES } from 'node:http';
import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import * as z from 'zod';
import { UnreadableAnswer, issueSchema } from '#engine';
import {
  RequestError,
  type RequestErrorKind,
  RateLimitError,
  isUnavailable,
  log,
  errorMessage,
} from '#platform';

export const PROBLEM_DETAILS_TYPE = 'application/problem+json';

export const problemDetailsSchema = z.object({
  title: z.string(),
  status: z.int(),
  code: z.string().describe('Stable, unlike the wording'),
  detail: z.string(),
  issues: z.array(issueSchema).readonly().optional().describe('Each fault, and where it is'),
});
type Details = Omit<z.output<typeof problemDetailsSchema>, 'title'>;

const STATUS_OF: Record<RequestErrorKind, number> = {
  malformed: 400,
  unauthenticated: 401,
  forbidden: 403,
  'not-found': 404,
  conflict: 409,
  'too-large': 413,
  unsupported: 415,
  invalid: 422,
  'too-often': 429,
  unavailable: 503,
};
const RETRY_AFTER_SECONDS = 5;

@Catch()
export class ProblemDetailsFilter implements ExceptionFilter {
  catch(error: unknown, host: ArgumentsHost): void {
    sendProblemDetails(host.switchToHttp().getResponse(), error);
  }
}

/**
 * Replies to any thrown error with RFC 9457 problem details. "Problem" here is not a homework
 * problem.
 */
export function sendProblemDetails(reply: FastifyReply, error: unknown): void {
  const details = detailsOf(error, reply);
  const { status } = details;
  if (status === 401) reply.header('WWW-Authenticate', 'Bearer');
  if (status === 503) reply.header('Retry-After', RETRY_AFTER_SECONDS);
  if (error instanceof RateLimitError) reply.header('Retry-After', error.retryAfterSeconds);
  reply
    .status(status)
    .type(PROBLEM_DETAILS_TYPE)
    .send(JSON.stringify({ title: STATUS_CODES[status], ...details }));
}

function detailsOf(error: unknown, { request }: FastifyReply): Details {
  if (error instanceof RequestError) {
    const { kind, code, message, issues } = error;
    return {
      status: STATUS_OF[kind],
      code,
      detail: message,
      issues: issues.length > 0 ? issues : undefined,
    };
  }
  if (error instanceof UnreadableAnswer) {
    return { status: 422, code: 'unreadable', detail: error.message, issues: error.issues };
  }
  // What is left was thrown by Fastify or Nest, or is unexpected.
  const status = error instanceof HttpException ? error.getStatus() : 500;
  if (status === 404)
    return { status, code: 'no-route', detail: 'There is no such route. See /docs.' };
  if (status < 500) return { status, code: 'malformed', detail: errorMessage(error) };

  const where = { requestId: request.id, method: request.method, route: request.routeOptions.url };
  if (isUnavailable(error)) {
    log.warn(where, errorMessage(error));
    return { status: 503, code: 'unavailable', detail: 'The database is away. Try again shortly.' };
  }
  log.error(
    { ...where, stack: error instanceof Error ? error.stack : undefined },
    errorMessage(error),
  );
  return {
    status: 500,
    code: 'internal',
    detail: `Stepmark failed. The cause is in its log, under ${request.id}.`,
  };
}
