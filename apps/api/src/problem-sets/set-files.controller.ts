import { Body, Controller, Get, Param, Post, Req, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import type { Caller } from '#accounts';
import {
  type CopyRequest,
  ProblemSetService,
  type ProblemSetView,
  SetFileService,
  copyRequestSchema,
  problemSetSchema,
  setFileSchema,
  writeSetFile,
} from '#courses';
import { ThreadPool } from '#platform';
import { INSTRUCTORS, STAFF } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { download } from '../http/download.js';
import { Endpoint } from '../http/endpoint.js';
import { fileBody, uploadedBytes } from '../http/uploads.js';
import { parseBody } from '../http/validation.pipe.js';

const SET_FILE_LIMIT = 4 * 1024 * 1024;

@ApiTags('Problem sets')
@Controller(API_PREFIX)
export class SetFilesController {
  constructor(
    private readonly files: SetFileService,
    private readonly sets: ProblemSetService,
    private readonly threads: ThreadPool,
  ) {}

  @Get('problem-sets/:setId/export')
  @Endpoint({
    summary: 'Download a set as a file',
    line: 'large',
    allow: STAFF,
    reply: setFileSchema,
  })
  async export(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
  ): Promise<StreamableFile> {
    const file = await this.files.export(caller, setId);
    return download(writeSetFile(file), {
      title: file.title,
      extension: 'stepmark.json',
      type: 'application/json',
    });
  }

  @Post('courses/:courseId/problem-sets/import')
  @Endpoint({
    summary: 'Create a draft from an exported file',
    allow: INSTRUCTORS,
    status: 201,
    bodyLimit: SET_FILE_LIMIT,
    requestBody: fileBody('A file from GET /problem-sets/{id}/export'),
    reply: problemSetSchema,
  })
  async import(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Req() request: FastifyRequest,
  ): Promise<ProblemSetView> {
    return this.sets.create(
      caller,
      courseId,
      await parseBody(this.threads, setFileSchema, await uploadedBytes(request)),
    );
  }

  @Post('problem-sets/:setId/copy')
  @Endpoint({
    summary: 'Copy a set, as a draft, to a course of yours',
    inArchive: true,
    allow: INSTRUCTORS,
    status: 201,
    reply: problemSetSchema,
  })
  copy(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
    @Body({ schema: copyRequestSchema }) request: CopyRequest,
  ): Promise<ProblemSetView> {
    return this.files.copy(caller, setId, request);
  }
}
