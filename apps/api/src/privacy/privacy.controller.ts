import { Body, Controller, Get, Param, Post, StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Caller } from '#accounts';
import {
  type Erasure,
  type ErasureRequest,
  ErasureService,
  MemberExportService,
  erasureRequestSchema,
  erasureSchema,
  memberExportSchema,
} from '#grading';
import { INSTRUCTORS, STUDENTS } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { download } from '../http/download.js';
import { Endpoint } from '../http/endpoint.js';

@ApiTags('Members')
@Controller(API_PREFIX)
export class PrivacyController {
  constructor(
    private readonly exports: MemberExportService,
    private readonly erasures: ErasureService,
  ) {}

  @Get('courses/:courseId/members/:memberId/export')
  @Endpoint({
    summary: 'Export all that is held about a member; a student, about themselves',
    line: 'reports',
    allow: [...INSTRUCTORS, ...STUDENTS],
    reply: memberExportSchema,
  })
  async export(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Param('memberId') memberId: string,
  ): Promise<StreamableFile> {
    const { name, json } = await this.exports.open(caller, courseId, memberId);
    const file = { title: `${name} data`, extension: 'json', type: 'application/json' };
    const { type, disposition } = download('', file).options;
    return new StreamableFile(json, { type, disposition });
  }

  @Post('courses/:courseId/members/:memberId/erase')
  @Endpoint({
    summary: 'Erase a student and their work, for good',
    inArchive: true,
    allow: INSTRUCTORS,
    notInDemo: true,
    reply: erasureSchema,
  })
  erase(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Param('memberId') memberId: string,
    @Body({ schema: erasureRequestSchema }) request: ErasureRequest,
  ): Promise<Erasure> {
    return this.erasures.erase(caller, courseId, memberId, request);
  }
}
