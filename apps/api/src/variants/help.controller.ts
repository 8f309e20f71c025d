import { Body, Controller, Get, Param, Post, Query, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Caller, CourseMember } from '#accounts';
import type { Comparison } from '#engine';
import {
  type ComparisonRequest,
  ExampleService,
  type Help,
  type HelpRequest,
  HelpService,
  type HelpTaken,
  comparisonReplySchema,
  comparisonRequestSchema,
  exampleSchema,
  helpRequestSchema,
  helpSchema,
  helpTakenSchema,
} from '#grading';
import { type Page, type PageQuery, pageQuerySchema, pageSchema } from '#platform';
import { EVERY_ROLE, STUDENTS } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { sendJson } from '../http/download.js';
import { Endpoint } from '../http/endpoint.js';

@ApiTags('Help')
@Controller(`${API_PREFIX}/variants/:variantId`)
export class HelpController {
  constructor(
    private readonly help: HelpService,
    private readonly examples: ExampleService,
  ) {}

  @Post('help')
  @Endpoint({
    summary: 'Check a row or take a hint, if the set allows it',
    line: 'large',
    allow: STUDENTS,
    reply: helpSchema,
  })
  take(
    @CurrentUser() student: CourseMember,
    @Param('variantId') variantId: string,
    @Body({ schema: helpRequestSchema }) request: HelpRequest,
  ): Promise<Help> {
    return this.help.give(student, variantId, request);
  }

  @Get('help')
  @Endpoint({
    summary: 'List the help taken with a problem of a graded set, over all its variants',
    allow: EVERY_ROLE,
    reply: pageSchema(helpTakenSchema),
  })
  list(
    @CurrentUser() caller: Caller,
    @Param('variantId') variantId: string,
    @Query({ schema: pageQuerySchema }) query: PageQuery,
  ): Promise<Page<HelpTaken>> {
    return this.help.list(caller, variantId, query);
  }

  @Get('example')
  @Endpoint({
    summary: 'Read a worked example of the same kind, on other numbers',
    line: 'large',
    allow: EVERY_ROLE,
    reply: exampleSchema,
  })
  async example(
    @CurrentUser() caller: Caller,
    @Param('variantId') variantId: string,
  ): Promise<StreamableFile> {
    return sendJson(await this.examples.of(caller, variantId));
  }

  @Post('comparison')
  @Endpoint({
    summary: 'Find where an answer parts from the solution, if you may read the solution',
    line: 'large',
    inArchive: true,
    allow: EVERY_ROLE,
    reply: comparisonReplySchema,
  })
  compare(
    @CurrentUser() caller: Caller,
    @Param('variantId') variantId: string,
    @Body({ schema: comparisonRequestSchema }) { answer }: ComparisonRequest,
  ): Promise<Comparison> {
    return this.help.compare(caller, variantId, answer);
  }
}
