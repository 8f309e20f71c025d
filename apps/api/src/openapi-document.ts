import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import type { OpenAPIObject } from '@nestjs/swagger';
import { type Platform, PlatformModule } from '#platform';
import { ApiModule } from './api.module.js';
import { describeApi } from './http/documentation.js';

/**
 * Builds the OpenAPI document without starting a server. In preview mode Nest creates no providers,
 * so no database or queue is needed.
 */
export async function openApiDocument(): Promise<OpenAPIObject> {
  const root = {
    module: ApiModule,
    imports: [PlatformModule.using({ queueOptions: {} } as Platform)],
  };
  const options = { logger: false, abortOnError: false, preview: true } as const;
  return describeApi(await NestFactory.create(root, new FastifyAdapter(), options));
}
