import {
  Body,
  Controller,
  Delete,
  Get,
  Param,
  ParseIntPipe,
  Patch,
  Post,
  Query,
} from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Caller } from '#accounts';
import {
  type NewSet,
  type ProblemChanges,
  ProblemSetService,
  type ProblemSetView,
  PublishingService,
  type ReadyMadeCourse,
  type SetChanges,
  type SetSummary,
  newSetSchema,
  problemChangesSchema,
  problemSetSchema,
  readyMadeCourseSchema,
  setChangesSchema,
  setSummarySchema,
} from '#courses';
import { type Page, type PageQuery, pageQuerySchema, pageSchema, singlePage } from '#platform';
import { readyMadeCourse } from '#problems';
import { EVERY_ROLE, INSTRUCTORS } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { Endpoint } from '../http/endpoint.js';

@ApiTags('Problem sets')
@Controller(API_PREFIX)
export class ProblemSetsController {
  constructor(
    private readonly sets: ProblemSetService,
    private readonly publishing: PublishingService,
  ) {}

  @Post('courses/:courseId/problem-sets')
  @Endpoint({ summary: 'Create a draft', allow: INSTRUCTORS, status: 201, reply: problemSetSchema })
  create(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Body({ schema: newSetSchema }) set: NewSet,
  ): Promise<ProblemSetView> {
    return this.sets.create(caller, courseId, set);
  }

  @Post('courses/:courseId/problem-sets/ready-made-course')
  @Endpoint({
    summary: 'Create a draft for each unit of a first algorithms course',
    allow: INSTRUCTORS,
    status: 201,
    reply: pageSchema(problemSetSchema),
  })
  async createCourse(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Body({ schema: readyMadeCourseSchema }) settings: ReadyMadeCourse,
  ): Promise<Page<ProblemSetView>> {
    const sets = readyMadeCourse.map(({ id }) => ({ ...settings, readyMade: id }));
    return singlePage(await this.sets.createAll(caller, courseId, sets));
  }

  @Get('courses/:courseId/problem-sets')
  @Endpoint({
    summary: 'List the sets; for a student, the published ones',
    allow: EVERY_ROLE,
    reply: pageSchema(setSummarySchema),
  })
  list(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Query({ schema: pageQuerySchema }) query: PageQuery,
  ): Promise<Page<SetSummary>> {
    return this.sets.list(caller, courseId, query);
  }

  @Get('problem-sets/:setId')
  @Endpoint({ summary: 'Read a set and its progress', allow: EVERY_ROLE, reply: problemSetSchema })
  get(@CurrentUser() caller: Caller, @Param('setId') setId: string): Promise<ProblemSetView> {
    return this.sets.get(caller, setId);
  }

  @Patch('problem-sets/:setId')
  @Endpoint({
    summary: 'Edit a set; its problems, marking and carriedCredit only before publishing',
    allow: INSTRUCTORS,
    reply: problemSetSchema,
  })
  edit(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
    @Body({ schema: setChangesSchema }) changes: SetChanges,
  ): Promise<ProblemSetView> {
    return this.sets.edit(caller, setId, changes);
  }

  @Delete('problem-sets/:setId')
  @Endpoint({ summary: 'Delete a set that is not published', allow: INSTRUCTORS, status: 204 })
  remove(@CurrentUser() caller: Caller, @Param('setId') setId: string): Promise<void> {
    return this.sets.remove(caller, setId);
  }

  @Patch('problem-sets/:setId/problems/:position')
  @Endpoint({
    summary: "Change a problem's points or words, or drop it",
    allow: INSTRUCTORS,
    reply: problemSetSchema,
  })
  editProblem(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
    @Param('position', ParseIntPipe) position: number,
    @Body({ schema: problemChangesSchema }) changes: ProblemChanges,
  ): Promise<ProblemSetView> {
    return this.sets.editProblem(caller, setId, position, changes);
  }

  @Post('problem-sets/:setId/publish')
  @Endpoint({
    summary: 'Publish a draft, or try again after a failure',
    allow: INSTRUCTORS,
    status: 202,
    reply: problemSetSchema,
  })
  publish(@CurrentUser() caller: Caller, @Param('setId') setId: string): Promise<ProblemSetView> {
    return this.publishing.request(caller, setId);
  }

  @Post('problem-sets/:setId/unpublish')
  @Endpoint({
    summary: 'Make a draft again of a set that no student has opened',
    allow: INSTRUCTORS,
    reply: problemSetSchema,
  })
  unpublish(@CurrentUser() caller: Caller, @Param('setId') setId: string): Promise<ProblemSetView> {
    return this.sets.unpublish(caller, setId);
  }
}
