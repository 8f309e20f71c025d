import {
  type CallHandler,
  type ExecutionContext,
  Injectable,
  type NestInterceptor,
} from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { type Observable, concatMap } from 'rxjs';
import { assertOwnIfDemo, demoOf, noteDemoSample } from '#courses';
import { Database } from '#platform';

interface WithProblem {
  problem?: unknown;
}

/**
 * For a route outside any course that solves or marks the `problem` in its body. It keeps the demo's
 * visitors to the demo's own problems, and adds to those a problem that the route draws for them.
 */
@Injectable()
export class DemoProblemsInterceptor implements NestInterceptor {
  constructor(private readonly database: Database) {}

  async intercept(context: ExecutionContext, next: CallHandler): Promise<Observable<unknown>> {
    const { principal, body } = context
      .switchToHttp()
      .getRequest<FastifyRequest<{ Body?: WithProblem }>>();
    if (!principal || !(await demoOf(this.database, principal))) return next.handle();
    await assertOwnIfDemo(this.database, principal, [body ?? {}]);
    if (body?.problem) return next.handle();
    return next.handle().pipe(
      concatMap(async (reply: WithProblem) => {
        if (reply.problem) await noteDemoSample(this.database, reply.problem);
        return reply;
      }),
    );
  }
}
