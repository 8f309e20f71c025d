import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import * as z from 'zod';
import { RequestError } from '#platform';

/** 32 MiB, three times over. Each hash names its own cost, so this can be raised. */
const COST = { N: 2 ** 15, r: 8, p: 3 };
const KEY_BYTES = 32;
const MAX_MEMORY = 256 * 1024 * 1024;
/** Hashes share Node's few threads with file and name lookups, so a flood is turned away. */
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
      // Keyboards differ in how they compose an accented letter.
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

/** Takes as long without a hash, so that the time does not tell who has an account. */
export async function isPassword(password: string, hash: string | null): Promise<boolean> {
  if (hash === null) return hashPassword(password).then(() => false);
  const [, N, r, p, salt = '', key = ''] = hash.split('$');
  const cost = { N: Number(N), r: Number(r), p: Number(p) };
  const derived = await derive(password, Buffer.from(salt, 'hex'), cost);
  return timingSafeEqual(derived, Buffer.from(key, 'hex'));
}
