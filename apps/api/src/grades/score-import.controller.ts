import { Controller, Get, Param, Post, Query, Req, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import type { Caller } from '#accounts';
import {
  type ScoreImportQuery,
  ScoreImportService,
  type TemplateQuery,
  scoreImportQuerySchema,
  scoreImportSchema,
  templateQuerySchema,
} from '#grading';
import { MAX_ROSTER_BYTES } from '#intake';
import { STAFF } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { CSV_TYPE, XLSX_TYPE, download, sendJson } from '../http/download.js';
import { Endpoint } from '../http/endpoint.js';
import { FORM_BYTES } from '../http/raw-requests.js';
import { fileBody, uploadedBytes } from '../http/uploads.js';

@ApiTags('Grades')
@Controller(`${API_PREFIX}/problem-sets/:setId/scores`)
export class ScoreImportController {
  constructor(private readonly imports: ScoreImportService) {}

  @Get('template')
  @Endpoint({
    summary: 'Download a table of the students, with a blank column for each problem',
    line: 'reports',
    allow: STAFF,
  })
  async template(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
    @Query({ schema: templateQuerySchema }) query: TemplateQuery,
  ): Promise<StreamableFile> {
    const { title, content } = await this.imports.template(caller, setId, query);
    const type = query.format === 'xlsx' ? XLSX_TYPE : CSV_TYPE;
    return download(content, { title: `${title} scores`, extension: query.format, type });
  }

  @Post()
  @Endpoint({
    summary: "Import students' points from a spreadsheet",
    line: 'reports',
    allow: STAFF,
    bodyLimit: MAX_ROSTER_BYTES + FORM_BYTES,
    requestBody: fileBody('The table as CSV, TSV, xlsx or ods. The bytes decide which.'),
    reply: scoreImportSchema,
  })
  async import(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
    @Query({ schema: scoreImportQuerySchema }) query: ScoreImportQuery,
    @Req() request: FastifyRequest,
  ): Promise<StreamableFile> {
    return sendJson(await this.imports.import(caller, setId, await uploadedBytes(request), query));
  }
}
