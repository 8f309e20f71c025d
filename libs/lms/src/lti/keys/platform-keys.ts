import { Injectable } from '@nestjs/common';
import { type JWTVerifyGetKey, createLocalJWKSet, errors } from 'jose';
import * as z from 'zod';
import { MINUTE, OutboundClient, RequestError, SECOND, errorMessage } from '#platform';
import { parseJsonBody } from '../lenient-schemas.js';

const MAX_AGE = 10 * MINUTE;
const COOLDOWN = 10 * SECOND;

const keySetSchema = z.object({ keys: z.array(z.looseObject({ kty: z.string() })) });

interface CachedKeySet {
  keys: Promise<JWTVerifyGetKey>;
  expiresAt: number;
  /**
   * Limits how often an unknown key id causes a fetch, so that forged launches cannot flood the
   * LMS.
   */
  noRefreshUntil: number;
}

/**
 * Caches each LMS's public keys. They are fetched again when old, or when a launch uses an unknown
 * key.
 */
@Injectable()
export class PlatformKeys {
  private readonly entries = new Map<string, CachedKeySet>();

  constructor(private readonly outbound: OutboundClient) {}

  forUrl(url: string): JWTVerifyGetKey {
    return async (header, token) => {
      const known = this.entries.get(url);
      const entry = known && known.expiresAt > Date.now() ? known : this.refresh(url, 0);
      try {
        return await (
          await entry.keys
        )(header, token);
      } catch (error) {
        if (!(error instanceof errors.JWKSNoMatchingKey) || entry !== known) throw error;
        const latest = this.entries.get(url) ?? entry;
        const { keys } = latest.noRefreshUntil > Date.now() ? latest : this.refresh(url, COOLDOWN);
        return (await keys)(header, token);
      }
    };
  }

  private refresh(url: string, cooldown: number): CachedKeySet {
    const earlier = this.entries.get(url);
    const entry: CachedKeySet = {
      // If the fetch fails, we go on using the keys from the last one that worked.
      keys: this.fetch(url).catch((error: unknown) => {
        entry.expiresAt = earlier ? Date.now() + COOLDOWN : 0;
        if (earlier) return earlier.keys;
        this.entries.delete(url);
        const message = `Stepmark could not read the LMS's public keys. ${errorMessage(error)}`;
        throw new RequestError('unavailable', 'no-key-set', message);
      }),
      expiresAt: Date.now() + MAX_AGE,
      noRefreshUntil: Date.now() + cooldown,
    };
    this.entries.set(url, entry);
    return entry;
  }

  private async fetch(url: string): Promise<JWTVerifyGetKey> {
    const { status, body } = await this.outbound.send({
      url,
      headers: { accept: 'application/json' },
    });
    const { data } = keySetSchema.safeParse(parseJsonBody(body));
    if (status !== 200 || !data) throw new Error(`${url} answered ${status} without a key set.`);
    return createLocalJWKSet(data);
  }
}
