import { HttpCode, SetMetadata, applyDecorators } from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import {
  ApiBearerAuth,
  ApiOperation,
  type ApiOperationOptions,
  ApiResponse,
} from '@nestjs/swagger';
import type * as z from 'zod';
import { ACCESS, type Access } from '../access/audience.js';
import { PROBLEM_TYPE } from './problem-details.js';

/** A route without one is closed to everyone. */
interface Description extends Access {
  summary: string;
  /** For a public route that checks its callers in a way of its own. */
  description?: string;
  status?: number;
  /** In bytes, where the usual limit is too low. */
  bodyLimit?: number;
  /** For a body that no `@Body` schema describes. */
  requestBody?: ApiOperationOptions['requestBody'];
  reply?: z.ZodType;
}

/** Declares a route's access and its documentation together, so that the two cannot disagree. */
export function Endpoint({
  summary,
  description,
  allow,
  notInDemo,
  status = 200,
  bodyLimit,
  requestBody,
  reply,
}: Description): MethodDecorator {
  const isPublic = allow === 'public';
  const problem = { schema: { $ref: '#/components/schemas/ProblemDetails' } };
  return applyDecorators(
    SetMetadata(ACCESS, { allow, notInDemo }),
    RouteConfig({ isPublic, bodyLimit }),
    HttpCode(status),
    ApiOperation({
      summary,
      requestBody,
      description: description ?? (isPublic ? 'Needs no token.' : `Roles: ${allow.join(', ')}.`),
    }),
    ApiResponse({ status, description: 'Done', standardSchema: reply }),
    ApiResponse({
      status: 'default',
      description: 'Refused',
      content: { [PROBLEM_TYPE]: problem },
    }),
    ...(isPublic ? [] : [ApiBearerAuth()]),
  );
}
