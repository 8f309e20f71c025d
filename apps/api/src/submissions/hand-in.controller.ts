import { Controller, Param, Post, Req, Res } from '@nestjs/common';
import { ApiHeader, ApiResponse, ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { CourseMember } from '#accounts';
import { answerJsonSchema } from '#engine';
import { HandInService, type Result, resultSchema } from '#grading';
import { STUDENTS } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { toOpenApi } from '../http/documentation.js';
import { Endpoint } from '../http/endpoint.js';
import { ANSWER_BODY_LIMIT, fileBody, idempotencyKey, uploadedAnswer } from '../http/uploads.js';

const requestBody = fileBody(
  'The answer as JSON, CSV, TSV, text, Markdown, xlsx or ods. The bytes decide which.',
  {
    'application/json': {
      schema: toOpenApi(answerJsonSchema),
      example: { rows: [{ weights: '7 3 2', total: '2' }], fields: {} },
    },
  },
);

@ApiTags('Submissions')
@Controller(API_PREFIX)
export class HandInController {
  constructor(private readonly handIns: HandInService) {}

  @Post('variants/:variantId/submissions')
  @ApiHeader({ name: 'Idempotency-Key', required: false, description: 'Makes a retry safe' })
  @ApiResponse({
    status: 200,
    description: 'A repeat: the earlier result',
    standardSchema: resultSchema,
  })
  @ApiResponse({ status: 202, description: 'Kept, but unscored', standardSchema: resultSchema })
  @Endpoint({
    summary: 'Hand in an answer',
    // The service refuses it there, from a query that it makes anyway.
    inArchive: true,
    allow: STUDENTS,
    status: 201,
    bodyLimit: ANSWER_BODY_LIMIT,
    takesAnswer: true,
    requestBody,
    reply: resultSchema,
  })
  async submit(
    @CurrentUser() student: CourseMember,
    @Param('variantId') variantId: string,
    @Req() request: FastifyRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Result> {
    const { result, isRepeat } = await this.handIns.handIn({
      variantId,
      studentId: student.memberId,
      key: idempotencyKey(request),
      ...(await uploadedAnswer(request)),
      receivedAt: request.receivedAt,
    });
    if (result.status === 'unscored') reply.status(202);
    else if (isRepeat) reply.status(200);
    return result;
  }
}
