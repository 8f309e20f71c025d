import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import * as z from 'zod';
import { RequestError } from '#platform';

/**
 * Scrypt's cost: three passes over 32 MiB. Each hash records its own cost, so this can be raised
 * later.
 */
const COST = { N: 2 ** 15, r: 8, p: 3 };
const KEY_BYTES = 32;
const MAX_MEMORY = 256 * 1024 * 1024;
/**
 * Hashing uses the same few threads as file access and DNS look-ups. A flood of sign-ins is
 * rejected beyond this many, so that it cannot stall those.
 */
const MAX_WAITING = 32;
const MIN_LENGTH = 10;

export const typedPasswordSchema = z.string().max(1000);

export const newPasswordSchema = typedPasswordSchema
  .refine(
    (password) => [...password].length >= MIN_LENGTH,
    `A password has at least ${MIN_LENGTH} characters.`,
  )
  .describe(`At least ${MIN_LENGTH} characters`);

let waiting = 0;

async function derive(password: string, salt: Buffer, cost: typeof COST): Promise<Buffer> {
  if (waiting >= MAX_WAITING) {
    throw new RequestError(
      'unavailable',
      'busy',
      'Too many people are signing in. Try again shortly.',
    );
  }
  waiting++;
  try {
    return await new Promise((resolve, reject) => {
      // Some keyboards type "é" as one character and others as two, and both must give the same
      // hash.
      const typed = password.normalize('NFKC');
      scrypt(typed, salt, KEY_BYTES, { ...cost, maxmem: MAX_MEMORY }, (error, key) =>
        error ? reject(error) : resolve(key),
      );
    });
  } finally {
    waiting--;
  }
}

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16);
  const key = await derive(password, salt, COST);
  return ['scrypt', COST.N, COST.r, COST.p, salt.toString('hex'), key.toString('hex')].join('$');
}

/**
 * Takes just as long when there is no hash, so that the timing does not reveal who has an account.
 */
export async function verifyPassword(password: string, hash: string | null): Promise<boolean> {
  if (hash === null) return hashPassword(password).then(() => false);
  const [, N, r, p, salt = '', key = ''] = hash.split('$');
  const cost = { N: Number(N), r: Number(r), p: Number(p) };
  const derived = await derive(password, Buffer.from(salt, 'hex'), cost);
  return timingSafeEqual(derived, Buffer.from(key, 'hex'));
}
