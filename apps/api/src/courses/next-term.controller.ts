import { Body, Controller, Delete, Param, Post, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Caller } from '#accounts';
import {
  ArchiveService,
  type Course,
  type CourseCopy,
  CourseCopyService,
  courseCopySchema,
  courseSchema,
} from '#courses';
import { INSTRUCTORS } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { Endpoint } from '../http/endpoint.js';

const COMMON = { allow: INSTRUCTORS, notInDemo: true, inArchive: true, reply: courseSchema };

@ApiTags('Courses')
@Controller(`${API_PREFIX}/courses/:courseId`)
export class NextTermController {
  constructor(
    private readonly copies: CourseCopyService,
    private readonly archive: ArchiveService,
  ) {}

  @Post('copy')
  @Endpoint({
    ...COMMON,
    summary: "Make a new course with this one's sets as drafts, and their dates shifted",
    status: 201,
    line: 'large',
  })
  copy(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Body({ schema: courseCopySchema }) request: CourseCopy,
  ): Promise<Course> {
    return this.copies.copy(caller, courseId, request);
  }

  @Put('archive')
  @Endpoint({ ...COMMON, summary: 'Archive a course, which makes it read-only' })
  archiveCourse(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
  ): Promise<Course> {
    return this.archive.set(caller, courseId, true);
  }

  @Delete('archive')
  @Endpoint({ ...COMMON, summary: 'Restore an archived course' })
  restore(@CurrentUser() caller: Caller, @Param('courseId') courseId: string): Promise<Course> {
    return this.archive.set(caller, courseId, false);
  }
}
