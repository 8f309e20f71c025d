import { Body, Controller, Get, Param, Post, Query, UseInterceptors } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Caller } from '#accounts';
import {
  type DrawnSample,
  type SampleQuery,
  type SampleRequest,
  SampleService,
  type Sample,
  sampleQuerySchema,
  sampleRequestSchema,
  drawnSampleSchema,
  sampleSchema,
} from '#courses';
import {
  ReadingService,
  type Trial,
  type TrialResult,
  trialResultSchema,
  trialSchema,
} from '#grading';
import { type Page, pageSchema, singlePage } from '#platform';
import { ANY_STAFF, STAFF } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { DemoProblemsInterceptor } from '../demo/demo-problems.interceptor.js';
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
    allow: STAFF,
    reply: pageSchema(sampleSchema),
  })
  async preview(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
    @Query({ schema: sampleQuerySchema }) { count }: SampleQuery,
  ): Promise<Page<Sample>> {
    return singlePage(await this.samples.ofSet(caller, setId, count));
  }

  @Post('samples')
  @UseInterceptors(DemoProblemsInterceptor)
  @Endpoint({
    summary: 'Draw a sample from options, without a set',
    allow: ANY_STAFF,
    reply: drawnSampleSchema,
  })
  draw(@Body({ schema: sampleRequestSchema }) request: SampleRequest): DrawnSample {
    return this.samples.ofSource(request);
  }

  @Post('trials')
  @UseInterceptors(DemoProblemsInterceptor)
  @Endpoint({
    summary: 'Mark an answer to any problem, and store nothing',
    allow: ANY_STAFF,
    reply: trialResultSchema,
  })
  mark(@Body({ schema: trialSchema }) trial: Trial): Promise<TrialResult> {
    return this.readings.ofTrial(trial);
  }
}
