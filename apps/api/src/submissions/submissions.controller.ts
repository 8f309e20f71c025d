import { Controller, Get, Param, Post, Query, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Caller } from '#accounts';
import {
  type PastGrade,
  ReadingService,
  type Submission,
  type SubmissionQuery,
  SubmissionService,
  type UnscoredReport,
  UnscoredService,
  pastGradeSchema,
  readingSchema,
  submissionQuerySchema,
  submissionSchema,
  unscoredReportSchema,
} from '#grading';
import { type Page, type PageQuery, pageQuerySchema, pageSchema, singlePage } from '#platform';
import { EVERY_ROLE, STAFF } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { sendBytes, sendJson } from '../http/download.js';
import { Endpoint } from '../http/endpoint.js';

/** A download that takes longer than this no longer keeps other huge requests waiting. */
const SLOW_DOWNLOAD_MS = 10_000;

@ApiTags('Submissions')
@Controller(API_PREFIX)
export class SubmissionsController {
  constructor(
    private readonly submissions: SubmissionService,
    private readonly readings: ReadingService,
    private readonly unscored: UnscoredService,
  ) {}

  @Get('variants/:variantId/submissions')
  @Endpoint({
    summary: 'List the answers to a variant',
    line: 'large',
    allow: EVERY_ROLE,
    reply: pageSchema(submissionSchema),
  })
  listOfVariant(
    @CurrentUser() caller: Caller,
    @Param('variantId') variantId: string,
    @Query({ schema: pageQuerySchema }) query: PageQuery,
  ): Promise<Page<Submission>> {
    return this.submissions.listOfVariant(caller, variantId, query);
  }

  @Get('problem-sets/:setId/submissions')
  @Endpoint({
    summary: 'List all answers to a set',
    line: 'large',
    allow: STAFF,
    reply: pageSchema(submissionSchema),
  })
  listOfSet(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
    @Query({ schema: submissionQuerySchema }) query: SubmissionQuery,
  ): Promise<Page<Submission>> {
    return this.submissions.listOfSet(caller, setId, query);
  }

  @Post('problem-sets/:setId/grade-unscored')
  @Endpoint({
    summary: 'Try again to grade the unscored answers',
    line: 'reports',
    allow: STAFF,
    reply: unscoredReportSchema,
  })
  gradeUnscored(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
  ): Promise<UnscoredReport> {
    return this.unscored.gradeAgain(caller, setId);
  }

  @Get('submissions/:submissionId')
  @Endpoint({
    summary: 'Read a submission',
    line: 'large',
    allow: EVERY_ROLE,
    reply: submissionSchema,
  })
  get(
    @CurrentUser() caller: Caller,
    @Param('submissionId') submissionId: string,
  ): Promise<Submission> {
    return this.submissions.get(caller, submissionId);
  }

  @Get('submissions/:submissionId/reading')
  @Endpoint({
    summary: 'Read the cells of a submission, whatever its format',
    line: 'large',
    allow: EVERY_ROLE,
    reply: readingSchema,
  })
  async read(
    @CurrentUser() caller: Caller,
    @Param('submissionId') submissionId: string,
  ): Promise<StreamableFile> {
    return sendJson(await this.readings.ofSubmission(caller, submissionId));
  }

  @Get('submissions/:submissionId/history')
  @Endpoint({
    summary: 'List the grades that regrades have replaced',
    line: 'large',
    allow: EVERY_ROLE,
    reply: pageSchema(pastGradeSchema),
  })
  async history(
    @CurrentUser() caller: Caller,
    @Param('submissionId') submissionId: string,
  ): Promise<Page<PastGrade>> {
    return singlePage(await this.submissions.history(caller, submissionId));
  }

  @Get('submissions/:submissionId/file')
  @Endpoint({ summary: 'Download the bytes that were handed in', line: 'large', allow: EVERY_ROLE })
  async download(
    @CurrentUser() caller: Caller,
    @Param('submissionId') submissionId: string,
  ): Promise<StreamableFile> {
    const { bytes, giveBack } = await this.submissions.body(caller, submissionId);
    // This is always sent as a download. If a browser showed a student's file as a page, any script
    // in it would run with the viewer's session.
    const file = sendBytes([bytes], {
      type: 'application/octet-stream',
      disposition: `attachment; filename="${submissionId}"`,
    });
    file.getStream().once('close', giveBack);
    setTimeout(giveBack, SLOW_DOWNLOAD_MS).unref();
    return file;
  }
}
