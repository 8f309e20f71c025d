import { Logger } from '@nestjs/common';
import type { Database } from '../database/database.js';
import { RequestError, errorMessage } from '../errors.js';
import { Cipher } from './cipher.js';
import type { KeySource } from './key-source.js';

const QUIET_MS = 60_000;
const WRONG_KEY =
  "This server's secret key is not the one that sealed the stored secrets. Nothing is lost: its operator must restore the key.";

/** The key is missing or wrong. Work that needs it should wait, not fail. A request gets 503. */
export class SecretKeyError extends RequestError {
  constructor(message: string) {
    super('unavailable', 'secret-key', message);
  }
}

/**
 * Encrypts ("seals") secrets for storing in the database, and decrypts ("opens") them. Each is
 * sealed for a purpose, such as `webhook:ID`, and opens only for the same one, so it is useless if
 * copied to another row.
 *
 * Call it outside a transaction: until the key is loaded, a call needs a database connection of its
 * own.
 */
export class SecretBox {
  private readonly logger = new Logger(SecretBox.name);
  /**
   * Cached only once the key is known to be right, so that restoring a lost key file needs no
   * restart.
   */
  private cipher?: Cipher;
  private quietUntil = 0;

  constructor(
    private readonly database: Database,
    private readonly source: KeySource,
  ) {}

  async seal(purpose: string, secret: string): Promise<string> {
    return (await this.load()).seal(purpose, secret);
  }

  async open(purpose: string, sealed: string): Promise<string> {
    const secret = (await this.load()).open(purpose, sealed);
    if (secret !== undefined) return secret;
    throw new SecretKeyError(
      'This secret was sealed with a key that the server no longer has. Replace it with a new one.',
    );
  }

  /**
   * Logs at start-up if the key is missing or wrong. The start goes on, because grading needs no
   * key. This never creates a key.
   */
  async warnIfKeyIsWrong(): Promise<void> {
    if ((await this.database.secretKeyCheck.count()) === 0) return;
    await this.load().catch((error: unknown) => {
      if (!(error instanceof SecretKeyError)) throw error;
    });
  }

  private async load(): Promise<Cipher> {
    if (this.cipher) return this.cipher;
    const checks = this.database.secretKeyCheck;
    const isFirstUse = (await checks.count()) === 0;
    const cipher = new Cipher(await this.readKey(isFirstUse));
    const { fingerprint } = cipher;
    // If several processes get here at once with different keys, the first insert decides which key
    // is right. The others fail the check below.
    if (isFirstUse) await checks.createMany({ data: { id: 1, fingerprint }, skipDuplicates: true });
    if ((await checks.count({ where: { fingerprint } })) === 0) {
      throw this.logKeyError(`${this.source.name} is not the key that sealed the stored secrets.`);
    }
    return (this.cipher = cipher);
  }

  private async readKey(mayCreate: boolean): Promise<string> {
    const { source } = this;
    let text: string | undefined;
    try {
      if (mayCreate && (await source.read()) === undefined) await source.create();
      text = await source.read();
    } catch (error) {
      throw this.logKeyError(
        `Cannot keep the secret key in ${source.name}: ${errorMessage(error)}.`,
        'This server cannot read or write its secret key. Its operator must set STEPMARK_SECRET_KEY.',
      );
    }
    if (text !== undefined) return text;
    throw this.logKeyError(`The key that sealed the stored secrets is not in ${source.name}.`);
  }

  /**
   * Logs the cause, which names the key's file, and returns an error that does not reveal the path.
   */
  private logKeyError(cause: string, publicMessage = WRONG_KEY): SecretKeyError {
    if (Date.now() >= this.quietUntil) {
      this.quietUntil = Date.now() + QUIET_MS;
      this.logger.error(
        `${cause} Webhooks and LTI wait until every process has the same STEPMARK_SECRET_KEY, or the same secret.key in its data folder.`,
      );
    }
    return new SecretKeyError(publicMessage);
  }
}
