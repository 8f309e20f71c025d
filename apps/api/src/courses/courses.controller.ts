import { Body, Controller, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  type AuditEntry,
  type AuditQuery,
  AuditService,
  type Caller,
  type Principal,
  auditEntrySchema,
  auditQuerySchema,
} from '#accounts';
import {
  type Course,
  type CourseChanges,
  type CourseQuery,
  CourseService,
  type NewCourse,
  courseChangesSchema,
  courseQuerySchema,
  courseSchema,
  newCourseSchema,
} from '#courses';
import { type Page, pageSchema } from '#platform';
import { ACCOUNTS, ANYONE_SIGNED_IN, EVERY_ROLE, INSTRUCTORS } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { Endpoint } from '../http/endpoint.js';

@ApiTags('Courses')
@Controller(`${API_PREFIX}/courses`)
export class CoursesController {
  constructor(
    private readonly courses: CourseService,
    private readonly audit: AuditService,
  ) {}

  @Post()
  @Endpoint({ summary: 'Create a course', allow: ACCOUNTS, status: 201, reply: courseSchema })
  create(
    @CurrentUser() principal: Principal,
    @Body({ schema: newCourseSchema }) course: NewCourse,
  ): Promise<Course> {
    return this.courses.create(principal, course);
  }

  @Get()
  @Endpoint({
    summary: 'List your courses',
    allow: ANYONE_SIGNED_IN,
    reply: pageSchema(courseSchema),
  })
  list(
    @CurrentUser() principal: Principal,
    @Query({ schema: courseQuerySchema }) query: CourseQuery,
  ): Promise<Page<Course>> {
    return this.courses.list(principal, query);
  }

  @Get(':courseId')
  @Endpoint({ summary: 'Read a course', allow: EVERY_ROLE, reply: courseSchema })
  get(@CurrentUser() caller: Caller, @Param('courseId') courseId: string): Promise<Course> {
    return this.courses.get(caller, courseId);
  }

  @Patch(':courseId')
  @Endpoint({
    summary: 'Rename a course or change its time zone',
    allow: INSTRUCTORS,
    reply: courseSchema,
  })
  edit(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Body({ schema: courseChangesSchema }) changes: CourseChanges,
  ): Promise<Course> {
    return this.courses.edit(caller, courseId, changes);
  }

  @Get(':courseId/audit')
  @Endpoint({
    summary: 'List who changed what',
    allow: INSTRUCTORS,
    reply: pageSchema(auditEntrySchema),
  })
  async listAudit(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Query({ schema: auditQuerySchema }) query: AuditQuery,
  ): Promise<Page<AuditEntry>> {
    await this.courses.get(caller, courseId);
    return this.audit.list(courseId, query);
  }
}
