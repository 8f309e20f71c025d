import { createPublicKey, generateKeyPair } from 'node:crypto';
import { promisify } from 'node:util';
import { Injectable } from '@nestjs/common';
import { type JWK, type JWTPayload, SignJWT, calculateJwkThumbprint, importPKCS8 } from 'jose';
import * as z from 'zod';
import { AuditService, NO_SUBJECT, type Principal } from '#accounts';
import { DAY, Database, type Prisma, SecretBox, type Transaction, fromNow } from '#platform';

type KeyRow = Prisma.LtiKeyGetPayload<object>;

const PUBLISH_AHEAD = DAY;
const KEEP_AFTER_REPLACING = 7 * DAY;
const ROTATE_AFTER = 90 * DAY;
/**
 * Our tokens are backdated, because Moodle rejects one that its own clock says is from the future.
 */
const BACKDATE_SECONDS = 30;
const VALID_SECONDS = 300;
const SCHEDULED_ACTOR: Principal = { role: 'administrator', name: 'Stepmark' };

export const toolKeySchema = z
  .object({
    id: z.string().describe('The `kid`'),
    status: z.enum(['next', 'signing', 'retiring']),
    activeAt: z.iso.datetime(),
    retiresAt: z.iso.datetime().nullable(),
    pem: z.string().describe('The public key'),
  })
  .meta({ id: 'LtiKey' });
export type ToolKey = z.output<typeof toolKeySchema>;

/**
 * Keeps the RSA keys with which Stepmark (the "tool", in LTI's words) signs its messages to an LMS.
 */
@Injectable()
export class ToolKeysService {
  constructor(
    private readonly database: Database,
    private readonly secrets: SecretBox,
    private readonly audit: AuditService,
  ) {}

  async list(): Promise<ToolKey[]> {
    const { keys, signing } = await this.publishedKeys();
    return keys.map(({ id, activeAt, retiresAt, publicKey }) => ({
      id,
      status: id === signing.id ? 'signing' : activeAt > signing.activeAt ? 'next' : 'retiring',
      activeAt: activeAt.toISOString(),
      retiresAt: retiresAt?.toISOString() ?? null,
      pem: publicKey,
    }));
  }

  async keySet(): Promise<{ keys: JWK[] }> {
    const { keys } = await this.publishedKeys();
    return {
      keys: keys.map((key) => ({ ...jwkOf(key.publicKey), kid: key.id, alg: 'RS256', use: 'sig' })),
    };
  }

  async signingPem(): Promise<string> {
    return (await this.publishedKeys()).signing.publicKey;
  }

  async sign(claims: JWTPayload): Promise<string> {
    const { id, privateKey } = (await this.publishedKeys()).signing;
    const now = Math.floor(Date.now() / 1000);
    return new SignJWT(claims)
      .setProtectedHeader({ alg: 'RS256', typ: 'JWT', kid: id })
      .setIssuedAt(now - BACKDATE_SECONDS)
      .setExpirationTime(now - BACKDATE_SECONDS + VALID_SECONDS)
      .sign(await importPKCS8(await this.secrets.open(`lti-key:${id}`, privateKey), 'RS256'));
  }

  /**
   * Replaces the signing key. The new one is published a day before it is used, so that LMSs can
   * fetch it in time. `atOnce` is for a key that may have leaked: it withdraws all the others now.
   */
  async rotate(actor: Principal, atOnce: boolean): Promise<void> {
    await this.publishedKeys();
    await this.add(atOnce ? 0 : PUBLISH_AHEAD, async (transaction) => {
      const unused = atOnce ? {} : { activeAt: { gt: new Date() } };
      await transaction.ltiKey.deleteMany({ where: unused });
      await this.recordAudit(transaction, actor, { atOnce });
      return true;
    });
  }

  /**
   * Rotates a key that has grown old, but only if every LMS fetches our keys by URL. An LMS that
   * was given a pasted key would stop working without warning.
   */
  async rotateIfOld(): Promise<void> {
    await this.database.ltiKey.deleteMany({ where: { retiresAt: { lte: new Date() } } });
    const isDue = async (database: Transaction): Promise<boolean> =>
      (await database.ltiKey.count({
        where: { retiresAt: null, activeAt: { lt: fromNow(-ROTATE_AFTER) } },
      })) > 0 && (await database.ltiPlatform.count({ where: { readsOurKeySet: false } })) === 0;
    if (!(await isDue(this.database))) return;
    await this.add(PUBLISH_AHEAD, async (transaction) => {
      if (!(await isDue(transaction))) return false;
      await this.recordAudit(transaction, SCHEDULED_ACTOR);
      return true;
    });
  }

  private recordAudit(transaction: Transaction, actor: Principal, details?: object): Promise<void> {
    return this.audit.record(transaction, actor, {
      ...NO_SUBJECT,
      action: 'lms_key.rotated',
      details,
    });
  }

  /**
   * Returns the published keys, newest first, and the one that signs. It creates a key if there is
   * none.
   */
  private async publishedKeys(): Promise<{ keys: KeyRow[]; signing: KeyRow }> {
    const now = new Date();
    const keys = await this.database.ltiKey.findMany({
      where: { OR: [{ retiresAt: null }, { retiresAt: { gt: now } }] },
      orderBy: { activeAt: 'desc' },
    });
    const signing = keys.find(({ activeAt }) => activeAt <= now) ?? keys.at(-1);
    if (signing) return { keys, signing };
    await this.add(
      0,
      async ({ ltiKey }) => (await ltiKey.count({ where: { retiresAt: null } })) === 0,
    );
    return this.publishedKeys();
  }

  /**
   * Adds a key. `prepare` runs while the table is locked, and returns false if the key is no longer
   * needed, as when another process has just added one.
   */
  private async add(
    activeIn: number,
    prepare: (transaction: Transaction) => Promise<boolean>,
  ): Promise<void> {
    const { publicKey, privateKey } = await promisify(generateKeyPair)('rsa', {
      modulusLength: 2048,
      publicKeyEncoding: { type: 'spki', format: 'pem' },
      privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
    });
    const id = await calculateJwkThumbprint(jwkOf(publicKey));
    const sealed = await this.secrets.seal(`lti-key:${id}`, privateKey);
    await this.database.$transaction(async (transaction) => {
      await transaction.$executeRaw`LOCK TABLE lti_keys IN EXCLUSIVE MODE`;
      if (!(await prepare(transaction))) return;
      const retiresAt = fromNow(activeIn + KEEP_AFTER_REPLACING);
      await transaction.ltiKey.updateMany({ data: { retiresAt } });
      await transaction.ltiKey.create({
        data: { id, publicKey, privateKey: sealed, activeAt: fromNow(activeIn) },
      });
    });
  }
}

function jwkOf(pem: string): JWK {
  const { n, e } = createPublicKey(pem).export({ format: 'jwk' });
  return { kty: 'RSA', n, e };
}
