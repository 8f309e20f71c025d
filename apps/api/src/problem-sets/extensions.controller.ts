import { Body, Controller, Delete, Get, Param, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Caller } from '#accounts';
import {
  ExtensionService,
  type ExtensionView,
  type NewExtension,
  extensionSchema,
  newExtensionSchema,
} from '#courses';
import { type Page, pageSchema, singlePage } from '#platform';
import { INSTRUCTORS, STAFF } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { Endpoint } from '../http/endpoint.js';

@ApiTags('Extensions')
@Controller(`${API_PREFIX}/problem-sets/:setId/extensions`)
export class ExtensionsController {
  constructor(private readonly extensions: ExtensionService) {}

  @Get()
  @Endpoint({
    summary: "List a set's extensions",
    allow: STAFF,
    reply: pageSchema(extensionSchema),
  })
  async list(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
  ): Promise<Page<ExtensionView>> {
    return singlePage(await this.extensions.list(caller, setId));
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
