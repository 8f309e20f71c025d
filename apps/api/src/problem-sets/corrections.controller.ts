import {
  Body,
  Controller,
  Get,
  Param,
  ParseIntPipe,
  Post,
  Query,
  Req,
  type StreamableFile,
} from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import type { Caller } from '#accounts';
import {
  type AddedProblem,
  type AffectedQuery,
  CorrectionService,
  type CorrectionView,
  type NewCorrection,
  addedProblemSchema,
  affectedQuerySchema,
  affectedSchema,
  correctionSchema,
  newCorrectionSchema,
} from '#courses';
import { type Page, Settings, pageSchema } from '#platform';
import { INSTRUCTORS, STAFF } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { sendLongList } from '../http/download.js';
import { Endpoint } from '../http/endpoint.js';
import { mailBaseUrl } from '../sign-in/mail-base-url.js';

@ApiTags('Problem sets')
@Controller(`${API_PREFIX}/problem-sets/:setId`)
export class CorrectionsController {
  constructor(
    private readonly corrections: CorrectionService,
    private readonly settings: Settings,
  ) {}

  @Get('affected')
  @Endpoint({
    summary: 'See whom it would affect to correct or add a problem',
    allow: STAFF,
    line: 'large',
    reply: affectedSchema,
  })
  async affected(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
    @Query({ schema: affectedQuerySchema }) { position }: AffectedQuery,
  ): Promise<StreamableFile> {
    return sendLongList(await this.corrections.affected(caller, setId, position));
  }

  @Post('problems/:position/corrections')
  @Endpoint({
    summary: 'Correct or replace a problem of a published set',
    allow: INSTRUCTORS,
    status: 202,
    reply: correctionSchema,
  })
  correct(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
    @Param('position', ParseIntPipe) position: number,
    @Body({ schema: newCorrectionSchema }) correction: NewCorrection,
    @Req() request: FastifyRequest,
  ): Promise<CorrectionView> {
    const baseUrl = mailBaseUrl(request, this.settings);
    return this.corrections.correct(caller, setId, position, correction, baseUrl);
  }

  @Post('problems')
  @Endpoint({
    summary: 'Add a problem to a published set',
    allow: INSTRUCTORS,
    status: 202,
    reply: correctionSchema,
  })
  add(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
    @Body({ schema: addedProblemSchema }) problem: AddedProblem,
    @Req() request: FastifyRequest,
  ): Promise<CorrectionView> {
    return this.corrections.add(caller, setId, problem, mailBaseUrl(request, this.settings));
  }

  @Get('corrections')
  @Endpoint({
    summary: "List a set's corrected and added problems, with their progress",
    allow: STAFF,
    reply: pageSchema(correctionSchema),
  })
  async list(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
  ): Promise<Page<CorrectionView>> {
    return { items: await this.corrections.list(caller, setId), next: null };
  }

  @Post('corrections/:correctionId/retry')
  @Endpoint({
    summary: 'Go on with a correction that has failed',
    allow: INSTRUCTORS,
    status: 202,
    reply: correctionSchema,
  })
  retry(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
    @Param('correctionId') correctionId: string,
  ): Promise<CorrectionView> {
    return this.corrections.retry(caller, setId, correctionId);
  }
}
