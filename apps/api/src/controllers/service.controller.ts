import { Controller, Get } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import * as z from 'zod';
import { Database, Refusal } from '#platform';
import { Endpoint } from '../http/endpoint.js';

const healthSchema = z.object({ status: z.literal('ok') });

@ApiTags('Service')
@Controller()
export class ServiceController {
  constructor(private readonly database: Database) {}

  @Get('health')
  @Endpoint({ summary: 'Check that the service can work', allow: 'public', reply: healthSchema })
  async health(): Promise<z.output<typeof healthSchema>> {
    if (await this.database.isReachable()) return { status: 'ok' };
    throw new Refusal('unavailable', 'unavailable', 'The database cannot be reached.');
  }
}
