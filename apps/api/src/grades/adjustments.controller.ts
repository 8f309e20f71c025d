import { Body, Controller, Delete, Get, Param, Post, Put, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Caller } from '#accounts';
import { type Variant, variantSchema } from '#courses';
import {
  type Excuse,
  ExcuseService,
  type Override,
  OverrideService,
  type Review,
  type ReviewAnswer,
  type ReviewQuery,
  type ReviewRequest,
  ReviewService,
  excuseSchema,
  overrideSchema,
  reviewAnswerSchema,
  reviewQuerySchema,
  reviewRequestSchema,
  reviewSchema,
} from '#grading';
import { type Page, pageSchema } from '#platform';
import { EVERY_ROLE, INSTRUCTORS, STAFF, STUDENTS } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { Endpoint } from '../http/endpoint.js';

@ApiTags('Grades')
@Controller(API_PREFIX)
export class AdjustmentsController {
  constructor(
    private readonly overrides: OverrideService,
    private readonly excuses: ExcuseService,
    private readonly reviews: ReviewService,
  ) {}

  @Put('variants/:variantId/override')
  @Endpoint({
    summary: "Override a student's score on a problem",
    allow: STAFF,
    reply: variantSchema,
  })
  override(
    @CurrentUser() caller: Caller,
    @Param('variantId') variantId: string,
    @Body({ schema: overrideSchema }) override: Override,
  ): Promise<Variant> {
    return this.overrides.set(caller, variantId, override);
  }

  @Delete('variants/:variantId/override')
  @Endpoint({ summary: 'Take an override back', allow: STAFF, reply: variantSchema })
  removeOverride(
    @CurrentUser() caller: Caller,
    @Param('variantId') variantId: string,
  ): Promise<Variant> {
    return this.overrides.set(caller, variantId, null);
  }

  @Put('problem-sets/:setId/excuses/:memberId')
  @Endpoint({ summary: 'Excuse a student from a set', allow: INSTRUCTORS, status: 204 })
  excuse(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
    @Param('memberId') memberId: string,
    @Body({ schema: excuseSchema }) excuse: Excuse,
  ): Promise<void> {
    return this.excuses.set(caller, setId, memberId, excuse);
  }

  @Delete('problem-sets/:setId/excuses/:memberId')
  @Endpoint({ summary: 'Take an excuse back', allow: INSTRUCTORS, status: 204 })
  removeExcuse(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
    @Param('memberId') memberId: string,
  ): Promise<void> {
    return this.excuses.set(caller, setId, memberId, null);
  }

  @Post('submissions/:submissionId/reviews')
  @Endpoint({ summary: 'Ask for a review', allow: STUDENTS, status: 201, reply: reviewSchema })
  ask(
    @CurrentUser() caller: Caller,
    @Param('submissionId') submissionId: string,
    @Body({ schema: reviewRequestSchema }) request: ReviewRequest,
  ): Promise<Review> {
    return this.reviews.ask(caller, submissionId, request);
  }

  @Get('courses/:courseId/reviews')
  @Endpoint({
    summary: 'List review requests; for a student, their own',
    allow: EVERY_ROLE,
    reply: pageSchema(reviewSchema),
  })
  list(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Query({ schema: reviewQuerySchema }) query: ReviewQuery,
  ): Promise<Page<Review>> {
    return this.reviews.list(caller, courseId, query);
  }

  @Post('courses/:courseId/reviews/:reviewId/answer')
  @Endpoint({ summary: 'Answer a review request', allow: STAFF, reply: reviewSchema })
  answer(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Param('reviewId') reviewId: string,
    @Body({ schema: reviewAnswerSchema }) answer: ReviewAnswer,
  ): Promise<Review> {
    return this.reviews.answer(caller, courseId, reviewId, answer);
  }
}
