import { HttpCode, SetMetadata, applyDecorators } from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import {
  ApiBearerAuth,
  ApiOperation,
  type ApiOperationOptions,
  ApiResponse,
} from '@nestjs/swagger';
import type * as z from 'zod';
import { ACCESS, type Access } from '../access/allowed-roles.js';
import { PROBLEM_DETAILS_TYPE } from './problem-details.js';
import type { Line } from './turns.js';

/**
 * The options of `@Endpoint`. The access guard closes a route that lacks the decorator to everyone.
 */
interface EndpointOptions extends Access {
  summary: string;
  /** Replaces the default text about roles, for a public route that checks its callers itself. */
  description?: string;
  status?: number;
  /** The largest body in bytes, for a route that needs more than the default. */
  bodyLimit?: number;
  /** The body is a file that answers the path's variant, so that sheet's limit holds for it too. */
  takesAnswer?: boolean;
  /** For a route that can be costly: the line in which one person's requests wait for each other. */
  line?: Line;
  /** Documents a body that no `@Body` schema describes, such as an uploaded file. */
  requestBody?: ApiOperationOptions['requestBody'];
  reply?: z.ZodType;
}

/** Declares a route's access and its documentation together, so that the two cannot disagree. */
export function Endpoint({
  summary,
  description,
  allow,
  notInDemo,
  inArchive,
  status = 200,
  bodyLimit,
  takesAnswer,
  line,
  requestBody,
  reply,
}: EndpointOptions): MethodDecorator {
  const isPublic = allow === 'public';
  const problem = { schema: { $ref: '#/components/schemas/ProblemDetails' } };
  return applyDecorators(
    SetMetadata(ACCESS, { allow, notInDemo, inArchive }),
    RouteConfig({ isPublic, bodyLimit, takesAnswer, line }),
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
      content: { [PROBLEM_DETAILS_TYPE]: problem },
    }),
    ...(isPublic ? [] : [ApiBearerAuth()]),
  );
}
