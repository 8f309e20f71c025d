import { createParamDecorator } from '@nestjs/common';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { Settings } from '#platform';

declare module 'fastify' {
  interface FastifyRequest {
    /** Where people reach Stepmark, without a closing slash. */
    readonly baseUrl: string;
  }
}

/**
 * Adds `request.baseUrl`. Without STEPMARK_PUBLIC_URL it comes from the request's Host header. A
 * caller can forge that header, but the links built from it are returned only to that same caller.
 */
export function provideBaseUrl(fastify: FastifyInstance, { publicUrl }: Settings): void {
  fastify.decorateRequest('baseUrl', {
    getter(this: FastifyRequest): string {
      const scheme = this.headers['x-forwarded-proto'] === 'https' ? 'https' : 'http';
      return publicUrl ?? URL.parse(`${scheme}://${this.host}`)?.origin ?? 'http://localhost';
    },
  });
}

export const BaseUrl = createParamDecorator(
  (_data: unknown, context) => context.switchToHttp().getRequest<FastifyRequest>().baseUrl,
);
