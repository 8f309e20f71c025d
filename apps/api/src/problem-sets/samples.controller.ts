import { Body, Controller, Get, Param, Post, Query, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Caller, Principal } from '#accounts';
import {
  type SampleQuery,
  type SampleRequest,
  SampleService,
  sampleQuerySchema,
  sampleRequestSchema,
  drawnSampleSchema,
  sampleSchema,
} from '#courses';
import { ReadingService, type Trial, trialResultSchema, trialSchema } from '#grading';
import { pageSchema } from '#platform';
import { ANY_STAFF, STAFF } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { sendJson, sendJsonPage } from '../http/download.js';
import { Endpoint } from '../http/endpoint.js';

@ApiTags('Problem sets')
@Controller(API_PREFIX)
export class SamplesController {
  constructor(
    private readonly samples: SampleService,
    private readonly readings: ReadingService,
  ) {}

  @Get('problem-sets/:setId/preview')
  @Endpoint({
    summary: 'Preview sample variants, with solutions',
    line: 'reports',
    allow: STAFF,
    reply: pageSchema(sampleSchema),
  })
  async preview(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
    @Query({ schema: sampleQuerySchema }) query: SampleQuery,
  ): Promise<StreamableFile> {
    return sendJsonPage(await this.samples.ofSet(caller, setId, query));
  }

  @Post('samples')
  @Endpoint({
    summary: 'Draw a sample from options, without a set',
    line: 'large',
    allow: ANY_STAFF,
    reply: drawnSampleSchema,
  })
  async draw(
    @CurrentUser() principal: Principal,
    @Body({ schema: sampleRequestSchema }) request: SampleRequest,
  ): Promise<StreamableFile> {
    return sendJson(await this.samples.ofSource(principal, request));
  }

  @Post('trials')
  @Endpoint({
    summary: 'Mark an answer to any problem, and store nothing',
    line: 'large',
    allow: ANY_STAFF,
    reply: trialResultSchema,
  })
  async mark(
    @CurrentUser() principal: Principal,
    @Body({ schema: trialSchema }) trial: Trial,
  ): Promise<StreamableFile> {
    return sendJson(await this.readings.ofTrial(principal, trial));
  }
}
