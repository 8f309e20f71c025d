import { Controller, Get, Headers, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import * as z from 'zod';
import { Database, METRICS_TYPE, Metrics, RequestError } from '#platform';
import { Endpoint } from '../http/endpoint.js';

const healthSchema = z.object({ status: z.literal('ok') });
type Health = z.output<typeof healthSchema>;

@ApiTags('Service')
@Controller()
export class ServiceController {
  constructor(
    private readonly database: Database,
    private readonly metrics: Metrics,
  ) {}

  @Get('health')
  @Endpoint({
    summary: 'Readiness: check that the service can work',
    allow: 'public',
    reply: healthSchema,
  })
  async health(): Promise<Health> {
    const reason = await this.database.readiness.whyNotReady();
    if (reason) throw new RequestError('unavailable', 'unavailable', reason);
    return { status: 'ok' };
  }

  @Get('health/live')
  @Endpoint({
    summary: 'Liveness: check that the process answers',
    allow: 'public',
    reply: healthSchema,
  })
  live(): Health {
    return { status: 'ok' };
  }

  @Get('metrics')
  @Endpoint({
    summary: 'Read Prometheus metrics',
    allow: 'public',
    description: 'Needs STEPMARK_METRICS_TOKEN or STEPMARK_ADMIN_TOKEN as the bearer token.',
  })
  report(
    @Headers('authorization') authorization: string | undefined,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<string> {
    if (!this.metrics.isAuthorised(authorization)) {
      throw new RequestError(
        'unauthenticated',
        'bad-token',
        'Set STEPMARK_METRICS_TOKEN, and send it as the bearer token.',
      );
    }
    reply.type(METRICS_TYPE);
    return this.metrics.report();
  }
}
