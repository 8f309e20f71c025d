import { Body, Controller, Delete, Get, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import * as z from 'zod';
import type { Caller, Principal } from '#accounts';
import {
  type Demo,
  type DemoEntry,
  DemoService,
  type MarkedExample,
  demoEntrySchema,
  demoSchema,
  markExample,
  markedExampleSchema,
} from '#demo';
import { ADMINISTRATOR } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { Endpoint } from '../http/endpoint.js';

const visitSchema = z
  .object({
    token: z
      .string()
      .describe("A session's bearer token. No cookie is set, so a real sign-in stays"),
    courseId: z.uuid(),
    setId: z.uuid().nullable().describe('The set that a student can answer'),
  })
  .meta({ id: 'DemoVisit' });

@ApiTags('Demo')
@Controller(`${API_PREFIX}/demo`)
export class DemoController {
  private example?: MarkedExample;

  constructor(private readonly demo: DemoService) {}

  @Get()
  @Endpoint({ summary: 'Say whether there is a demo to enter', allow: 'public', reply: demoSchema })
  describe(@CurrentUser() principal: Principal | undefined): Promise<Demo> {
    return this.demo.describe(principal);
  }

  @Get('example')
  @Endpoint({
    summary: 'Show an example of a marked table',
    allow: 'public',
    reply: markedExampleSchema,
  })
  showExample(): MarkedExample {
    return (this.example ??= markExample());
  }

  @Post('sessions')
  @Endpoint({
    summary: 'Enter the demo course, creating it if need be',
    allow: 'public',
    status: 201,
    reply: visitSchema,
  })
  async enter(
    @CurrentUser() principal: Principal | undefined,
    @Body({ schema: demoEntrySchema }) entry: DemoEntry,
  ): Promise<z.output<typeof visitSchema>> {
    const { token, courseId, setId } = await this.demo.enter(principal, entry);
    return { token, courseId, setId };
  }

  @Delete()
  @Endpoint({ summary: 'Remove the demo course', allow: ADMINISTRATOR, status: 204 })
  remove(@CurrentUser() caller: Caller): Promise<void> {
    return this.demo.remove(caller);
  }
}
