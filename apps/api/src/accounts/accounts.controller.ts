import { Body, Controller, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  type AccountChanges,
  AccountService,
  type AccountView,
  type AuditEntry,
  type AuditQuery,
  AuditService,
  type Caller,
  type EditedAccount,
  type InvitedAccount,
  type IssuedLink,
  LinkService,
  type NewAccount,
  accountChangesSchema,
  accountSchema,
  auditEntrySchema,
  auditQuerySchema,
  editedAccountSchema,
  invitedAccountSchema,
  linkSchema,
  newAccountSchema,
} from '#accounts';
import { type Page, type PageQuery, pageQuerySchema, pageSchema } from '#platform';
import { ADMINISTRATOR } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { BaseUrl } from '../http/base-url.js';
import { Endpoint } from '../http/endpoint.js';

@ApiTags('Accounts')
@Controller(API_PREFIX)
export class AccountsController {
  constructor(
    private readonly accounts: AccountService,
    private readonly links: LinkService,
    private readonly audit: AuditService,
  ) {}

  @Post('accounts')
  @Endpoint({
    summary: 'Invite an instructor or an administrator',
    allow: ADMINISTRATOR,
    status: 201,
    reply: invitedAccountSchema,
  })
  invite(
    @CurrentUser() caller: Caller,
    @Body({ schema: newAccountSchema }) account: NewAccount,
    @BaseUrl() baseUrl: string,
  ): Promise<InvitedAccount> {
    return this.accounts.invite(caller, account, baseUrl);
  }

  @Get('accounts')
  @Endpoint({
    summary: 'List the accounts',
    allow: ADMINISTRATOR,
    reply: pageSchema(accountSchema),
  })
  list(@Query({ schema: pageQuerySchema }) query: PageQuery): Promise<Page<AccountView>> {
    return this.accounts.list(query);
  }

  @Patch('accounts/:accountId')
  @Endpoint({
    summary: 'Edit or disable an account',
    allow: ADMINISTRATOR,
    reply: editedAccountSchema,
  })
  edit(
    @CurrentUser() caller: Caller,
    @Param('accountId') accountId: string,
    @Body({ schema: accountChangesSchema }) changes: AccountChanges,
    @BaseUrl() baseUrl: string,
  ): Promise<EditedAccount> {
    return this.accounts.edit(caller, accountId, changes, baseUrl);
  }

  @Post('accounts/:accountId/links')
  @Endpoint({
    summary: 'Make a link that sets a new password',
    allow: ADMINISTRATOR,
    status: 201,
    reply: linkSchema,
  })
  reset(
    @CurrentUser() caller: Caller,
    @Param('accountId') accountId: string,
    @BaseUrl() baseUrl: string,
  ): Promise<IssuedLink> {
    return this.links.issueReset(caller, accountId, baseUrl);
  }

  @Get('audit')
  @Endpoint({
    summary: 'List what was done to accounts',
    allow: ADMINISTRATOR,
    reply: pageSchema(auditEntrySchema),
  })
  listAudit(@Query({ schema: auditQuerySchema }) query: AuditQuery): Promise<Page<AuditEntry>> {
    return this.audit.list(null, query);
  }
}
