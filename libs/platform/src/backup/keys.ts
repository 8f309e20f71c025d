import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type pg from 'pg';
import { SettingsError } from '../errors.js';
import { Cipher } from '../secrets/cipher.js';
import { keySource } from '../secrets/key-source.js';
import type { Manifest, Table } from './format.js';
import type { BackupContext } from './context.js';

type SecretKeyInfo = Manifest['sealing'];

/**
 * Returns the fingerprint of the key that sealed the stored secrets, and the key if we can find it.
 */
export async function readSecretKeyInfo(
  client: pg.Client,
  tables: Table[],
  { settings, folder }: BackupContext,
): Promise<SecretKeyInfo> {
  if (!tables.some(({ name }) => name === 'secret_key_check')) return null;
  const { rows } = await client.query<{ fingerprint: string }>('TABLE secret_key_check');
  const fingerprint = rows[0]?.fingerprint;
  if (fingerprint === undefined) return null;
  for (const source of [keySource(settings.secretKey, folder), keySource(undefined, folder)]) {
    const key = await source.read().catch(() => undefined);
    if (key && new Cipher(key).fingerprint === fingerprint) return { fingerprint, key };
  }
  return { fingerprint, key: null };
}

/** What a restore must do about the secret key, and what it tells the operator about it. */
export interface KeyPlan {
  note?: string;
  warning?: string;
  write?: () => Promise<void>;
  undo?: () => Promise<void>;
}

/**
 * Decides whether the backup's key must be written to the data folder. It throws if a different key
 * is already there, because none of the restored secrets could be decrypted with it.
 */
export async function planKey(
  sealing: SecretKeyInfo,
  { settings, folder }: BackupContext,
): Promise<KeyPlan> {
  if (!sealing) return {};
  const { fingerprint, key } = sealing;
  const source = keySource(settings.secretKey, folder);
  const present = await source.read();
  if (present !== undefined && new Cipher(present).fingerprint === fingerprint) return {};
  if (key === null) {
    return {
      warning: `The backup does not hold the secret key, and it is not in ${source.name}. Webhooks and LTI wait until it is.`,
    };
  }
  if (present !== undefined) {
    const remedy = settings.secretKey ? 'Unset it' : 'Move that file away';
    throw new SettingsError(
      `${source.name} is not the key that sealed the backup's secrets. ${remedy}, and the restore writes the right key to secret.key in the data folder.`,
    );
  }
  const path = source.name;
  return {
    note: `The secret key is in ${path}. Every process needs that file, or its content as STEPMARK_SECRET_KEY.`,
    async write() {
      await mkdir(dirname(path), { recursive: true, mode: 0o700 });
      await writeFile(`${path}.partial`, `${key}\n`, { mode: 0o600, flush: true });
      await rename(`${path}.partial`, path);
    },
    undo: () => rm(path, { force: true }),
  };
}
