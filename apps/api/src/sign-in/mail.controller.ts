import { Body, Controller, Get, Param, Post, Query, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import {
  type Caller,
  type ClassMail,
  type ClassMailResult,
  MailService,
  type MailView,
  classMailResultSchema,
  classMailSchema,
  mailSchema,
} from '#accounts';
import { CourseService } from '#courses';
import { type Page, type PageQuery, Settings, pageQuerySchema, pageSchema } from '#platform';
import { ADMINISTRATOR, INSTRUCTORS } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { Endpoint } from '../http/endpoint.js';
import { mailBaseUrl } from './mail-base-url.js';

@ApiTags('Mail')
@Controller(API_PREFIX)
export class MailController {
  constructor(
    private readonly mail: MailService,
    private readonly courses: CourseService,
    private readonly settings: Settings,
  ) {}

  @Post('courses/:courseId/members/:memberId/mail')
  @Endpoint({
    summary: 'Mail a student their sign-in link, or staff an invitation or a password reset',
    allow: INSTRUCTORS,
    notInDemo: true,
    status: 202,
    reply: mailSchema,
  })
  mailMember(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Param('memberId') memberId: string,
    @Req() request: FastifyRequest,
  ): Promise<MailView> {
    return this.mail.mailMember(caller, courseId, memberId, mailBaseUrl(request, this.settings));
  }

  @Post('courses/:courseId/mail')
  @Endpoint({
    summary: 'Mail the students their sign-in links',
    allow: INSTRUCTORS,
    notInDemo: true,
    status: 202,
    reply: classMailResultSchema,
  })
  async mailClass(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Body({ schema: classMailSchema }) given: ClassMail,
    @Req() request: FastifyRequest,
  ): Promise<ClassMailResult> {
    await this.courses.get(caller, courseId);
    return this.mail.mailClass(caller, courseId, given, mailBaseUrl(request, this.settings));
  }

  @Get('courses/:courseId/mail')
  @Endpoint({
    summary: 'List the latest mail to each member, and what became of it',
    allow: INSTRUCTORS,
    reply: pageSchema(mailSchema),
  })
  async listOfCourse(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Query({ schema: pageQuerySchema }) query: PageQuery,
  ): Promise<Page<MailView>> {
    await this.courses.get(caller, courseId);
    return this.mail.list(courseId, query);
  }

  @Post('accounts/:accountId/mail')
  @Endpoint({
    summary: 'Mail an account a link that sets a new password',
    allow: ADMINISTRATOR,
    status: 202,
    reply: mailSchema,
  })
  mailAccount(
    @CurrentUser() caller: Caller,
    @Param('accountId') accountId: string,
    @Req() request: FastifyRequest,
  ): Promise<MailView> {
    return this.mail.mailAccount(caller, accountId, mailBaseUrl(request, this.settings));
  }

  @Get('mail')
  @Endpoint({
    summary: 'List the last week’s mail to accounts, and for lost links',
    allow: ADMINISTRATOR,
    reply: pageSchema(mailSchema),
  })
  list(@Query({ schema: pageQuerySchema }) query: PageQuery): Promise<Page<MailView>> {
    return this.mail.list(null, query);
  }
}
