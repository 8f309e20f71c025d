import { Controller, Delete, Param, Post, Query, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import * as z from 'zod';
import {
  type Caller,
  type IssuedLink,
  LinkService,
  type StudentLink,
  linkSchema,
  studentLinkSchema,
} from '#accounts';
import { CourseService } from '#courses';
import { writeCsv } from '#intake';
import { type Page, pageSchema, singlePage } from '#platform';
import { INSTRUCTORS } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { BaseUrl } from '../http/base-url.js';
import { CSV_TYPE, download } from '../http/download.js';
import { Endpoint } from '../http/endpoint.js';

const exportQuerySchema = z.strictObject({ format: z.enum(['json', 'csv']).default('json') });

@ApiTags('Members')
@Controller(`${API_PREFIX}/courses/:courseId`)
export class LinksController {
  constructor(
    private readonly links: LinkService,
    private readonly courses: CourseService,
  ) {}

  @Post('members/:memberId/links')
  @Endpoint({
    summary: "Make a student's sign-in link, or for staff an invitation or a password reset",
    inArchive: true,
    allow: INSTRUCTORS,
    notInDemo: true,
    status: 201,
    reply: linkSchema,
  })
  issue(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Param('memberId') memberId: string,
    @BaseUrl() baseUrl: string,
  ): Promise<IssuedLink> {
    return this.links.issueForMember(caller, courseId, memberId, baseUrl);
  }

  @Delete('members/:memberId/links')
  @Endpoint({
    summary: "Revoke a member's links, and the sessions they opened",
    inArchive: true,
    allow: INSTRUCTORS,
    notInDemo: true,
    status: 204,
  })
  revoke(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Param('memberId') memberId: string,
  ): Promise<void> {
    return this.links.revoke(caller, courseId, memberId);
  }

  @Post('sign-in-links')
  @Endpoint({
    summary: 'Make a sign-in link for every student; as CSV, for a mail merge',
    inArchive: true,
    allow: INSTRUCTORS,
    notInDemo: true,
    status: 201,
    reply: pageSchema(studentLinkSchema),
  })
  async issueAll(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Query({ schema: exportQuerySchema }) { format }: z.output<typeof exportQuerySchema>,
    @BaseUrl() baseUrl: string,
  ): Promise<Page<StudentLink> | StreamableFile> {
    const course = await this.courses.get(caller, courseId);
    const links = await this.links.issueForStudents(caller, courseId, baseUrl);
    if (format === 'json') return singlePage(links);
    const rows = links.map(({ name, email, studentNumber, login, url }) => [
      name,
      email,
      studentNumber,
      login,
      url,
    ]);
    return download(writeCsv([['Name', 'Email', 'Student number', 'Login', 'Link'], ...rows]), {
      title: `${course.name} sign-in links`,
      extension: 'csv',
      type: CSV_TYPE,
    });
  }

  @Delete('sign-in-links')
  @Endpoint({
    summary: "Revoke all students' links, and the sessions they opened",
    inArchive: true,
    allow: INSTRUCTORS,
    notInDemo: true,
    status: 204,
  })
  async revokeAll(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
  ): Promise<void> {
    await this.courses.get(caller, courseId);
    await this.links.revoke(caller, courseId);
  }
}
