import { Controller, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Caller, CourseMember } from '#accounts';
import {
  type StoredReference,
  type Variant,
  type VariantQuery,
  VariantService,
  referenceSchema,
  variantQuerySchema,
  variantSchema,
} from '#courses';
import { type Solution, solutionSchema } from '#engine';
import { type Page, pageSchema } from '#platform';
import { EVERY_ROLE, STAFF, STUDENTS } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { Endpoint } from '../http/endpoint.js';

@ApiTags('Variants')
@Controller(API_PREFIX)
export class VariantsController {
  constructor(private readonly variants: VariantService) {}

  @Get('problem-sets/:setId/variants')
  @Endpoint({
    summary: "List a set's variants; for a student, their own",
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
    allow: EVERY_ROLE,
    reply: solutionSchema,
  })
  async solution(
    @CurrentUser() caller: Caller,
    @Param('variantId') variantId: string,
  ): Promise<Solution> {
    return (await this.variants.reference(caller, variantId)).solution;
  }

  @Get('variants/:variantId/reference')
  @Endpoint({
    summary: 'Read the solution with the checks that it passed',
    allow: STAFF,
    reply: referenceSchema,
  })
  reference(
    @CurrentUser() caller: Caller,
    @Param('variantId') variantId: string,
  ): Promise<StoredReference> {
    return this.variants.reference(caller, variantId);
  }
}
