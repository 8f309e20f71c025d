import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import * as z from 'zod';
import { MINUTE, OutboundClient, SECOND } from '#platform';
import { ToolKeysService } from '../keys/tool-keys.service.js';
import { ifValid, parseJsonBody } from '../lenient-schemas.js';
import type { PlatformRow } from '../rows.js';
import { LmsFailure, ServiceDenied, describeReply, requestedPauseMs } from './lms-failure.js';

const RENEW_EARLY = 5 * MINUTE;

const grantSchema = z.object({
  access_token: z.string().regex(/^[!-~]+$/),
  expires_in: z.coerce.number().positive().catch(3600),
  scope: ifValid(z.string()),
});

interface Grant {
  token: string;
  renewAt: number;
}

/**
 * Gets and caches the OAuth tokens for calling an LMS. Each scope has its own token, because Canvas
 * rejects a request for several scopes if any one of them has been turned off.
 */
@Injectable()
export class AccessTokens {
  private readonly grants = new Map<string, Promise<Grant>>();

  constructor(
    private readonly outbound: OutboundClient,
    private readonly keys: ToolKeysService,
  ) {}

  /**
   * Pass `rejectedToken` after the LMS has rejected a token, so that it is not returned from the
   * cache.
   */
  async get(platform: PlatformRow, scope: string, rejectedToken?: string): Promise<string> {
    const key = [platform.id, platform.clientId, platform.tokenUrl, scope].join(' ');
    const known = this.grants.get(key);
    const grant = await known;
    if (grant && grant.token !== rejectedToken && grant.renewAt > Date.now()) return grant.token;
    if (this.grants.get(key) !== known) return this.get(platform, scope, rejectedToken);

    const request = this.request(platform, scope);
    this.grants.set(key, request);
    try {
      return (await request).token;
    } catch (error) {
      this.grants.delete(key);
      throw error;
    }
  }

  private async request(platform: PlatformRow, scope: string): Promise<Grant> {
    const { clientId, tokenUrl, tokenAudience } = platform;
    const claims = { iss: clientId, sub: clientId, aud: tokenAudience ?? tokenUrl };
    const form = new URLSearchParams({
      grant_type: 'client_credentials',
      client_assertion_type: 'urn:ietf:params:oauth:client-assertion-type:jwt-bearer',
      client_assertion: await this.keys.sign({ ...claims, jti: randomUUID() }),
      scope,
    });
    const reply = await this.outbound.send({
      url: tokenUrl,
      method: 'POST',
      headers: { 'content-type': 'application/x-www-form-urlencoded', accept: 'application/json' },
      body: form.toString(),
    });
    const { data } = grantSchema.safeParse(parseJsonBody(reply.body));
    const denied = `The LMS does not allow Stepmark the service "${scope.split('/').at(-1)}".`;
    if (reply.status >= 300 || !data) {
      const description = describeReply(reply);
      if (/invalid_scope/.test(description)) throw new ServiceDenied(denied);
      const hint = /invalid_client/.test(description)
        ? " Check that it can read Stepmark's public key."
        : '';
      const message = `No access token. ${description}${hint}`;
      throw new LmsFailure(message, undefined, requestedPauseMs(reply));
    }
    if (data.scope && !data.scope.split(' ').includes(scope)) throw new ServiceDenied(denied);
    const lifecycle = data.expires_in * SECOND;
    return {
      token: data.access_token,
      renewAt: Date.now() + Math.max(lifecycle - RENEW_EARLY, lifecycle / 2),
    };
  }
}
