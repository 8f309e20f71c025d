import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';

const ALGORITHM = 'aes-256-gcm';
const FORMAT = 'v1';
const NONCE_BYTES = 12;
const TAG = { authTagLength: 16 };

/**
 * Seals and opens secrets. To seal is to encrypt in a way that also detects tampering (AES-GCM).
 */
export class Cipher {
  /** Identifies the key without revealing anything about it. */
  readonly fingerprint: string;
  private readonly key: Buffer;

  constructor(keyText: string) {
    const derive = (use: string): Buffer =>
      Buffer.from(hkdfSync('sha256', keyText, 'stepmark', use, 32));
    this.key = derive('sealing');
    this.fingerprint = derive('fingerprint').toString('hex', 0, 8);
  }

  seal(purpose: string, secret: string): string {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv(ALGORITHM, this.key, nonce, TAG).setAAD(Buffer.from(purpose));
    const ciphertext = Buffer.concat([cipher.update(secret, 'utf8'), cipher.final()]);
    const parts = [nonce, ciphertext, cipher.getAuthTag()].map((part) =>
      part.toString('base64url'),
    );
    return [FORMAT, ...parts].join('.');
  }

  /** Undefined if it was sealed with another key or for another purpose, or has been altered. */
  open(purpose: string, sealed: string): string | undefined {
    const [format, ...parts] = sealed.split('.');
    const [nonce, ciphertext, tag] = parts.map((part) => Buffer.from(part, 'base64url'));
    if (format !== FORMAT || !nonce || !ciphertext || !tag) return undefined;
    try {
      const decipher = createDecipheriv(ALGORITHM, this.key, nonce, TAG);
      decipher.setAAD(Buffer.from(purpose)).setAuthTag(tag);
      return Buffer.concat([decipher.update(ciphertext), decipher.final()]).toString('utf8');
    } catch {
      return undefined;
    }
  }
}
