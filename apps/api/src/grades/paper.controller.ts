import { Controller, Delete, Param, Put, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import type { Caller } from '#accounts';
import { type ProblemSetView, ReleaseService, problemSetSchema } from '#courses';
import { EntryService, type Submission, submissionSchema } from '#grading';
import { INSTRUCTORS, STAFF } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { Endpoint } from '../http/endpoint.js';
import { ANSWER_BODY_LIMIT, fileBody, uploadedAnswer } from '../http/uploads.js';

@ApiTags('Grades')
@Controller(API_PREFIX)
export class PaperController {
  constructor(
    private readonly entries: EntryService,
    private readonly releases: ReleaseService,
  ) {}

  @Put('variants/:variantId/entry')
  @Endpoint({
    summary: "Enter a student's answer for them, or correct the one that staff entered",
    line: 'large',
    allow: STAFF,
    bodyLimit: ANSWER_BODY_LIMIT,
    takesAnswer: true,
    requestBody: fileBody('An answer, in any form that can be handed in'),
    reply: submissionSchema,
  })
  async enter(
    @CurrentUser() caller: Caller,
    @Param('variantId') variantId: string,
    @Req() request: FastifyRequest,
  ): Promise<Submission> {
    return this.entries.enter(caller, variantId, await uploadedAnswer(request));
  }

  @Delete('variants/:variantId/entry')
  @Endpoint({ summary: 'Remove the answer that staff entered', allow: STAFF, status: 204 })
  remove(@CurrentUser() caller: Caller, @Param('variantId') variantId: string): Promise<void> {
    return this.entries.remove(caller, variantId);
  }

  @Put('problem-sets/:setId/release')
  @Endpoint({
    summary: 'Show the students of a paper-only set their marked work and points',
    allow: INSTRUCTORS,
    reply: problemSetSchema,
  })
  release(@CurrentUser() caller: Caller, @Param('setId') setId: string): Promise<ProblemSetView> {
    return this.releases.set(caller, setId, true);
  }

  @Delete('problem-sets/:setId/release')
  @Endpoint({
    summary: 'Hide a paper-only set from its students again',
    allow: INSTRUCTORS,
    reply: problemSetSchema,
  })
  hide(@CurrentUser() caller: Caller, @Param('setId') setId: string): Promise<ProblemSetView> {
    return this.releases.set(caller, setId, false);
  }
}
