import { Controller, Get, Param, Post, Query, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { type Caller, type CourseMember, personOf } from '#accounts';
import {
  type Variant,
  type VariantQuery,
  VariantService,
  referenceSchema,
  variantQuerySchema,
  variantSchema,
} from '#courses';
import { solutionSchema } from '#engine';
import { type Page, ThreadPool, pageSchema } from '#platform';
import { EVERY_ROLE, STAFF, STUDENTS } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { sendJson } from '../http/download.js';
import { Endpoint } from '../http/endpoint.js';
import { WRITE_REFERENCE, WRITE_SOLUTION } from './solution.work.js';

@ApiTags('Variants')
@Controller(API_PREFIX)
export class VariantsController {
  constructor(
    private readonly variants: VariantService,
    private readonly threads: ThreadPool,
  ) {}

  @Get('problem-sets/:setId/variants')
  @Endpoint({
    summary: "List a set's variants; for a student, their own",
    line: 'large',
    allow: EVERY_ROLE,
    reply: pageSchema(variantSchema),
  })
  list(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
    @Query({ schema: variantQuerySchema }) query: VariantQuery,
  ): Promise<Page<Variant>> {
    return this.variants.list(caller, setId, query);
  }

  @Get('variants/:variantId')
  @Endpoint({ summary: 'Read a variant', allow: EVERY_ROLE, reply: variantSchema })
  get(@CurrentUser() caller: Caller, @Param('variantId') variantId: string): Promise<Variant> {
    return this.variants.get(caller, variantId);
  }

  @Post('variants/:variantId/fresh')
  @Endpoint({
    summary: 'Get another variant of a practice problem',
    line: 'large',
    allow: STUDENTS,
    status: 201,
    reply: variantSchema,
  })
  drawAnother(
    @CurrentUser() student: CourseMember,
    @Param('variantId') variantId: string,
  ): Promise<Variant> {
    return this.variants.drawAnother(student, variantId);
  }

  @Get('variants/:variantId/solution')
  @Endpoint({
    summary: 'Read the worked solution; a student, once it is released',
    line: 'large',
    allow: EVERY_ROLE,
    reply: solutionSchema,
  })
  async solution(
    @CurrentUser() caller: Caller,
    @Param('variantId') variantId: string,
  ): Promise<StreamableFile> {
    const run = this.threads.for(personOf(caller));
    return sendJson(
      await this.variants.withSolution(caller, variantId, (solved) => run(WRITE_SOLUTION, solved)),
    );
  }

  @Get('variants/:variantId/reference')
  @Endpoint({
    summary: 'Read the solution with the checks that it passed',
    line: 'large',
    allow: STAFF,
    reply: referenceSchema,
  })
  async reference(
    @CurrentUser() caller: Caller,
    @Param('variantId') variantId: string,
  ): Promise<StreamableFile> {
    const run = this.threads.for(personOf(caller));
    return sendJson(
      await this.variants.withSolution(caller, variantId, (solved) => run(WRITE_REFERENCE, solved)),
    );
  }
}
