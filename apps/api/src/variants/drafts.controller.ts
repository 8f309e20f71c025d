import {
  Body,
  Controller,
  Delete,
  Get,
  Param,
  Post,
  Put,
  Query,
  Req,
  type StreamableFile,
} from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import type { Caller } from '#accounts';
import {
  type Draft,
  type DraftAnswer,
  DraftService,
  draftAnswerSchema,
  draftSchema,
} from '#courses';
import { ReadingService, readingQuerySchema, readingSchema } from '#grading';
import { EVERY_ROLE, STUDENTS } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { sendJson } from '../http/download.js';
import { Endpoint } from '../http/endpoint.js';
import { ANSWER_BODY_LIMIT, fileBody, uploadedAnswer } from '../http/uploads.js';

@ApiTags('Drafts')
@Controller(`${API_PREFIX}/variants/:variantId`)
export class DraftsController {
  constructor(
    private readonly drafts: DraftService,
    private readonly readings: ReadingService,
  ) {}

  @Get('draft')
  @Endpoint({ summary: 'Read the draft', line: 'large', allow: EVERY_ROLE, reply: draftSchema })
  get(@CurrentUser() caller: Caller, @Param('variantId') variantId: string): Promise<Draft> {
    return this.drafts.get(caller, variantId);
  }

  @Put('draft')
  @Endpoint({
    summary: 'Save a draft, which costs no attempt',
    allow: STUDENTS,
    reply: draftSchema,
  })
  save(
    @CurrentUser() caller: Caller,
    @Param('variantId') variantId: string,
    @Body({ schema: draftAnswerSchema }) answer: DraftAnswer,
    @Req() { receivedAt }: FastifyRequest,
  ): Promise<Draft> {
    return this.drafts.save(caller, variantId, answer, receivedAt);
  }

  @Delete('draft')
  @Endpoint({ summary: 'Discard the draft', allow: STUDENTS, status: 204 })
  discard(@CurrentUser() caller: Caller, @Param('variantId') variantId: string): Promise<void> {
    return this.drafts.discard(caller, variantId);
  }

  @Post('reading')
  @Endpoint({
    summary: 'See how an answer would be read, without handing it in',
    line: 'large',
    inArchive: true,
    allow: EVERY_ROLE,
    bodyLimit: ANSWER_BODY_LIMIT,
    takesAnswer: true,
    requestBody: fileBody('An answer, in any form that can be handed in'),
    reply: readingSchema,
  })
  async read(
    @CurrentUser() caller: Caller,
    @Param('variantId') variantId: string,
    @Query({ schema: readingQuerySchema }) { columns }: { columns?: string },
    @Req() request: FastifyRequest,
  ): Promise<StreamableFile> {
    const file = await uploadedAnswer(request);
    return sendJson(await this.readings.ofAnswer(caller, variantId, file, columns?.split(',')));
  }
}
