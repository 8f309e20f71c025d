import {
  Body,
  Controller,
  Delete,
  Get,
  Param,
  Post,
  Put,
  type StreamableFile,
} from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Caller } from '#accounts';
import {
  ExtensionService,
  type ExtensionView,
  type GroupExtension,
  GroupExtensionService,
  type NewExtension,
  extensionSchema,
  groupExtensionSchema,
  newExtensionSchema,
} from '#courses';
import { pageSchema, singlePage } from '#platform';
import { INSTRUCTORS, STAFF } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { sendLongList } from '../http/download.js';
import { Endpoint } from '../http/endpoint.js';

@ApiTags('Extensions')
@Controller(`${API_PREFIX}/problem-sets/:setId/extensions`)
export class ExtensionsController {
  constructor(
    private readonly extensions: ExtensionService,
    private readonly groups: GroupExtensionService,
  ) {}

  @Get()
  @Endpoint({
    summary: "List a set's extensions",
    allow: STAFF,
    reply: pageSchema(extensionSchema),
  })
  async list(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
  ): Promise<StreamableFile> {
    return sendLongList(singlePage(await this.extensions.list(caller, setId)));
  }

  @Post()
  @Endpoint({
    summary: 'Give many students more days or attempts',
    allow: INSTRUCTORS,
    reply: pageSchema(extensionSchema),
  })
  async grantToMany(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
    @Body({ schema: groupExtensionSchema }) extension: GroupExtension,
  ): Promise<StreamableFile> {
    return sendLongList(singlePage(await this.groups.extend(caller, setId, extension)));
  }

  @Put(':memberId')
  @Endpoint({
    summary: 'Give a student more time or attempts',
    allow: INSTRUCTORS,
    reply: extensionSchema,
  })
  grant(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
    @Param('memberId') memberId: string,
    @Body({ schema: newExtensionSchema }) extension: NewExtension,
  ): Promise<ExtensionView> {
    return this.extensions.grant(caller, setId, memberId, extension);
  }

  @Delete(':memberId')
  @Endpoint({ summary: 'Withdraw an extension', allow: INSTRUCTORS, status: 204 })
  withdraw(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
    @Param('memberId') memberId: string,
  ): Promise<void> {
    return this.extensions.withdraw(caller, setId, memberId);
  }
}
