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

/**
 * Accounts that share an address share a salt, by passing one of their hashes as `saltFrom`. Then
 * one pass checks a password against them all, however many someone has made.
 */
export async function hashPassword(password: string, saltFrom?: string | null): Promise<string> {
  const salt = saltFrom?.split('$')[4] ?? randomBytes(16).toString('hex');
  const key = await derive(password, Buffer.from(salt, 'hex'), COST);
  return ['scrypt', COST.N, COST.r, COST.p, salt, key.toString('hex')].join('$');
}

/**
 * Finds the first of the hashes that is this password's. It takes just as long when there is none,
 * so that the timing does not reveal who has an account.
 */
export async function findHash(password: string, hashes: string[]): Promise<string | undefined> {
  if (hashes.length === 0) await hashPassword(password);
  const keys = new Map<string, Buffer>();
  for (const hash of hashes) {
    const [, N, r, p, salt = '', key = ''] = hash.split('$');
    const cost = { N: Number(N), r: Number(r), p: Number(p) };
    const recipe = [N, r, p, salt].join();
    const derived = keys.get(recipe) ?? (await derive(password, Buffer.from(salt, 'hex'), cost));
    if (timingSafeEqual(derived, Buffer.from(key, 'hex'))) return hash;
    keys.set(recipe, derived);
  }
  return undefined;
}
