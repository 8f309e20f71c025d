import { Body, Controller, Delete, Get, Param, Patch, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import * as z from 'zod';
import type { Principal } from '#accounts';
import {
  type Invitation,
  type NewPlatform,
  type PlatformChanges,
  PlatformService,
  type PlatformView,
  RegistrationService,
  type Tool,
  type ToolKey,
  ToolKeysService,
  describeTool,
  invitationSchema,
  newPlatformSchema,
  platformChangesSchema,
  platformSchema,
  toolKeySchema,
  toolSchema,
} from '#lms';
import { type Page, pageSchema, singlePage } from '#platform';
import { ADMINISTRATOR } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { BaseUrl } from '../http/base-url.js';
import { Endpoint } from '../http/endpoint.js';

const rotationSchema = z.strictObject({
  atOnce: z
    .boolean()
    .optional()
    .describe('Withdraws all other keys now. Otherwise the new one signs from tomorrow'),
});

@ApiTags('LTI')
@Controller(`${API_PREFIX}/lms`)
export class PlatformsController {
  constructor(
    private readonly platforms: PlatformService,
    private readonly registrations: RegistrationService,
    private readonly keys: ToolKeysService,
  ) {}

  @Get('tool')
  @Endpoint({
    summary: 'Get the addresses to give an LMS',
    allow: ADMINISTRATOR,
    reply: toolSchema,
  })
  tool(@BaseUrl() baseUrl: string): Tool {
    return describeTool(baseUrl);
  }

  @Get('platforms')
  @Endpoint({
    summary: 'List the registered LMSs',
    allow: ADMINISTRATOR,
    reply: pageSchema(platformSchema),
  })
  async list(): Promise<Page<PlatformView>> {
    return singlePage(await this.platforms.list());
  }

  @Post('platforms')
  @Endpoint({
    summary: 'Register an LMS by hand',
    allow: ADMINISTRATOR,
    status: 201,
    reply: platformSchema,
  })
  create(
    @CurrentUser() principal: Principal,
    @Body({ schema: newPlatformSchema }) platform: NewPlatform,
  ): Promise<PlatformView> {
    return this.platforms.create(principal, platform);
  }

  @Patch('platforms/:platformId')
  @Endpoint({
    summary: 'Change, approve or turn off an LMS',
    allow: ADMINISTRATOR,
    reply: platformSchema,
  })
  edit(
    @CurrentUser() principal: Principal,
    @Param('platformId') id: string,
    @Body({ schema: platformChangesSchema }) changes: PlatformChanges,
  ): Promise<PlatformView> {
    return this.platforms.edit(principal, id, changes);
  }

  @Delete('platforms/:platformId')
  @Endpoint({ summary: 'Remove an LMS, and unlink its courses', allow: ADMINISTRATOR, status: 204 })
  remove(@CurrentUser() principal: Principal, @Param('platformId') id: string): Promise<void> {
    return this.platforms.remove(principal, id);
  }

  @Post('invitations')
  @Endpoint({
    summary: 'Invite an LMS to register itself',
    allow: ADMINISTRATOR,
    status: 201,
    reply: invitationSchema,
  })
  invite(@CurrentUser() principal: Principal, @BaseUrl() baseUrl: string): Promise<Invitation> {
    return this.registrations.invite(principal, baseUrl);
  }

  @Delete('invitations')
  @Endpoint({ summary: 'Revoke all unused invitations', allow: ADMINISTRATOR, status: 204 })
  revoke(@CurrentUser() principal: Principal): Promise<void> {
    return this.registrations.revokeInvitations(principal);
  }

  @Get('keys')
  @Endpoint({
    summary: 'List the signing keys',
    allow: ADMINISTRATOR,
    reply: pageSchema(toolKeySchema),
  })
  async listKeys(): Promise<Page<ToolKey>> {
    return singlePage(await this.keys.list());
  }

  @Post('keys')
  @Endpoint({
    summary: 'Rotate the signing key',
    allow: ADMINISTRATOR,
    status: 201,
    reply: pageSchema(toolKeySchema),
  })
  async rotate(
    @CurrentUser() principal: Principal,
    @Body({ schema: rotationSchema }) { atOnce = false }: z.output<typeof rotationSchema>,
  ): Promise<Page<ToolKey>> {
    await this.keys.rotate(principal, atOnce);
    return this.listKeys();
  }
}
