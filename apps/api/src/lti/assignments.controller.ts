import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type * as z from 'zod';
import type { Caller } from '#accounts';
import {
  AssignmentService,
  type Passback,
  type Resend,
  type Resolution,
  ResolveService,
  assignmentChangesSchema,
  passbackSchema,
  resendSchema,
  resolutionSchema,
} from '#lms';
import { type Page, type PageQuery, pageQuerySchema, pageSchema } from '#platform';
import { INSTRUCTORS } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { Endpoint } from '../http/endpoint.js';

@ApiTags('LTI')
@Controller(`${API_PREFIX}/courses/:courseId/lms/assignments/:assignmentId`)
export class AssignmentsController {
  constructor(
    private readonly assignments: AssignmentService,
    private readonly resolver: ResolveService,
  ) {}

  @Get('scores')
  @Endpoint({
    summary: "List how each student's grade has fared on its way to the LMS",
    allow: INSTRUCTORS,
    reply: pageSchema(passbackSchema),
  })
  scores(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Param('assignmentId') id: string,
    @Query({ schema: pageQuerySchema }) query: PageQuery,
  ): Promise<Page<Passback>> {
    return this.assignments.passback(caller, courseId, id, query);
  }

  @Post('resend')
  @Endpoint({
    summary: 'Send grades to the LMS again',
    allow: INSTRUCTORS,
    notInDemo: true,
    status: 202,
  })
  resend(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Param('assignmentId') id: string,
    @Body({ schema: resendSchema }) request: Resend,
  ): Promise<void> {
    return this.assignments.resend(caller, courseId, id, request);
  }

  @Post('resolve')
  @Endpoint({
    summary: "Resolve one of an LMS assignment's warnings, by one of the actions that it offers",
    allow: INSTRUCTORS,
    notInDemo: true,
    status: 202,
  })
  resolve(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Param('assignmentId') id: string,
    @Body({ schema: resolutionSchema }) resolution: Resolution,
  ): Promise<void> {
    return this.resolver.resolve(caller, courseId, id, resolution);
  }

  @Patch()
  @Endpoint({
    summary: 'Choose the problem set of an LMS assignment',
    allow: INSTRUCTORS,
    notInDemo: true,
    status: 204,
  })
  relink(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Param('assignmentId') id: string,
    @Body({ schema: assignmentChangesSchema }) { setId }: z.output<typeof assignmentChangesSchema>,
  ): Promise<void> {
    return this.assignments.relink(caller, courseId, id, setId);
  }

  @Delete()
  @Endpoint({
    summary: 'Forget an LMS assignment, until it is next launched',
    allow: INSTRUCTORS,
    notInDemo: true,
    status: 204,
  })
  remove(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Param('assignmentId') id: string,
  ): Promise<void> {
    return this.assignments.remove(caller, courseId, id);
  }
}
