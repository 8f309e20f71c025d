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

/** The columns for secrets, which an outgoing endpoint and an inbox both have. */
export interface SealedSecrets {
  secret: string;
  previousSecret: string | null;
  previousUntil: Date | null;
}

/**
 * Makes and decrypts signing secrets. Their owner is an outgoing endpoint or, for an inbox, its
 * course.
 */
@Injectable()
export class SigningSecrets {
  constructor(private readonly box: SecretBox) {}

  async make(ownerId: string): Promise<{ plain: string; sealed: string }> {
    const plain = `whsec_${randomBytes(32).toString('base64')}`;
    return { plain, sealed: await this.box.seal(purposeOf(ownerId), plain) };
  }

  /** The current secret, and the one before it during its grace period. */
  async inUse(ownerId: string, row: SealedSecrets): Promise<Webhook[]> {
    const open = async (sealed: string): Promise<Webhook> =>
      new Webhook(await this.box.open(purposeOf(ownerId), sealed));
    const current = await open(row.secret);
    if (row.previousSecret === null || gracePeriodEnd(row) === null) return [current];
    try {
      return [current, await open(row.previousSecret)];
    } catch (error) {
      // If the server's key was lost, the old secret can never be decrypted. Rotating is how staff
      // recover from that, so the new secret must work alone.
      if (error instanceof SecretKeyError) return [current];
      throw error;
    }
  }
}

export function rotated(
  before: SealedSecrets,
  secret: string,
  { graceHours }: Rotation,
): SealedSecrets {
  if (graceHours === 0) return { secret, previousSecret: null, previousUntil: null };
  const previousUntil = fromNow(graceHours * HOUR);
  return { secret, previousSecret: before.secret, previousUntil };
}

/** Until when the previous secret still works, or null if it no longer does. */
export function gracePeriodEnd({ previousUntil }: SealedSecrets): string | null {
  return previousUntil && previousUntil > new Date() ? previousUntil.toISOString() : null;
}

function purposeOf(ownerId: string): string {
  return `webhook:${ownerId}`;
}
