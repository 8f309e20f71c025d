import { Controller, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Caller } from '#accounts';
import {
  DeliveryLogService,
  type DeliveryQuery,
  type DeliveryView,
  type ReplayQuery,
  type ReplayReport,
  deliveryQuerySchema,
  deliverySchema,
  replayQuerySchema,
  replayReportSchema,
} from '#lms';
import { type Page, pageSchema } from '#platform';
import { INSTRUCTORS } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { Endpoint } from '../http/endpoint.js';

const SENDING_ROUTE = { allow: INSTRUCTORS, notInDemo: true, status: 202 };

@ApiTags('Webhooks')
@Controller(`${API_PREFIX}/courses/:courseId/webhooks/:webhookId`)
export class DeliveriesController {
  constructor(private readonly log: DeliveryLogService) {}

  @Get('deliveries')
  @Endpoint({
    summary: "List an endpoint's events and attempts, newest first",
    allow: INSTRUCTORS,
    reply: pageSchema(deliverySchema),
  })
  list(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Param('webhookId') id: string,
    @Query({ schema: deliveryQuerySchema }) query: DeliveryQuery,
  ): Promise<Page<DeliveryView>> {
    return this.log.list({ caller, courseId, id }, query);
  }

  @Post('test')
  @Endpoint({ ...SENDING_ROUTE, summary: 'Send a test event, once', reply: deliverySchema })
  test(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Param('webhookId') id: string,
  ): Promise<DeliveryView> {
    return this.log.sendTest({ caller, courseId, id });
  }

  @Post('deliveries/:deliveryId/replay')
  @Endpoint({ ...SENDING_ROUTE, summary: 'Send an event again', reply: deliverySchema })
  replay(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Param('webhookId') id: string,
    @Param('deliveryId') deliveryId: string,
  ): Promise<DeliveryView> {
    return this.log.replay({ caller, courseId, id }, deliveryId);
  }

  @Post('replay')
  @Endpoint({
    ...SENDING_ROUTE,
    summary: 'Send now all that has not arrived',
    reply: replayReportSchema,
  })
  replayAll(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Param('webhookId') id: string,
    @Query({ schema: replayQuerySchema }) query: ReplayQuery,
  ): Promise<ReplayReport> {
    return this.log.replayAll({ caller, courseId, id }, query);
  }
}
