import { Body, Controller, Delete, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Caller } from '#accounts';
import {
  type PointsChange,
  type NewRegrade,
  type RegradeChoice,
  RegradeService,
  type RegradeView,
  pointsChangeSchema,
  newRegradeSchema,
  regradeChoiceSchema,
  regradeSchema,
} from '#grading';
import { type Page, type PageQuery, pageQuerySchema, pageSchema } from '#platform';
import { INSTRUCTORS, STAFF } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { Endpoint } from '../http/endpoint.js';

@ApiTags('Regrades')
@Controller(`${API_PREFIX}/problem-sets/:setId/regrades`)
export class RegradesController {
  constructor(private readonly regrades: RegradeService) {}

  @Post()
  @Endpoint({
    summary: 'Start the preview of a regrade',
    allow: INSTRUCTORS,
    status: 202,
    reply: regradeSchema,
  })
  preview(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
    @Body({ schema: newRegradeSchema }) options: NewRegrade,
  ): Promise<RegradeView> {
    return this.regrades.preview(caller, setId, options);
  }

  @Get()
  @Endpoint({ summary: "List a set's regrades", allow: STAFF, reply: pageSchema(regradeSchema) })
  list(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
    @Query({ schema: pageQuerySchema }) query: PageQuery,
  ): Promise<Page<RegradeView>> {
    return this.regrades.list(caller, setId, query);
  }

  @Get(':regradeId')
  @Endpoint({ summary: 'Read a regrade and its progress', allow: STAFF, reply: regradeSchema })
  get(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
    @Param('regradeId') regradeId: string,
  ): Promise<RegradeView> {
    return this.regrades.get(caller, setId, regradeId);
  }

  @Get(':regradeId/moves')
  @Endpoint({
    summary: 'List who moves, and by how much',
    allow: STAFF,
    reply: pageSchema(pointsChangeSchema),
  })
  moves(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
    @Param('regradeId') regradeId: string,
    @Query({ schema: pageQuerySchema }) query: PageQuery,
  ): Promise<Page<PointsChange>> {
    return this.regrades.moves(caller, setId, regradeId, query);
  }

  @Post(':regradeId/apply')
  @Endpoint({
    summary: 'Apply a regrade whose preview is ready',
    allow: INSTRUCTORS,
    status: 202,
    reply: regradeSchema,
  })
  apply(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
    @Param('regradeId') regradeId: string,
    @Body({ schema: regradeChoiceSchema }) choice: RegradeChoice,
  ): Promise<RegradeView> {
    return this.regrades.apply(caller, setId, regradeId, choice);
  }

  @Delete(':regradeId')
  @Endpoint({ summary: 'Discard a preview', allow: INSTRUCTORS, status: 204 })
  discard(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
    @Param('regradeId') regradeId: string,
  ): Promise<void> {
    return this.regrades.discard(caller, setId, regradeId);
  }
}
