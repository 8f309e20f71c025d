import { randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Webhook } from 'standardwebhooks';
import * as z from 'zod';
import { HOUR, SecretBox, SecretKeyError, fromNow } from '#platform';

export const rotationSchema = z.strictObject({
  graceHours: z.coerce
    .number()
    .int()
    .min(0)
    .max(168)
    .default(24)
    .describe('How long the secret before it stays in use. 0 for one that has leaked'),
});
export type Rotation = z.output<typeof rotationSchema>;

/** The columns that an endpoint and an inbox share. */
export interface Sealed {
  secret: string;
  previousSecret: string | null;
  previousUntil: Date | null;
}

/** Makes and opens the secrets of an owner: an endpoint, or a course for its inbox. */
@Injectable()
export class SigningSecrets {
  constructor(private readonly box: SecretBox) {}

  async make(ownerId: string): Promise<{ plain: string; sealed: string }> {
    const plain = `whsec_${randomBytes(32).toString('base64')}`;
    return { plain, sealed: await this.box.seal(purposeOf(ownerId), plain) };
  }

  /** The current secret, and the one before it during its grace period. */
  async inUse(ownerId: string, row: Sealed): Promise<Webhook[]> {
    const open = async (sealed: string): Promise<Webhook> =>
      new Webhook(await this.box.open(purposeOf(ownerId), sealed));
    const current = await open(row.secret);
    if (row.previousSecret === null || graceEnd(row) === null) return [current];
    try {
      return [current, await open(row.previousSecret)];
    } catch (error) {
      // Rotating is the way out after the server's key has been lost.
      if (error instanceof SecretKeyError) return [current];
      throw error;
    }
  }
}

export function rotated(before: Sealed, secret: string, { graceHours }: Rotation): Sealed {
  if (graceHours === 0) return { secret, previousSecret: null, previousUntil: null };
  const previousUntil = fromNow(graceHours * HOUR);
  return { secret, previousSecret: before.secret, previousUntil };
}

/** Null once it has passed. */
export function graceEnd({ previousUntil }: Sealed): string | null {
  return previousUntil && previousUntil > new Date() ? previousUntil.toISOString() : null;
}

function purposeOf(ownerId: string): string {
  return `webhook:${ownerId}`;
}
