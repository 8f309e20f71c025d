import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Caller } from '#accounts';
import {
  type NewWebhook,
  type Rotation,
  type WebhookChanges,
  WebhookService,
  type WebhookView,
  type WebhookWithSecret,
  newWebhookSchema,
  rotationSchema,
  webhookChangesSchema,
  webhookSchema,
  webhookWithSecretSchema,
} from '#lms';
import { type Page, pageSchema, singlePage } from '#platform';
import { INSTRUCTORS } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { Endpoint } from '../http/endpoint.js';

@ApiTags('Webhooks')
@Controller(`${API_PREFIX}/courses/:courseId/webhooks`)
export class WebhooksController {
  constructor(private readonly webhooks: WebhookService) {}

  @Post()
  @Endpoint({
    summary: "Have a course's events sent to an address",
    allow: INSTRUCTORS,
    notInDemo: true,
    status: 201,
    reply: webhookWithSecretSchema,
  })
  create(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Body({ schema: newWebhookSchema }) webhook: NewWebhook,
  ): Promise<WebhookWithSecret> {
    return this.webhooks.create(caller, courseId, webhook);
  }

  @Get()
  @Endpoint({
    summary: "List a course's endpoints",
    allow: INSTRUCTORS,
    reply: pageSchema(webhookSchema),
  })
  async list(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
  ): Promise<Page<WebhookView>> {
    return singlePage(await this.webhooks.list(caller, courseId));
  }

  @Get(':webhookId')
  @Endpoint({ summary: 'Read an endpoint', allow: INSTRUCTORS, reply: webhookSchema })
  get(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Param('webhookId') id: string,
  ): Promise<WebhookView> {
    return this.webhooks.get({ caller, courseId, id });
  }

  @Patch(':webhookId')
  @Endpoint({
    summary: 'Change an endpoint, or turn it off or on',
    allow: INSTRUCTORS,
    notInDemo: true,
    reply: webhookSchema,
  })
  edit(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Param('webhookId') id: string,
    @Body({ schema: webhookChangesSchema }) changes: WebhookChanges,
  ): Promise<WebhookView> {
    return this.webhooks.edit({ caller, courseId, id }, changes);
  }

  @Delete(':webhookId')
  @Endpoint({
    summary: 'Delete an endpoint, with its log and its waiting events',
    inArchive: true,
    allow: INSTRUCTORS,
    notInDemo: true,
    status: 204,
  })
  remove(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Param('webhookId') id: string,
  ): Promise<void> {
    return this.webhooks.remove({ caller, courseId, id });
  }

  @Post(':webhookId/secret')
  @Endpoint({
    summary: "Rotate an endpoint's secret",
    allow: INSTRUCTORS,
    notInDemo: true,
    status: 201,
    reply: webhookWithSecretSchema,
  })
  rotate(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Param('webhookId') id: string,
    @Query({ schema: rotationSchema }) rotation: Rotation,
  ): Promise<WebhookWithSecret> {
    return this.webhooks.rotate({ caller, courseId, id }, rotation);
  }
}
