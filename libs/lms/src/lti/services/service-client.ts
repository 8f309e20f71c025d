import { Injectable } from '@nestjs/common';
import type * as z from 'zod';
import {
  Database,
  OutboundClient,
  OutboundFailure,
  type OutboundResponse,
  SecretKeyError,
  fromNow,
} from '#platform';
import { parseJsonBody } from '../lenient-schemas.js';
import type { PlatformRow } from '../rows.js';
import { AccessTokens } from './access-tokens.js';
import { LmsFailure, describeReply, requestedPauseMs } from './lms-failure.js';
import { nextLink } from './service-urls.js';

const MAX_PAGES = 1000;
/** The limit is high because Moodle sends a whole roster as one page. */
const MAX_BYTES = 32 * 1024 * 1024;
const TRIES_PER_PAGE = 3;

export interface ServiceCall {
  platform: PlatformRow;
  scope: string;
  url: string;
  /** The service's own media type. Moodle answers 400 to any other, even `application/json`. */
  mediaType: string;
  body?: object;
  signal: AbortSignal;
}

/** Calls an LMS's grade and roster services. Every failed call throws an `LmsFailure`. */
@Injectable()
export class ServiceClient {
  constructor(
    private readonly database: Database,
    private readonly outbound: OutboundClient,
    private readonly tokens: AccessTokens,
  ) {}

  async send(call: ServiceCall): Promise<OutboundResponse> {
    try {
      const token = await this.tokens.get(call.platform, call.scope);
      let reply = await this.sendWithToken(call, token);
      if ((reply.status === 401 || reply.status === 403) && !requestedPauseMs(reply)) {
        reply = await this.sendWithToken(
          call,
          await this.tokens.get(call.platform, call.scope, token),
        );
      }
      if (reply.status < 300) return reply;
      throw new LmsFailure(describeReply(reply), reply.status, requestedPauseMs(reply));
    } catch (error) {
      if (error instanceof LmsFailure && error.pause > 0) {
        const data = { pausedUntil: fromNow(error.pause) };
        await this.database.ltiPlatform.updateMany({ where: { id: call.platform.id }, data });
      }
      const didNotReachLms = error instanceof OutboundFailure || error instanceof SecretKeyError;
      throw didNotReachLms ? new LmsFailure(error.message) : error;
    }
  }

  /**
   * Reads every page of a list, or throws. It never returns part of a list, which would look as if
   * students had left. It sets no `limit`, so that Moodle sends everything as one page.
   */
  async readAll<Item>(call: ServiceCall, pageSchema: z.ZodType<Item[]>): Promise<Item[]> {
    const pages: Item[][] = [];
    const seen = new Set<string>();
    for (let url: string | undefined = call.url; url !== undefined;) {
      if (seen.has(url) || seen.size >= MAX_PAGES)
        throw new LmsFailure("The LMS's pages never end.");
      seen.add(url);
      const reply = await this.readPage({ ...call, url });
      pages.push(readReply(pageSchema, reply));
      const next = nextLink(reply.headers.link, url);
      if (next && next.origin !== new URL(call.url).origin) {
        throw new LmsFailure(`The LMS's next page is on another site, ${next.host}.`);
      }
      url = next?.href;
    }
    return pages.flat();
  }

  /**
   * Retries a page after a server error. If one bad page restarted the whole list, a long list
   * might never be read from an unreliable LMS.
   */
  private async readPage(call: ServiceCall): Promise<OutboundResponse> {
    for (let tries = 1; ; tries++) {
      try {
        return await this.send(call);
      } catch (error) {
        const isServerError =
          error instanceof LmsFailure && (error.status ?? 0) >= 500 && !error.pause;
        if (!isServerError || tries === TRIES_PER_PAGE) throw error;
      }
    }
  }

  private sendWithToken(call: ServiceCall, token: string): Promise<OutboundResponse> {
    const { url, mediaType, body, signal } = call;
    return this.outbound.send({
      url,
      signal,
      method: body ? 'POST' : 'GET',
      maxBytes: MAX_BYTES,
      headers: { authorization: `Bearer ${token}`, [body ? 'content-type' : 'accept']: mediaType },
      body: body && JSON.stringify(body),
    });
  }
}

export function readReply<Body>(schema: z.ZodType<Body>, { body }: OutboundResponse): Body {
  const { data, error } = schema.safeParse(parseJsonBody(body));
  if (error) throw new LmsFailure("The LMS's reply is not in the form that LTI prescribes.");
  return data;
}
