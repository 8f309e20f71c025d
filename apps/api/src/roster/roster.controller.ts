import { Controller, Param, Post, Query, Req, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import type { Caller } from '#accounts';
import { type RosterQuery, RosterService, rosterQuerySchema, rosterReportSchema } from '#courses';
import { MAX_ROSTER_BYTES } from '#intake';
import { INSTRUCTORS } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { sendJson } from '../http/download.js';
import { Endpoint } from '../http/endpoint.js';
import { fileBody, uploadedBytes } from '../http/uploads.js';

@ApiTags('Members')
@Controller(API_PREFIX)
export class RosterController {
  constructor(private readonly rosters: RosterService) {}

  @Post('courses/:courseId/roster')
  @Endpoint({
    summary: 'Import a list of students',
    line: 'reports',
    allow: INSTRUCTORS,
    notInDemo: true,
    // The extra bytes leave room for the headers and boundaries of a multipart upload.
    bodyLimit: MAX_ROSTER_BYTES + 65_536,
    requestBody: fileBody(
      'The list as CSV, TSV, xlsx, ods or pasted text. The bytes decide which.',
    ),
    reply: rosterReportSchema,
  })
  async import(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Query({ schema: rosterQuerySchema }) query: RosterQuery,
    @Req() request: FastifyRequest,
  ): Promise<StreamableFile> {
    const bytes = await uploadedBytes(request);
    return sendJson(await this.rosters.import(caller, courseId, bytes, query));
  }
}
