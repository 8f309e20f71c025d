import { Controller, Delete, Get, Param, Post, Query, Req } from '@nestjs/common';
import { ApiHeader, ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import type { Caller } from '#accounts';
import {
  InboxService,
  type InboxView,
  type InboxWithSecret,
  type MessageReceipt,
  type MessageReply,
  MessageService,
  type Rotation,
  inboxSchema,
  inboxWithSecretSchema,
  messageReceiptSchema,
  messageReplySchema,
  rotationSchema,
  webhookMessageSchema,
} from '#lms';
import { type Page, type PageQuery, pageQuerySchema, pageSchema, ThreadPool } from '#platform';
import { INSTRUCTORS } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { BaseUrl } from '../http/base-url.js';
import { toOpenApi } from '../http/documentation.js';
import { Endpoint } from '../http/endpoint.js';
import { parseBody } from '../http/validation.pipe.js';

/**
 * This is far less than a signed-in student may upload, because anyone can post here, and the whole
 * body must be read before its signature can be checked.
 */
const MESSAGE_LIMIT = 2 * 1024 * 1024;

@ApiTags('Webhooks')
@Controller(`${API_PREFIX}/courses/:courseId/webhook-inbox`)
export class InboxController {
  constructor(
    private readonly inbox: InboxService,
    private readonly messages: MessageService,
    private readonly threads: ThreadPool,
  ) {}

  @Get()
  @Endpoint({
    summary: "Read a course's incoming endpoint",
    allow: INSTRUCTORS,
    reply: inboxSchema,
  })
  async get(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @BaseUrl() baseUrl: string,
  ): Promise<InboxView> {
    return { url: inboxUrl(baseUrl, courseId), ...(await this.inbox.get(caller, courseId)) };
  }

  @Post('secret')
  @Endpoint({
    summary: 'Turn the incoming endpoint on, or rotate its secret',
    allow: INSTRUCTORS,
    notInDemo: true,
    status: 201,
    reply: inboxWithSecretSchema,
  })
  async issueSecret(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @BaseUrl() baseUrl: string,
    @Query({ schema: rotationSchema }) rotation: Rotation,
  ): Promise<InboxWithSecret> {
    const issued = await this.inbox.issueSecret(caller, courseId, rotation);
    return { url: inboxUrl(baseUrl, courseId), ...issued };
  }

  @Delete()
  @Endpoint({
    summary: 'Turn the incoming endpoint off, and forget its secrets',
    inArchive: true,
    allow: INSTRUCTORS,
    notInDemo: true,
    status: 204,
  })
  remove(@CurrentUser() caller: Caller, @Param('courseId') courseId: string): Promise<void> {
    return this.inbox.remove(caller, courseId);
  }

  @Get('messages')
  @Endpoint({
    summary: 'List the signed messages that came, newest first',
    allow: INSTRUCTORS,
    reply: pageSchema(messageReceiptSchema),
  })
  receipts(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Query({ schema: pageQuerySchema }) query: PageQuery,
  ): Promise<Page<MessageReceipt>> {
    return this.inbox.receipts(caller, courseId, query);
  }

  @Post('messages')
  @ApiHeader({ name: 'webhook-id', required: true, description: 'The same on every retry' })
  @ApiHeader({ name: 'webhook-timestamp', required: true, description: 'Unix seconds' })
  @ApiHeader({ name: 'webhook-signature', required: true, description: 'As in Standard Webhooks' })
  @Endpoint({
    summary: 'Enrol or drop a student, grant an extension or hand in an answer, by signed message',
    allow: 'public',
    bodyLimit: MESSAGE_LIMIT,
    requestBody: {
      required: true,
      content: { 'application/json': { schema: toOpenApi(webhookMessageSchema) } },
    },
    reply: messageReplySchema,
  })
  receive(
    @Param('courseId') courseId: string,
    @Req() { headers, body, receivedAt }: FastifyRequest,
  ): Promise<MessageReply> {
    const request = {
      headers,
      receivedAt,
      body: body instanceof Uint8Array ? body : Buffer.alloc(0),
    };
    return this.messages.receive(courseId, request, (bytes) =>
      parseBody(this.threads, webhookMessageSchema, bytes),
    );
  }
}

function inboxUrl(baseUrl: string, courseId: string): string {
  return `${baseUrl}/${API_PREFIX}/courses/${courseId}/webhook-inbox/messages`;
}
