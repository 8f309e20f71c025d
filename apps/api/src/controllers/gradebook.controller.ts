import { Controller, Get, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import * as z from 'zod';
import type { Caller } from '#accounts';
import {
  type Gradebook,
  GradebookService,
  type SetWork,
  WorkService,
  gradebookSchema,
  setWorkSchema,
} from '#grading';
import { type Page, flagSchema, pageSchema, wholePage } from '#platform';
import { EVERY_ROLE, STAFF } from '../access/audience.js';
import { API, Who } from '../access/authentication.js';
import { Endpoint } from '../http/endpoint.js';

const gradebookQuerySchema = z.strictObject({
  format: z.literal('json').default('json'),
  dropped: flagSchema.describe('Includes dropped students'),
});

@ApiTags('Grades')
@Controller(`${API}/courses/:courseId`)
export class GradebookController {
  constructor(
    private readonly gradebook: GradebookService,
    private readonly work: WorkService,
  ) {}

  @Get('gradebook')
  @Endpoint({ summary: "Read every student's scores", allow: STAFF, reply: gradebookSchema })
  read(
    @Who() caller: Caller,
    @Param('courseId') courseId: string,
    @Query({ schema: gradebookQuerySchema }) { dropped }: z.output<typeof gradebookQuerySchema>,
  ): Promise<Gradebook> {
    return this.gradebook.read(caller, courseId, dropped);
  }

  @Get('members/:memberId/work')
  @Endpoint({
    summary: "List one student's sets, with their terms, attempts and scores",
    allow: EVERY_ROLE,
    reply: pageSchema(setWorkSchema),
  })
  async listWork(
    @Who() caller: Caller,
    @Param('courseId') courseId: string,
    @Param('memberId') memberId: string,
  ): Promise<Page<SetWork>> {
    return wholePage(await this.work.list(caller, courseId, memberId));
  }
}
