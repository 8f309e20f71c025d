import { Controller, Get, Param, ParseIntPipe, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Caller } from '#accounts';
import {
  type Insights,
  type InsightsQuery,
  InsightsService,
  type MistakeQuery,
  type SharingReport,
  SharingService,
  type StudentWithMistake,
  insightsQuerySchema,
  insightsSchema,
  mistakeQuerySchema,
  sharingReportSchema,
  studentWithMistakeSchema,
} from '#grading';
import { type Page, pageSchema, singlePage } from '#platform';
import { STAFF } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { Endpoint } from '../http/endpoint.js';

@ApiTags('Grades')
@Controller(`${API_PREFIX}/problem-sets/:setId`)
export class ReportsController {
  constructor(
    private readonly insights: InsightsService,
    private readonly sharing: SharingService,
  ) {}

  @Get('insights')
  @Endpoint({
    summary: 'See how the class did on each problem, and what it got wrong',
    line: 'reports',
    allow: STAFF,
    reply: insightsSchema,
  })
  readInsights(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
    @Query({ schema: insightsQuerySchema }) { attempt }: InsightsQuery,
  ): Promise<Insights> {
    return this.insights.read(caller, setId, attempt);
  }

  @Get('insights/problems/:position/students')
  @Endpoint({
    summary: 'List the students who lost marks on a problem, or who made one mistake',
    line: 'reports',
    allow: STAFF,
    reply: pageSchema(studentWithMistakeSchema),
  })
  async listStudents(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
    @Param('position', ParseIntPipe) position: number,
    @Query({ schema: mistakeQuerySchema }) query: MistakeQuery,
  ): Promise<Page<StudentWithMistake>> {
    return singlePage(await this.insights.listStudents(caller, setId, position, query));
  }

  @Get('sharing-flags')
  @Endpoint({
    summary: "List answers that fit a classmate's variant and not the student's own",
    line: 'reports',
    allow: STAFF,
    reply: sharingReportSchema,
  })
  readSharingFlags(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
  ): Promise<SharingReport> {
    return this.sharing.read(caller, setId);
  }
}
