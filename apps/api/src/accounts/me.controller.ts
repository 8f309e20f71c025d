import { Body, Controller, Delete, Get, Param, Post, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import * as z from 'zod';
import {
  AccountService,
  type ApiToken,
  type NewApiToken,
  type PasswordChange,
  type Principal,
  TokenService,
  apiTokenSchema,
  newApiTokenSchema,
  passwordChangeSchema,
} from '#accounts';
import { type Identity, MemberService, identitySchema } from '#courses';
import { type Page, pageSchema, singlePage } from '#platform';
import { ACCOUNTS, ANYONE_SIGNED_IN } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { Endpoint } from '../http/endpoint.js';

const issuedTokenSchema = apiTokenSchema.extend({
  token: z.string().describe('Shown only now: its hash is stored'),
});

@ApiTags('Your account')
@Controller(`${API_PREFIX}/me`)
export class MeController {
  constructor(
    private readonly members: MemberService,
    private readonly accounts: AccountService,
    private readonly tokens: TokenService,
  ) {}

  @Get()
  @Endpoint({ summary: 'Say whose token this is', allow: ANYONE_SIGNED_IN, reply: identitySchema })
  identify(@CurrentUser() principal: Principal): Promise<Identity> {
    return this.members.identify(principal);
  }

  @Put('password')
  @Endpoint({ summary: 'Change your password', allow: ACCOUNTS, status: 204 })
  changePassword(
    @CurrentUser() principal: Principal,
    @Body({ schema: passwordChangeSchema }) change: PasswordChange,
  ): Promise<void> {
    return this.accounts.changePassword(principal, change);
  }

  @Post('tokens')
  @Endpoint({
    summary: 'Make an API token',
    allow: ACCOUNTS,
    status: 201,
    reply: issuedTokenSchema,
  })
  issueToken(
    @CurrentUser() principal: Principal,
    @Body({ schema: newApiTokenSchema }) given: NewApiToken,
  ): Promise<z.output<typeof issuedTokenSchema>> {
    return this.tokens.issueOwn(principal, given);
  }

  @Get('tokens')
  @Endpoint({ summary: 'List your API tokens', allow: ACCOUNTS, reply: pageSchema(apiTokenSchema) })
  async listTokens(@CurrentUser() principal: Principal): Promise<Page<ApiToken>> {
    return singlePage(await this.tokens.listOwn(principal));
  }

  @Delete('tokens/:tokenId')
  @Endpoint({ summary: 'Revoke an API token', allow: ACCOUNTS, status: 204 })
  revokeToken(
    @CurrentUser() principal: Principal,
    @Param('tokenId') tokenId: string,
  ): Promise<void> {
    return this.tokens.revokeOwn(principal, tokenId);
  }
}
