import {
  type CallHandler,
  type ExecutionContext,
  Injectable,
  type NestInterceptor,
} from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { type Observable, concatMap } from 'rxjs';
import * as z from 'zod';
import { assertOwnIfDemo, demoOf, noteDemoSample } from '#courses';
import { Database } from '#platform';
import { parseBody } from '../http/validation.pipe.js';

const withProblemSchema = z.object({ problem: z.unknown().optional() });
type WithProblem = z.output<typeof withProblemSchema>;

/**
 * For a route outside any course that solves or marks the `problem` in its body. It keeps the demo's
 * visitors to the demo's own problems, and adds to those a problem that the route draws for them.
 */
@Injectable()
export class DemoProblemsInterceptor implements NestInterceptor {
  constructor(private readonly database: Database) {}

  async intercept(context: ExecutionContext, next: CallHandler): Promise<Observable<unknown>> {
    const { principal, body } = context.switchToHttp().getRequest<FastifyRequest>();
    if (!principal || !(await demoOf(this.database, principal))) return next.handle();
    // Pipes run after interceptors, so the body is still bytes here.
    const given = parseBody(withProblemSchema, body);
    await assertOwnIfDemo(this.database, principal, [given]);
    if (given.problem) return next.handle();
    return next.handle().pipe(
      concatMap(async (reply: WithProblem) => {
        if (reply.problem) await noteDemoSample(this.database, reply.problem);
        return reply;
      }),
    );
  }
}
