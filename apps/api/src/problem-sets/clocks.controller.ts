import { Body, Controller, Get, Param, Post, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Caller, CourseMember } from '#accounts';
import {
  ClockService,
  type ExtraTime,
  GroupExtensionService,
  type TermsView,
  extensionSchema,
  extraTimeSchema,
  studentClockSchema,
  termsSchema,
} from '#courses';
import { pageSchema, singlePage } from '#platform';
import { INSTRUCTORS, STAFF, STUDENTS } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { sendLongList } from '../http/download.js';
import { Endpoint } from '../http/endpoint.js';

@ApiTags('Timed sets')
@Controller(`${API_PREFIX}/problem-sets/:setId`)
export class ClocksController {
  constructor(
    private readonly clocks: ClockService,
    private readonly groups: GroupExtensionService,
  ) {}

  @Post('start')
  @Endpoint({
    summary: 'Start your clock, unless it is started',
    allow: STUDENTS,
    reply: termsSchema,
  })
  start(@CurrentUser() student: CourseMember, @Param('setId') setId: string): Promise<TermsView> {
    return this.clocks.start(student, setId);
  }

  @Get('clock')
  @Endpoint({ summary: 'Read your terms, with the time left', allow: STUDENTS, reply: termsSchema })
  read(@CurrentUser() student: CourseMember, @Param('setId') setId: string): Promise<TermsView> {
    return this.clocks.read(student, setId);
  }

  @Get('clocks')
  @Endpoint({
    summary: "List every student's clock",
    allow: STAFF,
    reply: pageSchema(studentClockSchema),
  })
  async list(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
  ): Promise<StreamableFile> {
    return sendLongList(singlePage(await this.clocks.list(caller, setId)));
  }

  @Post('extra-time')
  @Endpoint({
    summary: 'Give students more minutes, before, during or after their time',
    allow: INSTRUCTORS,
    reply: pageSchema(extensionSchema),
  })
  async addTime(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
    @Body({ schema: extraTimeSchema }) given: ExtraTime,
  ): Promise<StreamableFile> {
    return sendLongList(singlePage(await this.groups.addTime(caller, setId, given)));
  }
}
