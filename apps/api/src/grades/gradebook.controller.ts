import { Controller, Get, Param, Query, Res, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import type { Caller } from '#accounts';
import {
  type GradebookQuery,
  GradebookService,
  type SetWork,
  WorkService,
  gradebookQuerySchema,
  gradebookSchema,
  setWorkSchema,
} from '#grading';
import { type Page, pageSchema, singlePage } from '#platform';
import { EVERY_ROLE, STAFF } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { CSV_TYPE, XLSX_TYPE, download, sendJson } from '../http/download.js';
import { Endpoint } from '../http/endpoint.js';

@ApiTags('Grades')
@Controller(`${API_PREFIX}/courses/:courseId`)
export class GradebookController {
  constructor(
    private readonly gradebook: GradebookService,
    private readonly work: WorkService,
  ) {}

  @Get('gradebook')
  @Endpoint({
    summary: "Read every student's scores, as JSON or as a file",
    line: 'large',
    allow: STAFF,
    reply: gradebookSchema,
  })
  async read(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Query({ schema: gradebookQuerySchema }) query: GradebookQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<StreamableFile> {
    const gradebook = await this.gradebook.read(caller, courseId, query);
    if ('json' in gradebook) return sendJson(gradebook.json);
    const { content, title, leftOut } = gradebook;
    if (leftOut !== undefined) reply.header('Stepmark-Students-Left-Out', leftOut);
    return download(content, {
      title,
      ...(query.format === 'xlsx'
        ? { extension: 'xlsx', type: XLSX_TYPE }
        : { extension: 'csv', type: CSV_TYPE }),
    });
  }

  @Get('members/:memberId/work')
  @Endpoint({
    summary: "List one student's sets, with their terms, attempts and scores",
    allow: EVERY_ROLE,
    reply: pageSchema(setWorkSchema),
  })
  async listWork(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Param('memberId') memberId: string,
  ): Promise<Page<SetWork>> {
    return singlePage(await this.work.list(caller, courseId, memberId));
  }
}
