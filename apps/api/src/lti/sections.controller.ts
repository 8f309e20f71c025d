import { Body, Controller, Delete, Get, Param, Post, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import * as z from 'zod';
import type { Caller } from '#accounts';
import {
  type LmsCode,
  type LmsSection,
  type Lookalike,
  LookalikeService,
  SectionService,
  columnChoiceSchema,
  lmsCodeSchema,
  lookalikeSchema,
  sectionSchema,
} from '#lms';
import { type Page, pageSchema, singlePage } from '#platform';
import { INSTRUCTORS } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { Endpoint } from '../http/endpoint.js';

const decisionSchema = z.strictObject({
  same: z.boolean().describe('Whether the two are one person'),
});

@ApiTags('LTI')
@Controller(`${API_PREFIX}/courses/:courseId/lms`)
export class SectionsController {
  constructor(
    private readonly sections: SectionService,
    private readonly lookalikes: LookalikeService,
  ) {}

  @Post('link-codes')
  @Endpoint({
    summary: 'Make the code that links an LMS course to this one, in place of any earlier',
    allow: INSTRUCTORS,
    notInDemo: true,
    status: 201,
    reply: lmsCodeSchema,
  })
  issueCode(@CurrentUser() caller: Caller, @Param('courseId') courseId: string): Promise<LmsCode> {
    return this.sections.issueLinkCode(caller, courseId);
  }

  @Get('sections')
  @Endpoint({
    summary: 'List the linked LMS courses, with their assignments',
    allow: INSTRUCTORS,
    reply: pageSchema(sectionSchema),
  })
  async list(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
  ): Promise<Page<LmsSection>> {
    return singlePage(await this.sections.list(caller, courseId));
  }

  @Delete('sections/:sectionId')
  @Endpoint({
    summary: 'Unlink an LMS course',
    inArchive: true,
    allow: INSTRUCTORS,
    notInDemo: true,
    status: 204,
  })
  unlink(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Param('sectionId') id: string,
  ): Promise<void> {
    return this.sections.unlink(caller, courseId, id);
  }

  @Post('sections/:sectionId/sync')
  @Endpoint({
    summary: "Read an LMS course's roster now",
    allow: INSTRUCTORS,
    notInDemo: true,
    status: 202,
  })
  sync(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Param('sectionId') id: string,
  ): Promise<void> {
    return this.sections.requestSync(caller, courseId, id);
  }

  @Post('sections/:sectionId/check')
  @Endpoint({
    summary: "Read an LMS course's grade columns now",
    allow: INSTRUCTORS,
    notInDemo: true,
    status: 202,
  })
  check(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Param('sectionId') id: string,
  ): Promise<void> {
    return this.sections.requestCheck(caller, courseId, id);
  }

  @Put('sections/:sectionId/columns/:setId')
  @Endpoint({
    summary: 'Say whether a problem set without a grade column in an LMS course is to get one',
    allow: INSTRUCTORS,
    notInDemo: true,
    status: 202,
  })
  chooseColumn(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Param('sectionId') id: string,
    @Param('setId') setId: string,
    @Body({ schema: columnChoiceSchema }) { wanted }: z.output<typeof columnChoiceSchema>,
  ): Promise<void> {
    return this.sections.chooseColumn(caller, courseId, id, setId, wanted);
  }

  @Post('sections/:sectionId/new-term')
  @Endpoint({
    summary: 'Unlink an LMS course, so that its next launch sets it up for a new term',
    inArchive: true,
    allow: INSTRUCTORS,
    notInDemo: true,
    status: 204,
  })
  endTerm(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Param('sectionId') id: string,
  ): Promise<void> {
    return this.sections.endTerm(caller, courseId, id);
  }

  @Get('lookalikes')
  @Endpoint({
    summary: 'List the LMS users who may be on the roster already',
    allow: INSTRUCTORS,
    reply: pageSchema(lookalikeSchema),
  })
  async listLookalikes(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
  ): Promise<Page<Lookalike>> {
    return singlePage(await this.lookalikes.list(caller, courseId));
  }

  @Put('lookalikes/:lookalikeId')
  @Endpoint({
    summary: 'Say whether an LMS user is the member they resemble',
    allow: INSTRUCTORS,
    notInDemo: true,
    status: 204,
  })
  settle(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Param('lookalikeId') id: string,
    @Body({ schema: decisionSchema }) { same }: z.output<typeof decisionSchema>,
  ): Promise<void> {
    return this.lookalikes.settle(caller, courseId, id, same);
  }
}
