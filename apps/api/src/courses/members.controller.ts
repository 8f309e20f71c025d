import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { type Caller, type MemberToken, TokenService, memberTokenSchema } from '#accounts';
import {
  type Member,
  type MemberChanges,
  type MemberQuery,
  MemberService,
  type NewMember,
  memberChangesSchema,
  memberQuerySchema,
  memberSchema,
  newMemberSchema,
} from '#courses';
import { type Page, pageSchema } from '#platform';
import { EVERY_ROLE, INSTRUCTORS, STAFF } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { Endpoint } from '../http/endpoint.js';

@ApiTags('Members')
@Controller(API_PREFIX)
export class MembersController {
  constructor(
    private readonly members: MemberService,
    private readonly tokens: TokenService,
  ) {}

  @Post('courses/:courseId/members')
  @Endpoint({
    summary: 'Add a member',
    allow: INSTRUCTORS,
    notInDemo: true,
    status: 201,
    reply: memberSchema,
  })
  add(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Body({ schema: newMemberSchema }) member: NewMember,
  ): Promise<Member> {
    return this.members.add(caller, courseId, member);
  }

  @Get('courses/:courseId/members')
  @Endpoint({ summary: 'List the members', allow: STAFF, reply: pageSchema(memberSchema) })
  list(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Query({ schema: memberQuerySchema }) query: MemberQuery,
  ): Promise<Page<Member>> {
    return this.members.list(caller, courseId, query);
  }

  @Get('courses/:courseId/members/:memberId')
  @Endpoint({
    summary: 'Read a member; a student, themselves',
    allow: EVERY_ROLE,
    reply: memberSchema,
  })
  get(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Param('memberId') memberId: string,
  ): Promise<Member> {
    return this.members.get(caller, courseId, memberId);
  }

  @Patch('courses/:courseId/members/:memberId')
  @Endpoint({
    summary: 'Edit, drop or restore a member',
    inArchive: true,
    allow: INSTRUCTORS,
    notInDemo: true,
    reply: memberSchema,
  })
  edit(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Param('memberId') memberId: string,
    @Body({ schema: memberChangesSchema }) changes: MemberChanges,
  ): Promise<Member> {
    return this.members.edit(caller, courseId, memberId, changes);
  }

  @Post('courses/:courseId/members/:memberId/tokens')
  @Endpoint({
    summary: "Make a member's token",
    inArchive: true,
    allow: INSTRUCTORS,
    notInDemo: true,
    status: 201,
    reply: memberTokenSchema,
  })
  issueToken(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Param('memberId') memberId: string,
  ): Promise<MemberToken> {
    return this.tokens.issue(caller, courseId, memberId);
  }

  @Delete('courses/:courseId/members/:memberId/tokens')
  @Endpoint({
    summary: "Revoke all of a member's tokens",
    inArchive: true,
    allow: INSTRUCTORS,
    status: 204,
  })
  revokeTokens(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Param('memberId') memberId: string,
  ): Promise<void> {
    return this.tokens.revokeAll(caller, courseId, memberId);
  }
}
