import { Injectable } from '@nestjs/common';
import { type JWTVerifyGetKey, createLocalJWKSet, errors } from 'jose';
import * as z from 'zod';
import { MINUTE, OutboundClient, RequestError, SECOND, reasonOf } from '#platform';
import { parseJsonBody } from '../lenient.js';

const MAX_AGE = 10 * MINUTE;
const COOLDOWN = 10 * SECOND;

const keySetSchema = z.object({ keys: z.array(z.looseObject({ kty: z.string() })) });

interface Entry {
  keys: Promise<JWTVerifyGetKey>;
  expiresAt: number;
  /** Made-up key ids must not turn into a stream of calls. */
  quietUntil: number;
}

/** The platforms' public keys, fetched again when they are old or a launch names a new one. */
@Injectable()
export class PlatformKeys {
  private readonly entries = new Map<string, Entry>();

  constructor(private readonly outbound: OutboundClient) {}

  at(url: string): JWTVerifyGetKey {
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
        const { keys } = latest.quietUntil > Date.now() ? latest : this.refresh(url, COOLDOWN);
        return (await keys)(header, token);
      }
    };
  }

  private refresh(url: string, cooldown: number): Entry {
    const earlier = this.entries.get(url);
    const entry: Entry = {
      // While the platform's key set is away, the keys that it last gave still serve.
      keys: this.fetch(url).catch((error: unknown) => {
        entry.expiresAt = earlier ? Date.now() + COOLDOWN : 0;
        if (earlier) return earlier.keys;
        this.entries.delete(url);
        const message = `Stepmark could not read the LMS's public keys. ${reasonOf(error)}`;
        throw new RequestError('unavailable', 'no-key-set', message);
      }),
      expiresAt: Date.now() + MAX_AGE,
      quietUntil: Date.now() + cooldown,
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
